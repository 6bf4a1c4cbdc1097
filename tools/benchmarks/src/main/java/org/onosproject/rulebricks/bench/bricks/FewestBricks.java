package org.onosproject.rulebricks.bench.bricks;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Longs;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The fewest bricks that give each leaf its order, by breadth-first search over every wall that could.
 *
 * <p>A wall is built from the top. A state is how far down its order each leaf has got, in four bits a leaf. Only the
 * widest brick that fits is tried at each place, and only the foremost states are kept, since being further down never
 * makes a later brick unfit.
 */
final class FewestBricks {
    private static final int BITS = 4;
    /** The top bit of each leaf's four, which a subtraction clears where the other state is further. */
    private static final long GUARDS = 0x8888_8888_8888_8888L;

    private FewestBricks() {
    }

    static int of(List<List<String>> orders) {
        checkArgument(orders.size() * BITS <= Long.SIZE && orders.stream().allMatch(order -> order.size() < 8),
                "too large for an exhaustive search");
        long goal = 0;
        for (int leaf = 0; leaf < orders.size(); leaf++) {
            goal |= (long) orders.get(leaf).size() << (BITS * leaf);
        }
        List<Long> states = List.of(0L);
        int bricks = 0;
        for (; !states.contains(goal); bricks++) {
            Set<Long> next = new HashSet<>();
            for (long state : states) {
                for (int leaf = 0; leaf < orders.size(); leaf++) {
                    if (laid(state, leaf) < orders.get(leaf).size()) {
                        next.add(layWidest(orders, state, leaf));
                    }
                }
            }
            states = foremost(next);
        }
        return bricks;
    }

    /** The states that no other is at least as far as, at every leaf. */
    private static List<Long> foremost(Set<Long> states) {
        long[] sorted = states.stream().mapToLong(Long::longValue).sorted().toArray();
        long[] kept = new long[sorted.length];
        int count = 0;
        for (int i = sorted.length - 1; i >= 0; i--) {
            int other = count - 1;
            while (other >= 0 && (((kept[other] | GUARDS) - sorted[i]) & GUARDS) != GUARDS) {
                other--;
            }
            if (other < 0) {
                kept[count++] = sorted[i];
            }
        }
        return Longs.asList(kept).subList(0, count);
    }

    /** The state after the widest brick that gives a leaf its next replica. */
    private static long layWidest(List<List<String>> orders, long state, int leaf) {
        String replica = orders.get(leaf).get(laid(state, leaf));
        long widest = state;
        for (int width = 1; width <= orders.size(); width *= 2) {
            long after = state;
            for (int other = leaf & -width; other < (leaf & -width) + width; other++) {
                int position = orders.get(other).indexOf(replica);
                if (position < 0 || position > laid(state, other)) {
                    return widest;
                }
                after += position == laid(state, other) ? 1L << (BITS * other) : 0;
            }
            widest = after;
        }
        return widest;
    }

    private static int laid(long state, int leaf) {
        return (int) (state >>> (BITS * leaf)) & ((1 << BITS) - 1);
    }
}
