package org.onosproject.rulebricks.core.algebra;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;

/** The largest set of mutually unrelated nodes in a partial order, by Dilworth's and König's theorems. */
final class Antichain {
    private static final int NONE = -1;

    private final int[][] greater;
    // A matching between nodes as the lesser of a pair and nodes as the greater.
    private final int[] matchedGreater;
    private final int[] matchedLesser;
    private final int[] reachedFrom;
    private final BitSet lesserSeen = new BitSet();
    private final BitSet greaterSeen = new BitSet();

    private Antichain(int[][] greater) {
        this.greater = greater;
        matchedGreater = new int[greater.length];
        matchedLesser = new int[greater.length];
        reachedFrom = new int[greater.length];
        Arrays.fill(matchedGreater, NONE);
        Arrays.fill(matchedLesser, NONE);
    }

    /** Takes, for each node, all those greater than it. The relation must be transitive. */
    static BitSet largest(int[][] greater) {
        Antichain search = new Antichain(greater);
        for (int node = 0; node < greater.length; node++) {
            search.augmentFrom(node);
        }
        search.lesserSeen.andNot(search.greaterSeen);
        return search.lesserSeen;
    }

    /** What a failed search has seen stays marked: no later path can use it, and it is König's set in the end. */
    private void augmentFrom(int start) {
        Deque<Integer> queue = new ArrayDeque<>();
        Deque<Integer> reached = new ArrayDeque<>();
        queue.add(start);
        while (!queue.isEmpty()) {
            int lesser = queue.remove();
            for (int node : greater[lesser]) {
                if (greaterSeen.get(node)) {
                    continue;
                }
                greaterSeen.set(node);
                reached.add(node);
                reachedFrom[node] = lesser;
                if (matchedLesser[node] == NONE) {
                    flipPathTo(node);
                    reached.forEach(greaterSeen::clear);
                    return;
                }
                queue.add(matchedLesser[node]);
            }
        }
        lesserSeen.set(start);
        reached.forEach(node -> lesserSeen.set(matchedLesser[node]));
    }

    private void flipPathTo(int end) {
        int node = end;
        while (node != NONE) {
            int lesser = reachedFrom[node];
            int former = matchedGreater[lesser];
            matchedGreater[lesser] = node;
            matchedLesser[node] = lesser;
            node = former;
        }
    }
}
