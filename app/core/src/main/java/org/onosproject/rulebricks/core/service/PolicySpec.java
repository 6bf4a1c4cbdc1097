package org.onosproject.rulebricks.core.service;

import com.google.auto.value.AutoValue;

/** Which policy lays the wall, and its settings. Each policy reads only its own. */
@AutoValue
public abstract class PolicySpec {
    /** The policies. */
    public enum Type {
        /** Splits clients by weight, with few rules. */
        WEIGHTED,
        /** Follows a consistent-hashing ring. */
        CHORD,
        /** Lays nothing: the operator's bricks are the whole wall. */
        MANUAL
    }

    /** How the chord policy covers an arc of its ring. */
    public enum BrickSizes {
        /** With bricks of one size. */
        FIXED,
        /** With bricks of any size. */
        VARIABLE
    }

    /** A policy with its default settings. */
    public static PolicySpec of(Type type) {
        return builder().type(type).build();
    }

    public static Builder builder() {
        return new AutoValue_PolicySpec.Builder()
                .type(Type.WEIGHTED)
                .tolerance(0.01)
                .virtualNodes(16)
                .brickSizes(BrickSizes.FIXED);
    }

    public abstract Type type();

    /** Weighted: how far a replica's share may be from its fair share, as a fraction of the fair share. */
    public abstract double tolerance();

    /** Chord: points on the ring for a replica. */
    public abstract int virtualNodes();

    public abstract BrickSizes brickSizes();

    public abstract Builder toBuilder();

    /** Checks nothing: the values are checked as part of a {@link ServiceSpec}. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder type(Type type);

        public abstract Builder tolerance(double tolerance);

        public abstract Builder virtualNodes(int virtualNodes);

        public abstract Builder brickSizes(BrickSizes brickSizes);

        public abstract PolicySpec build();
    }
}
