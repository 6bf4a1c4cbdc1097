package org.onosproject.rulebricks.core.service;

/** The transport protocol of a service. */
public enum Protocol {
    TCP,
    UDP
}
