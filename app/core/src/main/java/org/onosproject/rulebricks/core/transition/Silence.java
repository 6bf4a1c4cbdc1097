package org.onosproject.rulebricks.core.transition;

import com.google.auto.value.AutoValue;
import com.google.common.collect.Ordering;
import java.time.Duration;
import java.time.Instant;

/**
 * A stretch of time in which a rule is known to have carried no packet. It ends at the last look and not now, since a
 * controller that has stopped polling also sees counters stand still.
 */
@AutoValue
public abstract class Silence {
    /** ONOS polls every 5 s, and each switch at its own time, so the oldest of several looks is often this old. */
    private static final Duration FRESH = Duration.ofSeconds(7);

    /** A silence that would end before it begins is empty. */
    public static Silence of(Instant from, Instant until) {
        return new AutoValue_Silence(Ordering.natural().min(from, until), until);
    }

    public abstract Instant from();

    public abstract Instant until();

    public final Duration length() {
        return Duration.between(from(), until());
    }

    /** Whether the last look found new packets. */
    public final boolean isEmpty() {
        return from().equals(until());
    }

    /** Whether it ended recently enough to say something of the connections that are open now. */
    public final boolean isFresh(Instant now) {
        return !until().plus(FRESH).isBefore(now);
    }

    /** The time in which both were silent. */
    public final Silence and(Silence other) {
        return of(Ordering.natural().max(from(), other.from()), Ordering.natural().min(until(), other.until()));
    }
}
