package org.onosproject.rulebricks.core.wall;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.net.Prefixes;

/**
 * A stack of bricks. A client belongs to the top-most brick over it whose replica is alive, so a wall is the whole
 * plan for every set of failures.
 */
@AutoValue
public abstract class Wall {
    /** A wall of these bricks, top first. */
    public static Wall of(List<Brick> bricks) {
        return new AutoValue_Wall(ImmutableList.copyOf(bricks));
    }

    /** The bricks, top first. */
    public abstract ImmutableList<Brick> bricks();

    /** This wall with a brick on top, whose replica takes all the clients in its prefix. */
    public Wall drop(Brick brick) {
        return of(ImmutableList.<Brick>builder().add(brick).addAll(bricks()).build());
    }

    /**
     * This wall with a brick directly beneath the exposed bricks over its prefix. No client moves, and the brick's
     * replica becomes the first backup of every client in the prefix. Where the exposed bricks lie at different
     * heights with hidden ones between them, the brick is cut so that each piece can lie at its own height.
     */
    public Wall insert(Brick brick) {
        return insert(brick, replica -> true);
    }

    /** The same, beneath the bricks that are exposed while only some replicas serve. */
    public Wall insert(Brick brick, Predicate<String> serves) {
        List<Brick> result = new ArrayList<>();
        List<Prefix> uncovered = new ArrayList<>(List.of(brick.prefix()));
        List<Prefix> waiting = new ArrayList<>();
        for (Brick next : bricks()) {
            if (waiting.stream().anyMatch(next.prefix()::overlaps)) {
                lay(waiting, brick.replica(), result);
            }
            result.add(next);
            if (serves.test(next.replica())) {
                cover(next.prefix(), uncovered, waiting);
            }
            if (uncovered.isEmpty()) {
                lay(waiting, brick.replica(), result);
            }
        }
        waiting.addAll(uncovered);
        lay(waiting, brick.replica(), result);
        return of(result);
    }

    /** The distinct replicas over a client, top first: its own, and then its backups in order. */
    public List<String> replicasOf(IpAddress client) {
        Prefix host = Prefix.of(client);
        return bricks().stream()
                .filter(brick -> brick.prefix().contains(host))
                .map(Brick::replica)
                .distinct()
                .collect(ImmutableList.toImmutableList());
    }

    /** Moves what a prefix covers of the uncovered ones to the covered ones. */
    private static void cover(Prefix prefix, List<Prefix> uncovered, List<Prefix> covered) {
        for (Prefix gap : List.copyOf(uncovered)) {
            if (gap.overlaps(prefix)) {
                uncovered.remove(gap);
                covered.add(prefix.contains(gap) ? gap : prefix);
                for (Prefix inner = prefix; inner.length() > gap.length(); inner = inner.parent()) {
                    uncovered.add(inner.sibling());
                }
            }
        }
    }

    /** Moves disjoint pieces to the bottom of a wall, as few bricks as they make. */
    private static void lay(List<Prefix> pieces, String replica, List<Brick> wall) {
        Prefixes.merge(pieces).forEach(piece -> wall.add(Brick.of(piece, replica)));
        pieces.clear();
    }
}
