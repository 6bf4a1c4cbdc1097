package org.onosproject.rulebricks.core.service;

import com.google.auto.value.AutoValue;

/** Whether and when the wall is laid again to fit the measured load. */
@AutoValue
public abstract class RebalanceSpec {
    /** Rebalancing is off unless it is enabled. */
    public static Builder builder() {
        return new AutoValue_RebalanceSpec.Builder().enabled(false).intervalSeconds(30).tolerance(0.05);
    }

    public abstract boolean enabled();

    public abstract int intervalSeconds();

    /** How far a replica's load may be from its fair share, as a fraction of the fair share. */
    public abstract double tolerance();

    public abstract Builder toBuilder();

    /** Checks nothing: the values are checked as part of a {@link ServiceSpec}. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder enabled(boolean enabled);

        public abstract Builder intervalSeconds(int intervalSeconds);

        public abstract Builder tolerance(double tolerance);

        public abstract RebalanceSpec build();
    }
}
