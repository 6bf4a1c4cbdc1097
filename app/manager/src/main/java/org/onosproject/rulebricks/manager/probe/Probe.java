package org.onosproject.rulebricks.manager.probe;

import org.onosproject.rulebricks.manager.packet.Frame;

/** One question to a replica, sent through its switch because the controller may have no route to it. */
interface Probe {
    /** Where a probe reports to. Only its first report counts. */
    interface Outcome {
        void passed();

        void failed(String reason);
    }

    void start();

    /** Takes in a packet that came back to the probe's port. */
    default void receive(Frame frame) {
    }

    /** Takes in that the replica has answered ARP or neighbour discovery. */
    default void resolved() {
    }

    /** Reports what it means that the time is up. */
    void expire();
}
