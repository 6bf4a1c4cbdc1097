package org.onosproject.rulebricks.manager.packet;

import org.onosproject.net.ConnectPoint;

/** Deals with one kind of packet that switches send to the controller. */
public interface PacketHandler {
    /** How much a handler has to do with a packet. */
    enum Interest {
        NONE,
        /** The handler acts on it, and other apps may too. */
        SHARED,
        /** It is the app's alone, so that {@code fwd} and {@code proxyarp} leave it be. */
        OWN;

        public static Interest ownIf(boolean own) {
            return own ? OWN : NONE;
        }
    }

    /** Runs on the thread that serves the switch, so it must be quick and use nothing that only the loop may. */
    Interest interest(Frame frame);

    /** Runs on the loop. */
    void handle(Frame frame, ConnectPoint from);
}
