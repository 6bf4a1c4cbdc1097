package org.onosproject.rulebricks.core.policy.weighted;

import java.util.List;
import java.util.Optional;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.table.Move;
import org.onosproject.rulebricks.core.table.Table;

/** Changes the table in force to meet new targets, moving as few clients as the rule budget allows. */
final class Relayout {
    /** How much more than the lower bound may move: just under one percentage point. */
    private static final double EXTRA_MOVEMENT = 0.009;

    private final Table current;
    private final List<Move> suggested;
    private final double lowerBound;
    private final Demand demand;

    /**
     * Prepares a change.
     *
     * @param foreseen what the wall in force gives for the replicas that serve from now on. Following it brings a
     *     returning replica its old clients, and leaves those of a failed and then removed one with their backups.
     * @param lowerBound half the sum of the changes in target
     */
    Relayout(Table current, Table foreseen, double lowerBound, Demand demand) {
        this.current = current;
        this.suggested = current.movesTo(foreseen);
        this.lowerBound = lowerBound;
        this.demand = demand;
    }

    /** The table that moves least, whatever its size. */
    Table frugal(Targets targets) {
        return attempt(targets, 0, true, true);
    }

    /**
     * A table within a budget that the frugal one overflows. The lightest rules go, and more of them until what is
     * left can be balanced. Empty if that leaves nothing worth keeping.
     */
    Optional<Table> compacted(Targets targets, int budget) {
        Table best = null;
        int rules = current.rules().size();
        for (int dropped = Math.max(0, rules - budget); best == null && dropped < rules; dropped += dropped / 2 + 1) {
            for (boolean frugally : new boolean[] {true, false}) {
                Table table = attempt(targets, dropped, false, frugally);
                if (table.rules().size() <= budget && (best == null || moved(table) < moved(best))) {
                    best = table;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    double moved(Table table) {
        return demand.moved(current, table);
    }

    private Table attempt(Targets targets, int dropped, boolean followWall, boolean frugally) {
        Layout layout = Layout.of(current, targets, demand);
        layout.dropLightest(dropped);
        Balancer balancer = new Balancer(layout);
        double allowed = Math.min(balancer.need(), Math.max(lowerBound, balancer.need() - EXTRA_MOVEMENT / 2));
        double spent = followWall ? follow(layout, balancer) : 0;
        if (frugally) {
            double slack = allowed + EXTRA_MOVEMENT - spent - balancer.need();
            balancer.balanceFrugally(Integer.MAX_VALUE, Math.max(0, slack));
        }
        balancer.balance(Integer.MAX_VALUE);
        return layout.compile(current);
    }

    /** Makes those of the wall's moves that suit the targets, and returns their share. */
    private double follow(Layout layout, Balancer balancer) {
        Targets targets = layout.targets();
        double followed = 0;
        for (Move move : suggested) {
            int receiver = targets.number(move.to());
            Block block = layout.root().find(move.prefix());
            if (receiver < targets.count()) {
                balancer.suggest(block, receiver, targets.number(move.from()) == targets.count());
                followed += block.rule().owner() == receiver ? block.free() : 0;
            }
        }
        return followed;
    }
}
