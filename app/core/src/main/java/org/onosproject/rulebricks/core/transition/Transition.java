package org.onosproject.rulebricks.core.transition;

import com.google.auto.value.AutoValue;
import java.time.Instant;
import java.util.List;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.Hold;
import org.onosproject.rulebricks.core.service.TransitionSpec.Mode;
import org.onosproject.rulebricks.core.table.Demand;

/**
 * A prefix on its way between two live replicas. While it lasts, every connection in it that has no pin belongs to the
 * old replica. That is why a second change, a lapsed lease and a dead controller are all harmless to it.
 */
@AutoValue
public abstract class Transition {
    public static Builder builder() {
        return new AutoValue_Transition.Builder();
    }

    public abstract Prefix prefix();

    public abstract String from();

    public abstract String to();

    /** The mode in force, which is wildcard in a microflow service while its pins are used up. */
    public abstract Mode mode();

    /** Whether it still waits for its turn, under {@code maxShare} or a slow start. */
    public abstract boolean staged();

    /** When it got its turn or, while it is staged, when it began to wait. */
    public abstract Instant started();

    /** When it is forced. It means nothing while the transition is staged. */
    public abstract Instant deadline();

    /** The prefix's share of the service's client addresses. */
    public abstract double share();

    public abstract Builder toBuilder();

    public final Hold hold() {
        return Hold.of(prefix(), from(), mode() == Mode.MICROFLOW && !staged());
    }

    final Transition narrowedTo(Prefix part, Demand addresses) {
        return toBuilder().prefix(part).share(addresses.share(part)).build();
    }

    final List<Transition> halves(Demand addresses) {
        return List.of(narrowedTo(prefix().child(0), addresses), narrowedTo(prefix().child(1), addresses));
    }

    /** Builds a {@link Transition}. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder prefix(Prefix prefix);

        public abstract Builder from(String from);

        public abstract Builder to(String to);

        public abstract Builder mode(Mode mode);

        public abstract Builder staged(boolean staged);

        public abstract Builder started(Instant started);

        public abstract Builder deadline(Instant deadline);

        public abstract Builder share(double share);

        public abstract Transition build();
    }
}
