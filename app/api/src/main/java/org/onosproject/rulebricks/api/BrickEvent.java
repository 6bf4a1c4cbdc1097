package org.onosproject.rulebricks.api;

import static org.onosproject.rulebricks.core.Words.keyword;

import java.time.Instant;
import java.util.Optional;
import org.onosproject.event.AbstractEvent;
import org.onosproject.rulebricks.core.Words;

/** Something that happened to a service, with the reason. The subject is the service's name. */
public final class BrickEvent extends AbstractEvent<BrickEvent.Type, String> {
    /** What happened. */
    public enum Type {
        SERVICE_ADDED,
        SERVICE_UPDATED,
        SERVICE_REMOVED,
        REPLICA_UP,
        REPLICA_DOWN,
        TRANSITION_STARTED,
        TRANSITION_FINISHED,
        REBALANCED,
        SWITCH_FAILED,
        SWITCH_RECOVERED
    }

    private final Optional<String> replica;
    private final String reason;

    public BrickEvent(Type type, String service, Optional<String> replica, String reason, Instant time) {
        super(type, service, time.toEpochMilli());
        this.replica = replica;
        this.reason = reason;
    }

    /** The replica, if the event is about one. */
    public Optional<String> replica() {
        return replica;
    }

    public String reason() {
        return reason;
    }

    /** One line for a log. */
    @Override
    public String toString() {
        return subject() + replica.map(name -> "/" + name).orElse("") + " " + keyword(type())
                + (reason.isEmpty() ? "" : ": " + Words.printable(reason));
    }
}
