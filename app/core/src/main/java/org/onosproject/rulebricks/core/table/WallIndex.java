package org.onosproject.rulebricks.core.table;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;

/** A wall sorted by prefix, so that finding what is exposed for a set of live replicas takes one pass. */
public final class WallIndex {
    private static final int MAX_DEPTH = 129;
    private static final int NONE = Integer.MAX_VALUE;

    private final List<Brick> bricks;
    /** Positions in the wall, by prefix and then top first. */
    private final int[] sorted;

    private WallIndex(List<Brick> bricks) {
        this.bricks = bricks;
        Prefix[] prefixes = bricks.stream().map(Brick::prefix).toArray(Prefix[]::new);
        this.sorted = IntStream.range(0, bricks.size()).boxed()
                .sorted(Comparator.comparing(position -> prefixes[position]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public static WallIndex of(Wall wall) {
        return new WallIndex(wall.bricks());
    }

    /** Who serves whom when only these replicas live, as the fewest disjoint bricks, sorted. */
    public ImmutableList<Brick> exposed(Predicate<String> live) {
        List<Brick> nested = visible(live);
        List<Brick> pieces = new ArrayList<>();
        int next = 0;
        while (next < nested.size()) {
            next = flatten(nested.get(next).prefix(), null, nested, next, pieces);
        }
        return ImmutableList.copyOf(pieces);
    }

    /** The exposed bricks, uncut, as a table. It has the right assignment, but seldom the fewest rules. */
    public Table uncompiled(Predicate<String> live) {
        return Table.of(visible(live));
    }

    /** Every prefix at which the replica or its first backup changes, sorted. */
    public List<Succession> successions(Predicate<String> live) {
        List<Succession> result = new ArrayList<>();
        Prefix[] around = new Prefix[MAX_DEPTH];
        int[] firsts = new int[MAX_DEPTH];
        int[] seconds = new int[MAX_DEPTH];
        int depth = 0;
        for (int position : sorted) {
            Brick brick = bricks.get(position);
            while (depth > 0 && !around[depth - 1].contains(brick.prefix())) {
                depth--;
            }
            int first = depth == 0 ? NONE : firsts[depth - 1];
            int second = depth == 0 ? NONE : seconds[depth - 1];
            if (position > second || !live.test(brick.replica())) {
                continue;
            }
            if (first == NONE || !bricks.get(first).replica().equals(brick.replica())) {
                second = Math.max(first, position);
            }
            if (depth > 0 && around[depth - 1].length() == brick.prefix().length()) {
                depth--;
                result.remove(result.size() - 1);
            }
            around[depth] = brick.prefix();
            firsts[depth] = Math.min(first, position);
            seconds[depth] = second;
            result.add(Succession.of(brick.prefix(), bricks.get(firsts[depth++]).replica(),
                    second == NONE ? Optional.empty() : Optional.of(bricks.get(second).replica())));
        }
        return result;
    }

    /** The live bricks that lie above all the live ones that contain them. Among these the longest prefix wins. */
    private List<Brick> visible(Predicate<String> live) {
        List<Brick> visible = new ArrayList<>();
        int[] around = new int[MAX_DEPTH];
        int depth = 0;
        for (int position : sorted) {
            Brick brick = bricks.get(position);
            while (depth > 0 && !bricks.get(around[depth - 1]).prefix().contains(brick.prefix())) {
                depth--;
            }
            if ((depth == 0 || position < around[depth - 1]) && live.test(brick.replica())) {
                around[depth++] = position;
                visible.add(brick);
            }
        }
        return visible;
    }

    /** Cuts one prefix into pieces, and returns the index of the first nested brick beyond it. */
    private static int flatten(Prefix prefix, String inherited, List<Brick> nested, int first, List<Brick> pieces) {
        int next = first;
        String replica = inherited;
        if (next < nested.size() && nested.get(next).prefix().equals(prefix)) {
            replica = nested.get(next++).replica();
        }
        if (next < nested.size() && prefix.contains(nested.get(next).prefix())) {
            next = flatten(prefix.child(0), replica, nested, next, pieces);
            return flatten(prefix.child(1), replica, nested, next, pieces);
        }
        Prefix whole = prefix;
        while (!pieces.isEmpty() && completes(pieces.get(pieces.size() - 1), whole, replica)) {
            whole = pieces.remove(pieces.size() - 1).prefix().parent();
        }
        pieces.add(Brick.of(whole, replica));
        return next;
    }

    private static boolean completes(Brick last, Prefix prefix, String replica) {
        return last.prefix().length() == prefix.length() && prefix.length() > 0 && last.replica().equals(replica)
                && last.prefix().equals(prefix.sibling());
    }
}
