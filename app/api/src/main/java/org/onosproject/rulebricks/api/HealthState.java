package org.onosproject.rulebricks.api;

/** What the probes say of a replica. Only one that is up gets clients. */
public enum HealthState {
    UNKNOWN,
    UP,
    DOWN
}
