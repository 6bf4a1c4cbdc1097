package org.onosproject.rulebricks.core.service;

/** How a packet for the VIP gets to its replica. */
public enum Forwarding {
    /** Address and port are rewritten, and replies are rewritten back. */
    NAT,
    /** Only the MAC is rewritten. Replicas hold the VIP themselves and answer from it. */
    DIRECT
}
