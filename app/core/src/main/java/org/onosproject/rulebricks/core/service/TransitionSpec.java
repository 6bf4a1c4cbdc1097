package org.onosproject.rulebricks.core.service;

import com.google.auto.value.AutoValue;

/** How a prefix moves between live replicas. */
@AutoValue
public abstract class TransitionSpec {
    /** What becomes of open connections. */
    public enum Mode {
        /** The controller tells new connections from open ones, and pins each to its replica. */
        MICROFLOW,
        /** Parts of the prefix move as they fall idle. No packet goes to the controller. */
        WILDCARD,
        /** The prefix moves at once, and its open connections break. */
        IMMEDIATE
    }

    /** A mode with its default settings. */
    public static TransitionSpec of(Mode mode) {
        return builder().mode(mode).build();
    }

    public static TransitionSpec defaultFor(Protocol protocol) {
        return of(protocol == Protocol.TCP ? Mode.MICROFLOW : Mode.WILDCARD);
    }

    public static Builder builder() {
        return new AutoValue_TransitionSpec.Builder()
                .mode(Mode.MICROFLOW)
                .idleSeconds(60)
                .deadlineSeconds(600)
                .maxShare(1)
                .maxPins(4096);
    }

    public abstract Mode mode();

    /** The silence after which a connection counts as closed. */
    public abstract int idleSeconds();

    /** The time after which a move ends, whatever is still open. */
    public abstract int deadlineSeconds();

    /** The largest share of clients that is in transition at one time. */
    public abstract double maxShare();

    /** The most connections that have a rule of their own at one time. */
    public abstract int maxPins();

    public abstract Builder toBuilder();

    /** Checks nothing: the values are checked as part of a {@link ServiceSpec}. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder mode(Mode mode);

        public abstract Builder idleSeconds(int idleSeconds);

        public abstract Builder deadlineSeconds(int deadlineSeconds);

        public abstract Builder maxShare(double maxShare);

        public abstract Builder maxPins(int maxPins);

        public abstract TransitionSpec build();
    }
}
