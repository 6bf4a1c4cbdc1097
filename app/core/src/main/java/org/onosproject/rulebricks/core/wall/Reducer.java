package org.onosproject.rulebricks.core.wall;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.onosproject.rulebricks.core.net.Prefix;

/**
 * The reduce of RuleBricks: fewer bricks for the same plan. Every address keeps its distinct replicas in their order,
 * so no client moves under any set of failures, and the same holds for whatever wall lies beneath this one.
 *
 * <p>Finding the fewest bricks includes finding a shortest common supersequence, so this searches, with a fixed seed,
 * and stops at a wall that it cannot improve. That wall is given back untouched, which makes reduce idempotent.
 */
public final class Reducer {
    /** The largest search, as bricks times the regions beneath each. It bounds the memory to some 30 MB. */
    private static final int MAX_CELLS = 1 << 22;

    private Reducer() {
    }

    public static Wall reduce(Wall wall) {
        return reduce(wall, MAX_CELLS);
    }

    static Wall reduce(Wall wall, int maxCells) {
        List<Brick> best = wall.bricks();
        while (true) {
            List<Brick> next = search(deduplicate(best), maxCells);
            if (next.size() >= best.size()) {
                return Wall.of(best);
            }
            best = next;
        }
    }

    /** A run of neighbouring layers is a wall too, so one that is too large is searched in halves. */
    private static List<Brick> search(List<Brick> bricks, int maxCells) {
        if (bricks.size() < 2) {
            return bricks;
        }
        Optional<Restacker> restacker = Restacker.of(bricks, maxCells);
        if (restacker.isPresent()) {
            return restacker.get().search();
        }
        List<Brick> halves = new ArrayList<>(search(bricks.subList(0, bricks.size() / 2), maxCells));
        halves.addAll(search(bricks.subList(bricks.size() / 2, bricks.size()), maxCells));
        return halves;
    }

    /** Leaves out each brick that lies wholly beneath its own replica's, however far apart they are. */
    private static List<Brick> deduplicate(List<Brick> bricks) {
        Map<String, NavigableSet<Prefix>> above = new HashMap<>();
        List<Brick> kept = new ArrayList<>();
        for (Brick brick : bricks) {
            NavigableSet<Prefix> covered = above.computeIfAbsent(brick.replica(), replica -> new TreeSet<>());
            Prefix prefix = brick.prefix();
            Prefix around = covered.floor(prefix);
            if (around == null || !around.contains(prefix)) {
                kept.add(brick);
                while (covered.higher(prefix) != null && prefix.contains(covered.higher(prefix))) {
                    covered.remove(covered.higher(prefix));
                }
                while (prefix.length() > 0 && covered.remove(prefix.sibling())) {
                    prefix = prefix.parent();
                }
                covered.add(prefix);
            }
        }
        return kept;
    }
}
