package org.onosproject.rulebricks.core.plan;

import com.google.auto.value.AutoValue;
import com.google.auto.value.extension.memoized.Memoized;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.policy.manual.OperatorBricks;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Coarsener;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.table.FailoverCompiler;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.table.WallIndex;
import org.onosproject.rulebricks.core.wall.Wall;

/** A service with its wall: all that is stored, and all that failover needs. */
@AutoValue
public abstract class PlannedService {
    /** Puts together what was stored. New plans come from the {@link Planner}. */
    public static PlannedService of(ServiceSpec spec, Wall policyWall, Optional<Demand> measured) {
        return new AutoValue_PlannedService(spec, policyWall, measured);
    }

    public abstract ServiceSpec spec();

    /** The policy's own bricks. */
    public abstract Wall policyWall();

    /** The load that the wall was balanced for, if that was measured. */
    public abstract Optional<Demand> measured();

    /** The whole wall: the operator's bricks over the policy's. It may name replicas that are not active. */
    @Memoized
    public Wall wall() {
        return OperatorBricks.around(spec(), policyWall());
    }

    /** The load that the wall was balanced for: as measured, or else even. */
    @Memoized
    public Demand demand() {
        return measured().orElseGet(() -> Demand.even(spec()));
    }

    /** The names of the replicas that are neither draining nor disabled, in the service's order. */
    @Memoized
    public ImmutableSet<String> active() {
        return spec().replicas().stream().filter(replica -> replica.state() == ReplicaState.ACTIVE)
                .map(ReplicaSpec::name).collect(ImmutableSet.toImmutableSet());
    }

    /** The whole wall, sorted for compiling. */
    @Memoized
    public WallIndex index() {
        return WallIndex.of(wall());
    }

    /**
     * The table for the active replicas that are not down: empty if there is none, and never over {@code maxRules}.
     * It follows the wall exactly unless {@link #isCoarsened}.
     */
    public Table table(Set<String> down) {
        Table exact = compiler().without(down);
        return fits(exact) ? exact : Coarsener.fit(healthyTable(), exact, demand(), spec().maxRules());
    }

    /** Whether so many are down that {@link #table} had to merge their backups to stay within {@code maxRules}. */
    public boolean isCoarsened(Set<String> down) {
        return !fits(compiler().without(down));
    }

    /**
     * Every replica's fair share, in the service's order: by weight among the active ones that are not down, or in
     * equal parts if all of those have weight 0.
     */
    public Map<String, Double> targets(Set<String> down) {
        Predicate<String> live = live(down);
        double total = 0;
        int count = 0;
        for (ReplicaSpec replica : spec().replicas()) {
            if (live.test(replica.name())) {
                total += replica.weight();
                count++;
            }
        }
        ImmutableMap.Builder<String, Double> targets = ImmutableMap.builder();
        for (ReplicaSpec replica : spec().replicas()) {
            targets.put(replica.name(),
                    !live.test(replica.name()) ? 0 : total > 0 ? replica.weight() / total : 1.0 / count);
        }
        return targets.build();
    }

    @Memoized
    FailoverCompiler compiler() {
        return new FailoverCompiler(index(), active(), Prefix.all(spec().vip().version()));
    }

    Table healthyTable() {
        return compiler().healthy();
    }

    Predicate<String> live(Set<String> down) {
        Set<String> active = active();
        return replica -> active.contains(replica) && !down.contains(replica);
    }

    private boolean fits(Table table) {
        return table.rules().size() <= spec().maxRules();
    }
}
