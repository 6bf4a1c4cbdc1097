package org.onosproject.rulebricks.core.table;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.net.Prefixes;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;

/** A wall sorted by prefix, so that finding what is exposed for a set of live replicas takes one pass. */
public final class WallIndex {
    private static final int NONE = Integer.MAX_VALUE;

    // Entries are the bricks by prefix and then top first. Entry 0 is no brick, and contains all the others.
    private final Brick[] bricks;
    /** Where each entry lies in the wall, from the top. */
    private final int[] positions;
    /** For each entry, the last one before it that contains it. */
    private final int[] parents;

    private WallIndex(List<Brick> wall) {
        Prefix[] prefixes = wall.stream().map(Brick::prefix).toArray(Prefix[]::new);
        positions = IntStream.concat(IntStream.of(NONE), Prefixes.order(prefixes)).toArray();
        bricks = new Brick[positions.length];
        parents = new int[positions.length];
        for (int entry = 1; entry < positions.length; entry++) {
            int parent = entry - 1;
            while (parent > 0 && !prefixes[positions[parent]].contains(prefixes[positions[entry]])) {
                parent = parents[parent];
            }
            bricks[entry] = wall.get(positions[entry]);
            parents[entry] = parent;
        }
    }

    public static WallIndex of(Wall wall) {
        return new WallIndex(wall.bricks());
    }

    /** Who serves whom when only these replicas live, as the fewest disjoint bricks, sorted. */
    public ImmutableList<Brick> exposed(Predicate<String> live) {
        List<Brick> nested = visible(1, bricks.length, NONE, live);
        List<Brick> pieces = new ArrayList<>();
        int next = 0;
        while (next < nested.size()) {
            next = flatten(nested.get(next).prefix(), null, nested, next, pieces);
        }
        return ImmutableList.copyOf(pieces);
    }

    /** Who serves whom within one prefix, which takes a look only at the bricks that overlap it. */
    List<Brick> exposed(Prefix prefix, Predicate<String> live) {
        // The comparator never says "equal", so the search ends before the first of several bricks with the prefix.
        int found = Arrays.binarySearch(bricks, 1, bricks.length, Brick.of(prefix, ""),
                (brick, key) -> brick.prefix().compareTo(key.prefix()) < 0 ? -1 : 1);
        int from = -found - 1;
        int to = from;
        while (to < bricks.length && prefix.contains(bricks[to].prefix())) {
            to++;
        }
        int around = from - 1;
        while (around > 0 && !bricks[around].prefix().contains(prefix)) {
            around = parents[around];
        }
        int top = 0;
        for (; around > 0; around = parents[around]) {
            top = positions[around] < positions[top] && live.test(bricks[around].replica()) ? around : top;
        }
        List<Brick> pieces = new ArrayList<>();
        flatten(prefix, top == 0 ? null : bricks[top].replica(), visible(from, to, positions[top], live), 0, pieces);
        return pieces;
    }

    /** The exposed bricks, uncut, as a table. It has the right assignment, but seldom the fewest rules. */
    public Table uncompiled(Predicate<String> live) {
        return Table.sorted(visible(1, bricks.length, NONE, live));
    }

    /** Every prefix at which the replica or its first backup changes, sorted. */
    public List<Succession> successions(Predicate<String> live) {
        List<Succession> result = new ArrayList<>();
        int[] firsts = new int[bricks.length];
        int[] seconds = new int[bricks.length];
        for (int entry = 1; entry < bricks.length; entry++) {
            int first = firsts[parents[entry]];
            int second = seconds[parents[entry]];
            Brick brick = bricks[entry];
            if (positions[entry] < positions[second] && live.test(brick.replica())) {
                boolean onTop = positions[entry] < positions[first];
                if (first == 0 || !bricks[first].replica().equals(brick.replica())) {
                    second = onTop ? first : entry;
                }
                first = onTop ? entry : first;
                if (!result.isEmpty() && result.get(result.size() - 1).prefix().equals(brick.prefix())) {
                    result.remove(result.size() - 1);
                }
                result.add(Succession.of(brick.prefix(), bricks[first].replica(),
                        second == 0 ? Optional.empty() : Optional.of(bricks[second].replica())));
            }
            firsts[entry] = first;
            seconds[entry] = second;
        }
        return result;
    }

    /**
     * The live bricks in a range of entries that lie above all the live ones that contain them, given the top-most
     * position of those that contain the whole range. Among these the longest prefix wins.
     */
    private List<Brick> visible(int from, int to, int around, Predicate<String> live) {
        List<Brick> visible = new ArrayList<>();
        int[] tops = new int[to - from];
        for (int entry = from; entry < to; entry++) {
            int top = parents[entry] < from ? around : tops[parents[entry] - from];
            if (positions[entry] < top && live.test(bricks[entry].replica())) {
                top = positions[entry];
                visible.add(bricks[entry]);
            }
            tops[entry - from] = top;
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
        if (replica == null) {
            return next;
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
