package org.onosproject.rulebricks.manager.cluster;

import com.google.auto.value.AutoValue;
import java.time.Instant;
import org.onosproject.net.ConnectPoint;
import org.onosproject.rulebricks.manager.packet.Frame;

/** What the log holds of a decision: a packet, the replica that it goes to, and whether its connection is pinned. */
@AutoValue
abstract class Release {
    static Release of(ConnectPoint from, Frame frame, String replica, boolean pins, Instant decided) {
        return new AutoValue_Release(from, frame, replica, pins, decided);
    }

    abstract ConnectPoint from();

    /** As the client sent it. */
    abstract Frame frame();

    abstract String replica();

    /** Whether the pin is a new one. */
    abstract boolean pins();

    abstract Instant decided();
}
