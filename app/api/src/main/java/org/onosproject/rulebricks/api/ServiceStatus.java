package org.onosproject.rulebricks.api;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.onosproject.rulebricks.core.rules.FlowModCounts;

/** What a service is doing now, as this node sees it. */
@AutoValue
public abstract class ServiceStatus {
    /** A builder that lacks only name, version, maxRules and replicas. */
    public static Builder builder() {
        return new AutoValue_ServiceStatus.Builder()
                .stale(false)
                .allDown(false)
                .settled(false)
                .rules(0)
                .pins(0)
                .loggedPackets(0)
                .transitions(List.of())
                .prefixes(List.of())
                .switches(List.of())
                .flowMods(FlowModCounts.NONE)
                .warnings(List.of());
    }

    public abstract String name();

    public abstract long version();

    /** Whether this node has lost the store, so that what it reports may be old. */
    public abstract boolean stale();

    /** Whether no replica can take clients. Traffic then keeps flowing to the last assignment. */
    public abstract boolean allDown();

    /** Whether no transition runs and every switch is in sync with this version and this health. */
    public abstract boolean settled();

    /** The table's prefix rules. */
    public abstract int rules();

    public abstract int maxRules();

    /** The connections that have a rule of their own. */
    public abstract int pins();

    /** The packets that this node has applied from the log since it started. Healthy nodes count in step. */
    public abstract long loggedPackets();

    public abstract ImmutableList<ReplicaStatus> replicas();

    public abstract ImmutableList<TransitionStatus> transitions();

    public abstract ImmutableList<PrefixLoad> prefixes();

    public abstract ImmutableList<SwitchStatus> switches();

    /** The flow-mods that were really sent. */
    public abstract FlowModCounts flowMods();

    public abstract ImmutableList<String> warnings();

    public final Optional<ReplicaStatus> replica(String name) {
        return replicas().stream().filter(replica -> replica.name().equals(name)).findAny();
    }

    /** The replicas that get no clients because they are not known to be up. */
    public final Set<String> down() {
        return replicas().stream()
                .filter(replica -> replica.health() != HealthState.UP)
                .map(ReplicaStatus::name)
                .collect(ImmutableSet.toImmutableSet());
    }

    public abstract Builder toBuilder();

    /** Builds a {@link ServiceStatus}. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder name(String name);

        public abstract Builder version(long version);

        public abstract Builder stale(boolean stale);

        public abstract Builder allDown(boolean allDown);

        public abstract Builder settled(boolean settled);

        public abstract Builder rules(int rules);

        public abstract Builder maxRules(int maxRules);

        public abstract Builder pins(int pins);

        public abstract Builder loggedPackets(long loggedPackets);

        public abstract Builder replicas(List<ReplicaStatus> replicas);

        public abstract Builder transitions(List<TransitionStatus> transitions);

        public abstract Builder prefixes(List<PrefixLoad> prefixes);

        public abstract Builder switches(List<SwitchStatus> switches);

        public abstract Builder flowMods(FlowModCounts flowMods);

        public abstract Builder warnings(List<String> warnings);

        public abstract ServiceStatus build();
    }
}
