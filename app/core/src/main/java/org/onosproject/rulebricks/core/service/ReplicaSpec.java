package org.onosproject.rulebricks.core.service;

import com.google.auto.value.AutoValue;
import org.onlab.packet.IpAddress;

/** One server behind a service. */
@AutoValue
public abstract class ReplicaSpec {
    /** An active replica of weight 1. */
    public static ReplicaSpec of(String name, IpAddress address, int port) {
        return builder().name(name).address(address).port(port).build();
    }

    public static Builder builder() {
        return new AutoValue_ReplicaSpec.Builder().weight(1).state(ReplicaState.ACTIVE);
    }

    public abstract String name();

    public abstract IpAddress address();

    public abstract int port();

    /** Relative to the weights of the others. It may be 0. */
    public abstract double weight();

    public abstract ReplicaState state();

    public final ReplicaSpec withWeight(double weight) {
        return toBuilder().weight(weight).build();
    }

    public final ReplicaSpec withState(ReplicaState state) {
        return toBuilder().state(state).build();
    }

    public abstract Builder toBuilder();

    /** Checks nothing: the values are checked as part of a {@link ServiceSpec}. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder name(String name);

        public abstract Builder address(IpAddress address);

        public abstract Builder port(int port);

        public abstract Builder weight(double weight);

        public abstract Builder state(ReplicaState state);

        public abstract ReplicaSpec build();
    }
}
