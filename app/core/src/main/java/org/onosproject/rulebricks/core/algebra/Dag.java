package org.onosproject.rulebricks.core.algebra;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * The dependencies among a list of matches in which the first wins. Nodes are positions in the list.
 *
 * <p>A node's parents are the earlier nodes that win some packet which it matches too. So an overlap that is wholly
 * shadowed by yet earlier nodes is no dependency, and what a node wins is its match less the matches of its parents.
 */
final class Dag {
    /** Reading this many parents is quicker than asking the index. */
    private static final int FEW = 32;

    private final List<Match> matches;
    private final List<int[]> parents;
    private final Supplier<MatchIndex> index;

    private Dag(Builder builder) {
        this.matches = builder.matches;
        this.parents = builder.parents;
        this.index = Suppliers.memoize(() -> new MatchIndex(matches));
    }

    int size() {
        return matches.size();
    }

    Match match(int node) {
        return matches.get(node);
    }

    /** Ascending. The caller must not change the array. */
    int[] parents(int node) {
        return parents.get(node);
    }

    /** The nodes that overlap a box, ascending. */
    int[] overlapping(Match box) {
        return index.get().overlapping(box, size());
    }

    /** The parents of a node that overlap a box, ascending. */
    int[] parentsWithin(int node, Match box) {
        int[] all = parents(node);
        return all.length <= FEW
                ? filter(all, parent -> match(parent).overlaps(box))
                : filter(index.get().overlapping(box, node), other -> Arrays.binarySearch(all, other) >= 0);
    }

    /** The same graph on some of the nodes, which must include all their own parents. */
    Dag keep(BitSet nodes) {
        int[] renumbered = new int[size()];
        Builder builder = new Builder();
        for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
            renumbered[node] = builder.add(match(node), renumber(parents(node), renumbered));
        }
        return builder.build();
    }

    /** The new numbers of some nodes, without those whose new number is negative. */
    static int[] renumber(int[] nodes, int[] numbers) {
        int[] renumbered = new int[nodes.length];
        Arrays.setAll(renumbered, i -> numbers[nodes[i]]);
        return filter(renumbered, node -> node >= 0);
    }

    private static int[] filter(int[] nodes, IntPredicate wanted) {
        int[] kept = new int[nodes.length];
        int count = 0;
        for (int node : nodes) {
            if (wanted.test(node)) {
                kept[count++] = node;
            }
        }
        return count == kept.length ? kept : Arrays.copyOf(kept, count);
    }

    /** Lays nodes from the top down. Its user names candidates: ascending nodes that include every true parent. */
    static final class Builder {
        /** A node with more parents gets an index of them, or each node below it would read them all. */
        private static final int MANY = 256;

        private final Map<Integer, MatchIndex> wide = new HashMap<>();
        private final List<Match> matches = new ArrayList<>();
        private final List<int[]> parents = new ArrayList<>();

        /** Adds a node whose parents are known, and returns it. */
        int add(Match match, int[] above) {
            matches.add(match);
            parents.add(above);
            return matches.size() - 1;
        }

        /** Adds a node and returns it, or returns -1 if it would win no packet. */
        int addIfItWins(Match match, int[] candidates) {
            return wouldWin(match, candidates) ? add(match, winnersWithin(match, candidates)) : -1;
        }

        Dag build() {
            return new Dag(this);
        }

        private boolean wouldWin(Match match, int[] candidates) {
            List<Match> holes = new ArrayList<>();
            for (int node : candidates) {
                if (matches.get(node).overlaps(match)) {
                    holes.add(matches.get(node));
                }
            }
            return Holes.leaveAny(match, holes);
        }

        private int[] winnersWithin(Match box, int[] candidates) {
            return filter(candidates, node -> {
                Match match = matches.get(node);
                return box.contains(match) || (box.overlaps(match) && winsWithin(node, box.intersection(match)));
            });
        }

        private boolean winsWithin(int node, Match box) {
            int[] above = parents.get(node);
            if (above.length <= MANY) {
                return wouldWin(box, above);
            }
            MatchIndex index = wide.computeIfAbsent(node,
                    key -> new MatchIndex(Lists.transform(Ints.asList(above), matches::get)));
            return wouldWin(box, renumber(index.overlapping(box, above.length), above));
        }
    }
}
