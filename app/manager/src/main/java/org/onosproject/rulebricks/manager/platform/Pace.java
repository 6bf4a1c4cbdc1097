package org.onosproject.rulebricks.manager.platform;

import com.google.common.collect.Ordering;
import java.time.Duration;

/** Holds a chore that grows with the tables to a share of the time: the longer it took, the longer the pause. */
public enum Pace {
    /** Looking for faults that no event tells of. */
    AUDIT(100, Duration.ofMinutes(1)),
    /** Taking in a poll's counters. */
    COUNTERS(10, Duration.ofSeconds(20));

    private final int pausePerWork;
    private final long longestMillis;

    Pace(int pausePerWork, Duration longest) {
        this.pausePerWork = pausePerWork;
        this.longestMillis = longest.toMillis();
    }

    public Duration pauseAfter(Duration work) {
        return Ordering.natural().min(work.multipliedBy(pausePerWork), Duration.ofMillis(longestMillis));
    }
}
