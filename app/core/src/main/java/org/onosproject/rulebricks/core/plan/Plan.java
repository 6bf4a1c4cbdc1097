package org.onosproject.rulebricks.core.plan;

import com.google.auto.value.AutoValue;
import com.google.auto.value.extension.memoized.Memoized;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.rules.FlowModCounts;
import org.onosproject.rulebricks.core.rules.RuleSet;
import org.onosproject.rulebricks.core.service.Failover;
import org.onosproject.rulebricks.core.table.Move;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.wall.Wall;

/** What a planned service comes to, on paper, with some replicas failed. Each figure is worked out when first read. */
@AutoValue
public abstract class Plan {
    /**
     * The plan of a service with some replicas failed.
     *
     * @param from what to compare with; if empty, the service itself with nothing failed
     * @throws InvalidInputException if a failed replica is not one of the service's
     */
    public static Plan of(PlannedService next, Set<String> failed, Optional<PlannedService> from) {
        ImmutableSortedSet<String> sorted = ImmutableSortedSet.copyOf(failed);
        for (String replica : sorted) {
            if (next.spec().replica(replica).isEmpty()) {
                throw new InvalidInputException("fail", next.spec().name() + " has no replica " + Words.quote(replica)
                        + Words.suggestion(replica, next.spec().replicasByName().keySet()));
            }
        }
        return new AutoValue_Plan(next, sorted, from.orElse(next), Optional.empty());
    }

    public abstract PlannedService service();

    public abstract ImmutableSortedSet<String> failed();

    abstract PlannedService from();

    abstract Optional<FlowModCounts> forecast();

    /** This plan with the flow-mods of the change as it will really be made, such as through a transition. */
    public Plan withFlowMods(FlowModCounts flowMods) {
        return new AutoValue_Plan(service(), failed(), from(), Optional.of(flowMods));
    }

    public Wall wall() {
        return service().wall();
    }

    @Memoized
    public Table table() {
        return service().table(failed());
    }

    /** The table and the access list as prioritised rules. Those that do not change keep their priorities. */
    @Memoized
    public RuleSet rules() {
        return RuleSet.build(service().spec().access(), table(), List.of(), List.of(), rulesBefore());
    }

    /** Every replica's share of the load, in the service's order. */
    @Memoized
    public Map<String, Double> shares() {
        Map<String, Double> shares = service().demand().shares(table());
        return ImmutableMap.copyOf(Maps.asMap(targets().keySet(), replica -> shares.getOrDefault(replica, 0.0)));
    }

    /** Every replica's fair share, in the service's order. */
    @Memoized
    public Map<String, Double> targets() {
        return service().targets(failed());
    }

    /** The share of clients that change replica. If load was measured, clients count by their load. */
    @Memoized
    public double moved() {
        return service().demand().moved(from().table(Set.of()), table());
    }

    /** The worst that one more failure would do. Empty unless two replicas that are due a share still live. */
    @Memoized
    public Optional<WorstFailure> worstFailure() {
        return WorstFailure.find(service(), failed());
    }

    /** What it takes to bring one ingress switch to this plan: in one step, unless {@link #withFlowMods} said more. */
    @Memoized
    public FlowModCounts flowMods() {
        return forecast().orElseGet(() -> rulesBefore().countsTo(rules()));
    }

    /** What the replicas' switches hold besides, if they are to fail over by themselves. Otherwise nothing. */
    @Memoized
    public List<Move> firstBackups() {
        return service().spec().failover() == Failover.SWITCH
                ? FirstBackups.of(service(), failed(), table())
                : List.of();
    }

    /** Where the plan falls short of what was asked, each with its cure. */
    @Memoized
    public List<String> warnings() {
        return PlanWarnings.of(this);
    }

    @Memoized
    RuleSet rulesBefore() {
        return RuleSet.build(from().spec().access(), from().table(Set.of()), List.of(), List.of(), RuleSet.EMPTY);
    }
}
