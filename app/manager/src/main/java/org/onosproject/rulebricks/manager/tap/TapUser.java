package org.onosproject.rulebricks.manager.tap;

/** The service by which the OpenFlow module finds the manager. */
public interface TapUser {
    TapListener tapListener();
}
