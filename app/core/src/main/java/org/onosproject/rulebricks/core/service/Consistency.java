package org.onosproject.rulebricks.core.service;

/** What the death of a controller may cost a service. */
public enum Consistency {
    /** Nothing, where the switch has bundles: packets are decided through the log, and tables change atomically. */
    EXACTLY_ONCE,
    /** The packets that it was deciding on. The master acts alone, and tables change in ordered steps. */
    LOCAL
}
