package org.onosproject.rulebricks.core.policy.weighted;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.table.Succession;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.table.TableCompiler;
import org.onosproject.rulebricks.core.table.WallIndex;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;

/**
 * Lays one wall within the rule budget. The budget goes first to the tolerance, then to keeping clients where they
 * are, and last to the backups.
 */
final class Mason {
    private final ServiceSpec spec;
    private final Load load;
    private final Targets targets;
    private final Set<String> serving;
    /** The rules that the operator's exposed bricks leave for the policy. */
    private final int budget;
    /** The most that the operator's other bricks add when replicas fail. It never costs the healthy table a rule. */
    private final int reserve;

    Mason(ServiceSpec spec, Demand demand) {
        this.spec = spec;
        this.load = Load.of(spec, demand);
        this.targets = Targets.of(spec);
        this.serving = Targets.serving(spec).keySet();
        int exposed = TableCompiler.compile(Wall.of(spec.bricks()), serving).rules().size();
        long own = Stream.concat(spec.bricks().stream(), spec.backups().stream()).map(Brick::prefix).distinct().count();
        this.budget = Math.max(1, spec.maxRules() - exposed);
        this.reserve = (int) own - exposed;
    }

    /** A wall from nothing, top first. */
    List<Brick> lay() {
        return bricks(backups(FreshLayout.of(targets, load, budget).compile(Table.of(List.of())), List.of()));
    }

    /** A wall that is close to the one in force, top first. */
    List<Brick> relay(PlannedService previous) {
        // The operator's bricks stay out of it, unless they were the whole wall.
        WallIndex index = previous.wall().equals(previous.policyWall())
                || previous.spec().policy().type() == PolicySpec.Type.MANUAL
                ? previous.index() : WallIndex.of(previous.policyWall());
        Set<String> served = Targets.serving(previous.spec()).keySet();
        Table current = total(index.uncompiled(served::contains));
        Table foreseen = serving.equals(served)
                ? current : index.uncompiled(serving::contains);
        List<Succession> successions = index.successions(served::contains);
        Relayout relayout = new Relayout(current, foreseen, targets.distanceFrom(Targets.of(previous.spec())), load);
        Table table = relayout.frugal(targets);
        Backups backups = backups(table, successions);
        boolean changed = !table.pieces().equals(current.pieces());
        if (table.rules().size() + (changed ? backups.cost() : 0) > budget) {
            // Backups may claim half of what a fresh plan would leave. More would mean compacting at every change.
            Layout fresh = FreshLayout.of(targets, load, budget);
            int goal = Math.max(budget - backups.cost(), (budget + fresh.size()) / 2);
            table = relayout.tidied(targets, table, goal);
            if (table.rules().size() > budget) {
                table = relayout.compacted(fresh.targets(), goal)
                        .or(() -> relayout.compacted(fresh.targets(), budget))
                        .orElseGet(() -> fresh.compile(current));
            }
            backups = backups(table, successions);
        }
        List<Brick> bricks = parked(index, served);
        bricks.addAll(bricks(backups));
        return bricks;
    }

    /** The smallest table that also serves the clients whom another policy left without a replica. */
    private Table total(Table table) {
        Prefix all = Prefix.all(spec.vip().version());
        List<Brick> rules = new ArrayList<>(table.rules());
        if (table.ruleOver(all).isEmpty()) {
            rules.add(Brick.of(all, targets.name(0)));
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
                    .filter(brick -> !serving.contains(brick.replica()) && spec.replica(brick.replica()).isPresent())
                    .forEachOrdered(parked::add);
        }
        return parked;
    }

    private Backups backups(Table table, List<Succession> previous) {
        return new Backups(Layout.of(table, targets, load), previous);
    }

    private List<Brick> bricks(Backups backups) {
        int spare = budget - backups.layout().size();
        // If the operator's backups cannot fit anyway, a failure will be coarsened, and ours may as well be whole.
        backups.fit(reserve <= spare ? spare - reserve : spare);
        return WallBuilder.build(backups, serving);
    }
}
