package org.onosproject.rulebricks.core.health;

import com.google.auto.value.AutoValue;
import java.time.Instant;
import org.onosproject.rulebricks.core.service.HealthSpec;

/**
 * The verdict on one replica, and the probe results that lead to the next.
 *
 * <p>A replica that flaps is held out for longer each time: it must pass {@code rise} probes in a row for each of its
 * recent falls. The hold-down is counted in probes and not in seconds, so that time spent dead does not shorten it.
 */
@AutoValue
public abstract class Health {
    /** The hold-down stops growing at this many times {@code rise}. */
    static final int MAX_FALLS = 30;
    /** A replica that is up and passes this many probes in a row is forgiven one fall. */
    static final int PROBES_TO_FORGIVE = 30;

    private static final String ANSWERS = "answers probes";

    /** Whether a replica may be given clients. */
    public enum State { UNKNOWN, UP, DOWN }

    static Health of(State state, String reason, Instant since, int passes, int failures, int falls) {
        return new AutoValue_Health(state, reason, since, passes, failures, falls);
    }

    public static Health unknown(Instant now) {
        return of(State.UNKNOWN, "not probed yet", now, 0, 0, 0);
    }

    public abstract State state();

    public abstract String reason();

    /** When the state last changed. The reason can be newer. */
    public abstract Instant since();

    /** Probes passed in a row. */
    abstract int passes();

    /** Probes failed in a row. */
    abstract int failures();

    /** Changes from up to down that are not yet forgiven. */
    abstract int falls();

    /** After a probe that passed. A replica never yet judged is up at once, so that a new service starts quickly. */
    public Health succeeded(HealthSpec spec, Instant now) {
        int passes = passes() + 1;
        if (state() == State.UP) {
            return passes < PROBES_TO_FORGIVE
                    ? of(State.UP, reason(), since(), passes, 0, falls())
                    : of(State.UP, reason(), since(), 0, 0, Math.max(0, falls() - 1));
        }
        long needed = (long) spec.rise() * Math.max(1, falls());
        if (state() == State.UNKNOWN || passes >= needed) {
            return of(State.UP, spec.type() == HealthSpec.Type.NONE ? "not checked" : ANSWERS, now, 0, 0, falls());
        }
        String reason = passes < spec.rise()
                ? reason()
                : "flapping: fell " + falls() + " times, so held out until " + needed + " probes in a row pass";
        return of(State.DOWN, reason, since(), passes, 0, falls());
    }

    /** After a probe that failed. */
    public Health failed(HealthSpec spec, String reason, Instant now) {
        return state() == State.DOWN || failures() + 1 >= spec.fall()
                ? lost(reason, now)
                : of(state(), reason(), since(), 0, failures() + 1, falls());
    }

    /** Down at once, as when the replica's port goes down or no path reaches it. */
    public Health lost(String reason, Instant now) {
        int falls = state() == State.UP ? Math.min(MAX_FALLS, falls() + 1) : falls();
        return of(State.DOWN, reason, state() == State.DOWN ? since() : now, 0, 0, falls);
    }

    /** Whether the two differ at most in their counts of probes, which are not worth publishing. */
    public boolean sameVerdict(Health other) {
        return state() == other.state() && reason().equals(other.reason()) && since().equals(other.since());
    }
}
