package org.onosproject.rulebricks.api;

import com.google.auto.value.AutoValue;
import java.time.Instant;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.service.TransitionSpec;

/** A prefix on its way from one live replica to another. */
@AutoValue
public abstract class TransitionStatus {
    /** A builder for a transition that is not staged. */
    public static Builder builder() {
        return new AutoValue_TransitionStatus.Builder()
                .staged(false);
    }

    public abstract Prefix prefix();

    public abstract String from();

    public abstract String to();

    public abstract TransitionSpec.Mode mode();

    /** Whether it still waits for its turn. */
    public abstract boolean staged();

    public abstract Instant started();

    public abstract Instant deadline();

    /** The prefix's share of the clients. */
    public abstract double share();

    public abstract Builder toBuilder();

    /** Builds a {@link TransitionStatus}. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder prefix(Prefix prefix);

        public abstract Builder from(String from);

        public abstract Builder to(String to);

        public abstract Builder mode(TransitionSpec.Mode mode);

        public abstract Builder staged(boolean staged);

        public abstract Builder started(Instant started);

        public abstract Builder deadline(Instant deadline);

        public abstract Builder share(double share);

        public abstract TransitionStatus build();
    }
}
