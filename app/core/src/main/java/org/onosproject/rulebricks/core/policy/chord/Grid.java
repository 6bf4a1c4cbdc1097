package org.onosproject.rulebricks.core.policy.chord;

import java.util.List;
import java.util.function.Predicate;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.table.Demand;

/** The ids that a new node may take: the edges of the smallest bricks. */
final class Grid {
    /** How much finer than a fixed brick a variable one may be. Each halving costs about half a rule a node. */
    private static final int VARIABLE_FINENESS = 16;
    private static final double NOISE = 1e-9;

    private final Demand demand;
    private final Predicate<Prefix> divisible;
    private final double step;

    private Grid(Demand demand, Predicate<Prefix> divisible, double step) {
        this.demand = demand;
        this.divisible = divisible;
        this.step = step;
    }

    /** Bricks of one length: the shortest at which, under even load, none has more than the given share. */
    static Grid fixed(Demand demand, Demand even, double share) {
        Prefix sample = even.requests().firstKey();
        int length = sample.length();
        double step = even.share(sample);
        for (; step <= share / 2 && length > 0; length--) {
            step *= 2;
        }
        for (; step > share * (1 + NOISE) && length < sample.width(); length++) {
            step /= 2;
        }
        int level = length;
        return new Grid(demand, prefix -> prefix.length() < level, step);
    }

    /** Bricks of any length, which get small where the load is dense. */
    static Grid variable(Demand demand, double share) {
        double step = share / VARIABLE_FINENESS;
        return new Grid(demand, prefix -> !prefix.isHost() && demand.share(prefix) > step * (1 + NOISE), step);
    }

    /** The share of the load between two neighbouring ids, if the load is even. */
    double step() {
        return step;
    }

    /** The two ids on either side of the point that has this share of the load below it. */
    List<Prefix> around(double rank) {
        Prefix brick = demand.requests().firstKey().ancestor(0);
        Prefix next = brick;
        double below = 0;
        while (divisible.test(brick)) {
            double low = demand.share(brick.child(0));
            if (below + low > rank) {
                next = brick.child(1);
                brick = brick.child(0);
            } else {
                below += low;
                brick = brick.child(1);
            }
        }
        return List.of(Ring.idOf(brick), Ring.idOf(next));
    }
}
