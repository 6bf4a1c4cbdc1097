package org.onosproject.rulebricks.bench.bricks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.wall.Brick;

/**
 * The heuristic of the RuleBricks paper, from the two sentences that describe it: defragment as much as possible, with
 * duplication where it is needed, and then deduplicate, the least exposed bricks first. It is read generously: any
 * merge or removal is made that leaves every address its order.
 */
final class PaperReduce {
    private final int depth;
    private final List<List<String>> orders;
    private List<Brick> wall;

    private PaperReduce(List<Brick> wall, int depth) {
        this.depth = depth;
        this.orders = Orders.of(wall, depth);
        this.wall = wall;
    }

    static List<Brick> reduce(List<Brick> wall, int depth) {
        PaperReduce reduce = new PaperReduce(wall, depth);
        reduce.defragment();
        reduce.deduplicate();
        return reduce.wall;
    }

    /** A brick grows over its sibling, which is either there or a duplicate. The leftover goes in the next step. */
    private void defragment() {
        for (boolean grown = true; grown;) {
            grown = false;
            for (int i = 0; i < wall.size(); i++) {
                Brick brick = wall.get(i);
                if (brick.prefix().length() > 0) {
                    List<Brick> next = new ArrayList<>(wall);
                    next.set(i, Brick.of(brick.prefix().parent(), brick.replica()));
                    grown |= adopt(next);
                }
            }
        }
    }

    private void deduplicate() {
        List<Brick> before = wall;
        List<Integer> kept = IntStream.range(0, before.size()).boxed().collect(Collectors.toList());
        List<Integer> leastExposedFirst = new ArrayList<>(kept);
        leastExposedFirst.sort(Comparator.<Integer>comparingLong(this::exposure).thenComparingInt(index -> -index));
        for (Integer index : leastExposedFirst) {
            if (adopt(kept.stream().filter(other -> !other.equals(index)).map(before::get)
                    .collect(Collectors.toList()))) {
                kept.remove(index);
            }
        }
    }

    private long exposure(int index) {
        List<Prefix> above = wall.subList(0, index).stream().map(Brick::prefix).collect(Collectors.toList());
        return Orders.leaves(wall.get(index).prefix(), depth).stream()
                .filter(leaf -> above.stream().noneMatch(prefix -> prefix.contains(leaf))).count();
    }

    private boolean adopt(List<Brick> next) {
        boolean same = Orders.of(next, depth).equals(orders);
        if (same) {
            wall = next;
        }
        return same;
    }
}
