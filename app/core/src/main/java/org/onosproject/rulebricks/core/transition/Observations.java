package org.onosproject.rulebricks.core.transition;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.Rule;

/** What the controller has seen of one service on its switches. */
@AutoValue
public abstract class Observations {
    /** Nothing seen, so that only its deadline ends a transition. */
    public static final Observations NONE = builder().build();

    public static Builder builder() {
        return new AutoValue_Observations.Builder().silences(Map.of()).pins(0).watchedSince(Instant.EPOCH);
    }

    /**
     * For each held rule that every ingress switch has reported on, its latest silence on all of them. Standing
     * counters show one, and so does an unbroken lease, under which every connection that spoke got a pin.
     */
    public abstract ImmutableMap<Rule, Silence> silences();

    public abstract int pins();

    /** When this controller took the service over. Time that no controller watched does not force a transition. */
    public abstract Instant watchedSince();

    /** The prefixes that the rebalancer wants counters for; empty to leave them as they are. */
    public abstract Optional<ImmutableList<Prefix>> measured();

    public abstract Builder toBuilder();

    /** Builds {@link Observations}. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder silences(Map<Rule, Silence> silences);

        public abstract Builder pins(int pins);

        public abstract Builder watchedSince(Instant watchedSince);

        public abstract Builder measured(ImmutableList<Prefix> measured);

        public final Builder measured(List<Prefix> measured) {
            return measured(ImmutableList.copyOf(measured));
        }

        public abstract Observations build();
    }
}
