package org.onosproject.rulebricks.core.service;

/** What the operator wants of a replica, whatever its health. */
public enum ReplicaState {
    /** Takes clients. */
    ACTIVE,
    /** Takes no new connections, and keeps those that are open. */
    DRAINING,
    /** Gets no traffic, as if it were dead. */
    DISABLED
}
