package org.onosproject.rulebricks.api;

import com.google.auto.value.AutoValue;
import java.time.Instant;
import java.util.Optional;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.rulebricks.core.service.ReplicaState;

/** A replica's health and load. */
@AutoValue
public abstract class ReplicaStatus {
    /** A builder that lacks only name, state, health, reason and since. */
    public static Builder builder() {
        return new AutoValue_ReplicaStatus.Builder()
                .target(0)
                .share(0)
                .load(0)
                .packetsPerSecond(0)
                .packets(0)
                .bytes(0)
                .pins(0)
                .drained(false);
    }

    public abstract String name();

    public abstract ReplicaState state();

    public abstract HealthState health();

    /** Why its health is what it is. */
    public abstract String reason();

    /** When its health last changed. */
    public abstract Instant since();

    public abstract Optional<MacAddress> mac();

    public abstract Optional<ConnectPoint> location();

    /** Its fair share, by weight. */
    public abstract double target();

    /** Its share of the clients in the installed table. */
    public abstract double share();

    /** Its share of the measured traffic. */
    public abstract double load();

    public abstract double packetsPerSecond();

    public abstract long packets();

    public abstract long bytes();

    public abstract int pins();

    /** Whether it is out of service and has no connection left, so that it can be switched off. */
    public abstract boolean drained();

    public abstract Builder toBuilder();

    /** Builds a {@link ReplicaStatus}. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder name(String name);

        public abstract Builder state(ReplicaState state);

        public abstract Builder health(HealthState health);

        public abstract Builder reason(String reason);

        public abstract Builder since(Instant since);

        public abstract Builder mac(Optional<MacAddress> mac);

        public abstract Builder location(Optional<ConnectPoint> location);

        public abstract Builder target(double target);

        public abstract Builder share(double share);

        public abstract Builder load(double load);

        public abstract Builder packetsPerSecond(double packetsPerSecond);

        public abstract Builder packets(long packets);

        public abstract Builder bytes(long bytes);

        public abstract Builder pins(int pins);

        public abstract Builder drained(boolean drained);

        public abstract ReplicaStatus build();
    }
}
