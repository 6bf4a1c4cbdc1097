package org.onosproject.rulebricks.core.policy.weighted;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.policy.Policy;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.table.Succession;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.table.TableCompiler;
import org.onosproject.rulebricks.core.table.WallIndex;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;

/**
 * Splits clients by weight with few rules, and spreads each replica's clients over the others for when it fails.
 *
 * <p>The rule budget goes first to the tolerance. What a fresh plan would leave of it goes to keeping clients where
 * they are and to the backups, and when those two compete each gets half.
 */
public final class WeightedPolicy implements Policy {
    private static final Table EMPTY = Table.of(List.of());

    @Override
    public Wall lay(ServiceSpec spec, Demand demand, Optional<PlannedService> previous) {
        if (previous.filter(plan -> plan.demand().equals(demand) && sameInputs(plan.spec(), spec)).isPresent()) {
            return previous.get().policyWall();
        }
        Job job = new Job(spec, demand);
        return Wall.of(previous.map(job::replan).orElseGet(job::plan));
    }

    private static boolean sameInputs(ServiceSpec one, ServiceSpec other) {
        return one.policy().equals(other.policy()) && one.replicas().equals(other.replicas())
                && one.maxRules() == other.maxRules() && one.bricks().equals(other.bricks())
                && one.backups().equals(other.backups());
    }

    private static Set<String> serving(ServiceSpec spec) {
        return Targets.serving(spec).stream().map(ReplicaSpec::name).collect(Collectors.toSet());
    }

    /** The laying of one wall. */
    private static final class Job {
        private final ServiceSpec spec;
        private final Demand demand;
        private final Targets targets;
        private final Set<String> serving;
        private final int budget;

        private Job(ServiceSpec spec, Demand demand) {
            this.spec = spec;
            this.demand = demand;
            this.targets = Targets.of(spec);
            this.serving = serving(spec);
            // Each prefix of the operator's can add a rule to any table.
            this.budget = Math.max(1, spec.maxRules() - (int) Stream.concat(spec.bricks().stream(),
                    spec.backups().stream()).map(Brick::prefix).distinct().count());
        }

        private List<Brick> plan() {
            return bricks(backups(FreshLayout.of(targets, demand, budget).compile(EMPTY), List.of()));
        }

        private List<Brick> replan(PlannedService previous) {
            // The operator's bricks stay out of it, unless they were the whole wall.
            WallIndex index = previous.wall().equals(previous.policyWall())
                    || previous.spec().policy().type() == PolicySpec.Type.MANUAL
                    ? previous.index() : WallIndex.of(previous.policyWall());
            Set<String> served = serving(previous.spec());
            Table current = total(index.uncompiled(served::contains));
            Table foreseen = serving.equals(served) ? current : index.uncompiled(serving::contains);
            List<Succession> successions = index.successions(served::contains);
            Relayout relayout = new Relayout(current, foreseen, targets.distanceFrom(Targets.of(previous.spec())),
                    demand);
            Table table = relayout.frugal(targets);
            Backups backups = backups(table, successions);
            if (table.rules().size() + backups.cost() > budget) {
                Layout fresh = FreshLayout.of(targets, demand, budget);
                int allowed = Math.max(budget - backups.cost(), (budget + fresh.size()) / 2);
                table = relayout.tidied(targets, table, allowed);
                if (table.rules().size() > budget) {
                    table = relayout.compacted(fresh.targets(), allowed).orElseGet(() -> fresh.compile(current));
                }
                backups = backups(table, successions);
            }
            List<Brick> bricks = parked(index, served);
            bricks.addAll(bricks(backups));
            return bricks;
        }

        /** The smallest table that also serves the clients whom another policy left without a replica. */
        private Table total(Table table) {
            Brick floor = Brick.of(demand.requests().firstKey().ancestor(0), targets.name(0));
            List<Brick> rules = new ArrayList<>(table.rules());
            if (table.ruleOver(floor.prefix()).isEmpty()) {
                rules.add(floor);
            }
            return TableCompiler.compile(Table.of(rules).pieces(), table);
        }

        /**
         * The clients of the replicas that are draining or disabled, as bricks for the top of the wall. They serve
         * nobody, but are how such a replica gets the same clients back.
         */
        private List<Brick> parked(WallIndex index, Set<String> served) {
            List<Brick> parked = new ArrayList<>();
            if (serving.size() < spec.replicas().size()) {
                index.exposed(name -> served.contains(name) || !serving.contains(name)).stream()
                        .filter(brick -> !serving.contains(brick.replica()))
                        .filter(brick -> spec.replica(brick.replica()).isPresent())
                        .forEachOrdered(parked::add);
            }
            return parked;
        }

        private Backups backups(Table table, List<Succession> previous) {
            return new Backups(Layout.of(table, targets, demand), previous);
        }

        private List<Brick> bricks(Backups backups) {
            backups.fit(budget - backups.layout().size());
            return WallBuilder.build(backups, serving);
        }
    }
}
