package org.onosproject.rulebricks.core.load;

import com.google.auto.value.AutoValue;
import java.time.Duration;
import java.time.Instant;

/** One rule's counters, as one poll of its switch found them. */
@AutoValue
public abstract class Reading {
    public static Reading of(long packets, long bytes, Duration age, Instant at) {
        return new AutoValue_Reading(packets, bytes, age, at);
    }

    public abstract long packets();

    public abstract long bytes();

    /** How long ago the rule was added or last replaced, by the switch's clock. */
    public abstract Duration age();

    public abstract Instant at();

    final Instant born() {
        return at().minus(age());
    }
}
