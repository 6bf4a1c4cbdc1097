package org.onosproject.rulebricks.core.service;

/** Who moves the clients of a replica that dies. */
public enum Failover {
    /** The controller rewrites the table. */
    CONTROLLER,
    /** As well, the switch holds first backups in fast-failover groups and acts alone when a port goes down. */
    SWITCH
}
