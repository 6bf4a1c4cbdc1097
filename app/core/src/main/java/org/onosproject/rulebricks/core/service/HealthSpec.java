package org.onosproject.rulebricks.core.service;

import com.google.auto.value.AutoValue;

/** How replicas are probed. */
@AutoValue
public abstract class HealthSpec {
    /** The kinds of probe. */
    public enum Type {
        /** The replica's port accepts a connection. */
        TCP,
        /** A GET is answered with the expected status. */
        HTTP,
        /** The host answers ARP, or neighbour discovery under IPv6. */
        ARP,
        /** The host answers, and does not refuse a datagram to the replica's port. */
        UDP,
        /** No probe decides on health. */
        NONE
    }

    /** A kind of probe with its default settings. */
    public static HealthSpec of(Type type) {
        return builder().type(type).build();
    }

    public static HealthSpec defaultFor(Protocol protocol) {
        return of(protocol == Protocol.TCP ? Type.TCP : Type.ARP);
    }

    public static Builder builder() {
        return new AutoValue_HealthSpec.Builder()
                .type(Type.TCP)
                .intervalMillis(1000)
                .fall(3)
                .rise(2)
                .path("/")
                .expectedStatus(200);
    }

    public abstract Type type();

    public abstract int intervalMillis();

    /** Failed probes in a row that take a replica down. */
    public abstract int fall();

    /** Good probes in a row that bring it back. */
    public abstract int rise();

    /** HTTP: the path to ask for. */
    public abstract String path();

    /** HTTP: the status of a healthy reply. */
    public abstract int expectedStatus();

    public abstract Builder toBuilder();

    /** Checks nothing: the values are checked as part of a {@link ServiceSpec}. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder type(Type type);

        public abstract Builder intervalMillis(int intervalMillis);

        public abstract Builder fall(int fall);

        public abstract Builder rise(int rise);

        public abstract Builder path(String path);

        public abstract Builder expectedStatus(int expectedStatus);

        public abstract HealthSpec build();
    }
}
