package org.onosproject.rulebricks.api;

import com.google.auto.value.AutoValue;
import org.onosproject.net.DeviceId;

/** How far one switch has got with a service's rules. */
@AutoValue
public abstract class SwitchStatus {
    /** Whether the switch holds what it should. */
    public enum State {
        IN_SYNC,
        UPDATING,
        FAILED,
        OFFLINE
    }

    /** A builder that lacks only device, ingress, state and guarantee. */
    public static Builder builder() {
        return new AutoValue_SwitchStatus.Builder()
                .cause("")
                .rules(0)
                .groups(0);
    }

    public abstract DeviceId device();

    /** Whether clients enter here, so that it holds the table. */
    public abstract boolean ingress();

    public abstract State state();

    /** Why it is not in sync, or nothing. */
    public abstract String cause();

    public abstract int rules();

    public abstract int groups();

    /** What the way in which this switch is programmed promises when a controller dies. */
    public abstract String guarantee();

    public abstract Builder toBuilder();

    /** Builds a {@link SwitchStatus}. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder device(DeviceId device);

        public abstract Builder ingress(boolean ingress);

        public abstract Builder state(State state);

        public abstract Builder cause(String cause);

        public abstract Builder rules(int rules);

        public abstract Builder groups(int groups);

        public abstract Builder guarantee(String guarantee);

        public abstract SwitchStatus build();
    }
}
