package org.onosproject.rulebricks.core.service;

import com.google.auto.value.AutoValue;
import com.google.auto.value.extension.memoized.Memoized;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Optional;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.wall.Brick;

/** A service as the operator wants it. Every instance is valid, since {@link Builder#build} refuses the rest. */
@AutoValue
public abstract class ServiceSpec {
    public static final int DEFAULT_MAX_RULES = 512;

    /** A builder that lacks only name, VIP, port and replicas. */
    public static Builder builder() {
        return new AutoValue_ServiceSpec.Builder()
                .protocol(Protocol.TCP)
                .clients(List.of())
                .policy(PolicySpec.builder().build())
                .bricks(List.of())
                .backups(List.of())
                .maxRules(DEFAULT_MAX_RULES)
                .forwarding(Forwarding.NAT)
                .failover(Failover.CONTROLLER)
                .consistency(Consistency.EXACTLY_ONCE)
                .slowStartSeconds(0)
                .rebalance(RebalanceSpec.builder().build())
                .access(List.of())
                .ingress(List.of());
    }

    public abstract String name();

    public abstract IpAddress vip();

    public abstract int port();

    public abstract Protocol protocol();

    /** The prefixes over which load is spread; empty for all unicast space. Other clients are served too. */
    public abstract ImmutableList<Prefix> clients();

    /** At least one, and at least one of them has a weight above 0. */
    public abstract ImmutableList<ReplicaSpec> replicas();

    public abstract PolicySpec policy();

    /** The operator's own bricks, top first. They lie over the policy's. */
    public abstract ImmutableList<Brick> bricks();

    /** The operator's first backups, top first. They lie directly beneath the policy's exposed bricks. */
    public abstract ImmutableList<Brick> backups();

    /** The budget for the table's prefix rules. */
    public abstract int maxRules();

    public abstract HealthSpec health();

    public abstract TransitionSpec transition();

    public abstract Forwarding forwarding();

    public abstract Failover failover();

    public abstract Consistency consistency();

    /** The time over which a replica that joins or recovers takes up its share; 0 for at once. */
    public abstract int slowStartSeconds();

    public abstract RebalanceSpec rebalance();

    /** The first entry that matches decides. A client that matches none is allowed. */
    public abstract ImmutableList<AccessEntry> access();

    /** The ids of the switches at which clients enter; empty to find them from the topology. */
    public abstract ImmutableList<String> ingress();

    public final Optional<ReplicaSpec> replica(String name) {
        return Optional.ofNullable(replicasByName().get(name));
    }

    /**
     * Checks a prefix that someone gave for this service.
     *
     * @throws InvalidInputException if it is not of the VIP's address family
     */
    public final void checkFamily(String place, Prefix prefix) {
        if (prefix.version() != vip().version()) {
            throw new InvalidInputException(place, prefix + " is not of the same address family as the VIP " + vip());
        }
    }

    /** The replicas, in their order. */
    @Memoized
    public ImmutableMap<String, ReplicaSpec> replicasByName() {
        return Maps.uniqueIndex(replicas(), ReplicaSpec::name);
    }

    public abstract Builder toBuilder();

    /** Health and transition, unless they are set, get the defaults of the protocol. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder name(String name);

        public abstract Builder vip(IpAddress vip);

        public abstract Builder port(int port);

        abstract Protocol protocol();

        public abstract Builder protocol(Protocol protocol);

        public abstract Builder clients(List<Prefix> clients);

        public abstract Builder replicas(List<ReplicaSpec> replicas);

        public abstract Builder policy(PolicySpec policy);

        public abstract Builder bricks(List<Brick> bricks);

        public abstract Builder backups(List<Brick> backups);

        public abstract Builder maxRules(int maxRules);

        abstract Optional<HealthSpec> health();

        public abstract Builder health(HealthSpec health);

        abstract Optional<TransitionSpec> transition();

        public abstract Builder transition(TransitionSpec transition);

        public abstract Builder forwarding(Forwarding forwarding);

        public abstract Builder failover(Failover failover);

        public abstract Builder consistency(Consistency consistency);

        public abstract Builder slowStartSeconds(int slowStartSeconds);

        public abstract Builder rebalance(RebalanceSpec rebalance);

        public abstract Builder access(List<AccessEntry> access);

        public abstract Builder ingress(List<String> ingress);

        abstract ServiceSpec autoBuild();

        /**
         * Builds the service, if it is valid.
         *
         * @throws InvalidInputException with the field, as a service file names it
         */
        public final ServiceSpec build() {
            health(health().orElseGet(() -> HealthSpec.defaultFor(protocol())));
            transition(transition().orElseGet(() -> TransitionSpec.defaultFor(protocol())));
            ServiceSpec spec = autoBuild();
            ServiceValidator.check(spec);
            return spec;
        }
    }
}
