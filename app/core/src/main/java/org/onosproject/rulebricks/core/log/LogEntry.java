package org.onosproject.rulebricks.core.log;

import com.google.auto.value.AutoValue;
import java.util.Optional;

/**
 * An event in the log, with what its switch's master decided. The decision is logged because it rests on health and
 * topology, which reach the nodes in no common order.
 */
@AutoValue
public abstract class LogEntry<D> {
    public static <D> LogEntry<D> of(String device, long digest, Optional<D> decision) {
        return new AutoValue_LogEntry<>(device, digest, decision);
    }

    public abstract String device();

    /** Finds the event in a node's buffer. */
    public abstract long digest();

    /** Empty if the packet is to be dropped. */
    public abstract Optional<D> decision();
}
