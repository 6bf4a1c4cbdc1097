package org.onosproject.rulebricks.core.policy.weighted;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.table.WallIndex;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;

/**
 * A demand, parted into what the operator's bricks hold in place and what the policy can move.
 *
 * <p>Only measured load is parted. Rebalancing would never settle if it shifted load that does not follow, whereas
 * without it a brick should move its own clients and no others.
 */
final class Load {
    private final Demand movable;
    private final Map<String, Double> fixed;
    private final double scale;

    private Load(Demand movable, Map<String, Double> fixed, double scale) {
        this.movable = movable;
        this.fixed = fixed;
        this.scale = scale;
    }

    static Load of(ServiceSpec spec, Demand demand) {
        Load whole = new Load(demand, Map.of(), 1);
        if (spec.bricks().isEmpty() || demand.equals(Demand.even(spec))) {
            return whole;
        }
        Map<String, Double> fixed = new HashMap<>();
        NavigableSet<Prefix> covered = new TreeSet<>();
        double scale = 1;
        for (Brick piece : WallIndex.of(Wall.of(spec.bricks())).exposed(Targets.serving(spec).keySet()::contains)) {
            fixed.merge(piece.replica(), demand.share(piece.prefix()), Double::sum);
            covered.add(piece.prefix());
            scale -= demand.share(piece.prefix());
        }
        Map<Prefix, Double> rest = new HashMap<>();
        demand.prefixes().forEach(prefix -> collect(prefix, covered, demand, rest));
        return scale <= Targets.NOISE || rest.isEmpty() ? whole : new Load(Demand.measured(rest), fixed, scale);
    }

    /** Where the load that can move comes from. Its shares add up to 1, unlike those of {@link #share}. */
    Demand movable() {
        return movable;
    }

    /** The part of the whole load that comes from a prefix and can move. */
    double share(Prefix prefix) {
        return movable.share(prefix) * scale;
    }

    /** The part of the whole load that the operator's bricks give a replica. */
    double fixed(String replica) {
        return fixed.getOrDefault(replica, 0.0);
    }

    /** Whether all of the load can move and is even over one prefix, so that it can be cut into equal slots. */
    boolean isPlain() {
        return fixed.isEmpty() && movable.prefixes().size() == 1;
    }

    private static void collect(Prefix prefix, NavigableSet<Prefix> covered, Demand demand, Map<Prefix, Double> rest) {
        Prefix before = covered.floor(prefix);
        Prefix after = covered.higher(prefix);
        if (after != null && prefix.contains(after)) {
            collect(prefix.child(0), covered, demand, rest);
            collect(prefix.child(1), covered, demand, rest);
        } else if (before == null || !before.contains(prefix)) {
            rest.put(prefix, demand.share(prefix));
        }
    }
}
