package org.onosproject.rulebricks.core.load;

import com.google.common.collect.Ordering;
import java.time.Duration;
import java.time.Instant;
import org.onosproject.rulebricks.core.transition.Silence;

/** Follows the counters of one rule on one switch from poll to poll, across replacements and resets. */
final class Counter {
    /** Ages come from the switch's clock and readings are dated by ours, so the two agree only roughly. */
    private static final Duration SLACK = Duration.ofSeconds(1);

    private final Reading reading;
    private final Load gain;
    private final double partSinceBirth;
    private final Instant silentSince;

    private Counter(Reading reading, Load gain, double partSinceBirth, Instant silentSince) {
        this.reading = reading;
        this.gain = gain;
        this.partSinceBirth = partSinceBirth;
        this.silentSince = silentSince;
    }

    /** A rule that is seen for the first time, and whose counters began at zero. */
    static Counter ofNewRule(Reading reading) {
        double rate = reading.packets() / seconds(Ordering.natural().max(reading.age(), SLACK));
        return new Counter(reading, Load.of(reading.packets(), reading.bytes(), rate), 1,
                reading.packets() == 0 ? reading.born() : reading.at());
    }

    /** A rule that has counted for an unknown time, and maybe for another replica. */
    static Counter ofInheritedRule(Reading reading) {
        return new Counter(reading, Load.NONE, 1, reading.at());
    }

    /** If the rule is known to have been replaced, that explains its new age, and the counters were kept. */
    Counter after(Reading next, boolean replaced) {
        double interval = seconds(Duration.between(reading.at(), next.at()));
        boolean reborn = next.age().compareTo(reading.age()) < 0 || next.born().isAfter(reading.born().plus(SLACK));
        long more = next.packets() - reading.packets();
        if (more < 0 || next.bytes() < reading.bytes() || (reborn && !replaced && looksReset(next, more / interval))) {
            // What the rule carried between the last poll and the reset is lost, so that time was not silent.
            return reborn ? ofNewRule(next)
                    : new Counter(next, Load.of(next.packets(), next.bytes(), next.packets() / interval), 1, next.at());
        }
        Load added = Load.of(more, next.bytes() - reading.bytes(), more / interval);
        double part = reborn ? Math.min(1, seconds(next.age()) / interval) : 1;
        Instant quiet = reborn && next.packets() == 0 ? next.born() : silentSince;
        // A rule that was removed and put back may by chance have counted just as many again.
        boolean active = more > 0 || (reborn && !replaced && next.packets() > 0);
        return new Counter(next, added, part, active ? next.at() : quiet);
    }

    boolean isOlderThan(Reading next) {
        return reading.at().isBefore(next.at());
    }

    /** What the last poll added, and at what rate. */
    Load gain() {
        return gain;
    }

    /** The part of the last interval that came after the rule was replaced; 1 if it was not. */
    double partSinceBirth() {
        return partSinceBirth;
    }

    Silence silence() {
        return Silence.of(silentSince, reading.at());
    }

    /**
     * A rule that is replaced keeps its counters, and one that is wiped and put back does not. If they have risen, only
     * the rate tells which it was: take the story that is closer to the rate before.
     */
    private boolean looksReset(Reading next, double rateIfKept) {
        double before = gain.packetsPerSecond();
        return Math.abs(next.packets() / seconds(next.age()) - before) < Math.abs(rateIfKept - before);
    }

    private static double seconds(Duration duration) {
        return Math.max(1, duration.toMillis()) / 1000.0;
    }
}
