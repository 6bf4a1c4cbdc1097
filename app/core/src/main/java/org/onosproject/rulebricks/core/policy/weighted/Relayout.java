package org.onosproject.rulebricks.core.policy.weighted;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.onosproject.rulebricks.core.table.Move;
import org.onosproject.rulebricks.core.table.Table;

/** Changes the table in force to meet new targets, moving as few clients as the rule budget allows. */
final class Relayout {
    /** How much more than the lower bound may move: just under one percentage point. */
    private static final double EXTRA_MOVEMENT = 0.009;
    /** Dropping a few more rules than the fewest that work often moves less. */
    private static final int FURTHER_TRIES = 3;

    private final Table current;
    private final List<Move> suggested;
    private final double lowerBound;
    private final Load load;

    /**
     * Prepares a change.
     *
     * @param foreseen what the wall in force gives for the replicas that serve from now on. Following it brings a
     *     returning replica its old clients, and leaves those of a failed and then removed one with their backups.
     * @param lowerBound half the sum of the changes in target
     */
    Relayout(Table current, Table foreseen, double lowerBound, Load load) {
        this.current = current;
        this.suggested = current.movesTo(foreseen);
        this.lowerBound = lowerBound;
        this.load = load;
    }

    /** The table that moves least, whatever its size. */
    Table frugal(Targets targets) {
        return attempt(targets, 0, true, true);
    }

    /** A table that is nearer a goal than the frugal one, if one can be had within the promise on movement. */
    Table tidied(Targets targets, Table frugal, int goal) {
        Table best = frugal;
        int rules = current.rules().size();
        for (int dropped = 1; best.rules().size() > goal && dropped < rules; dropped += dropped / 2 + 1) {
            Table table = attempt(targets, dropped, false, true);
            if (moved(table) > lowerBound + EXTRA_MOVEMENT) {
                break;
            }
            best = table.rules().size() < best.rules().size() ? table : best;
        }
        return best;
    }

    /**
     * A table within a budget that the frugal one overflows. The lightest rules go, and more of them until what is
     * left can be balanced. Empty if that leaves nothing worth keeping.
     */
    Optional<Table> compacted(Targets targets, int budget) {
        Table best = null;
        int rules = current.rules().size();
        int tries = FURTHER_TRIES;
        for (int dropped = Math.max(0, rules - budget); tries >= 0 && dropped < rules;
                dropped += Math.min(dropped, rules - dropped) / 4 + 1) {
            for (boolean frugally : new boolean[] {true, false}) {
                Table table = attempt(targets, dropped, false, frugally);
                if (table.rules().size() <= budget && (best == null || moved(table) < moved(best))) {
                    best = table;
                }
            }
            tries -= best == null ? 0 : 1;
        }
        return Optional.ofNullable(best);
    }

    double moved(Table table) {
        return load.movable().moved(current, table);
    }

    private Table attempt(Targets targets, int dropped, boolean followWall, boolean frugally) {
        Layout layout = Layout.of(current, targets, load);
        layout.dropLightest(dropped);
        Balancer balancer = new Balancer(layout);
        double allowed = Math.min(balancer.need(), Math.max(lowerBound, balancer.need() - EXTRA_MOVEMENT / 2));
        double spent = followWall ? follow(layout, balancer) : 0;
        spent += unwind(layout, balancer);
        if (frugally) {
            double slack = allowed + EXTRA_MOVEMENT - spent - balancer.need();
            balancer.balanceFrugally(Integer.MAX_VALUE, Math.max(0, slack));
        }
        balancer.balance(Integer.MAX_VALUE);
        return layout.compile(current);
    }

    /** Removes the rules whose clients have to go to the replica around them anyway, and returns their share. */
    private static double unwind(Layout layout, Balancer balancer) {
        double unwound = 0;
        List<Block> rules = layout.rules();
        rules.sort(Comparator.comparingDouble(Block::free));
        for (Block rule : rules) {
            if (rule != layout.root() && rule.free() > Targets.NOISE
                    && balancer.suggest(rule, rule.enclosing().owner(), true)) {
                unwound += rule.free();
            }
        }
        return unwound;
    }

    /** Makes those of the wall's moves that suit the targets, and returns their share. */
    private double follow(Layout layout, Balancer balancer) {
        Targets targets = layout.targets();
        double followed = 0;
        for (Move move : suggested) {
            int receiver = targets.number(move.to());
            Block block = layout.root().find(move.prefix());
            if (receiver < targets.count()
                    && balancer.suggest(block, receiver, targets.number(move.from()) == targets.count())) {
                followed += block.free();
            }
        }
        return followed;
    }
}
