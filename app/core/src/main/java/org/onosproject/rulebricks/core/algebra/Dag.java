package org.onosproject.rulebricks.core.algebra;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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
    private final BitSet hidden;
    private final Supplier<MatchIndex> index;

    private Dag(Builder builder, Supplier<MatchIndex> index) {
        this.matches = builder.matches;
        this.parents = builder.parents;
        this.hidden = builder.hidden;
        this.index = index;
    }

    /** Finds the dependencies from the matches alone. Those that win no packet stay, as hidden nodes. */
    static Dag of(List<Match> matches) {
        MatchIndex index = new MatchIndex(matches);
        Builder builder = new Builder();
        for (int node = 0; node < matches.size(); node++) {
            Match match = matches.get(node);
            int[] candidates = filter(index.overlapping(match, node), above -> !builder.hidden.get(above));
            builder.hidden.set(node, !builder.wouldWin(match, candidates));
            builder.add(match, builder.winnersWithin(match, candidates));
        }
        return new Dag(builder, () -> index);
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

    boolean isHidden(int node) {
        return hidden.get(node);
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

    /** The matches of the given nodes, in a list that the caller may add to. */
    List<Match> matches(int[] nodes) {
        return select(matches, nodes);
    }

    /** The same graph on some of the nodes, which must include all their own parents. */
    Dag keep(BitSet nodes) {
        int[] renumbered = new int[size()];
        Builder builder = new Builder();
        for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
            int[] above = parents(node).clone();
            Arrays.setAll(above, i -> renumbered[above[i]]);
            renumbered[node] = builder.add(match(node), above);
        }
        return builder.build();
    }

    static int[] filter(int[] nodes, IntPredicate wanted) {
        int[] kept = new int[nodes.length];
        int count = 0;
        for (int node : nodes) {
            if (wanted.test(node)) {
                kept[count++] = node;
            }
        }
        return count == kept.length ? kept : Arrays.copyOf(kept, count);
    }

    private static List<Match> select(List<Match> matches, int[] nodes) {
        List<Match> selected = new ArrayList<>(nodes.length);
        for (int node : nodes) {
            selected.add(matches.get(node));
        }
        return selected;
    }

    /** Lays nodes from the top down. Its user names candidates: ascending nodes that include every true parent. */
    static final class Builder {
        private final List<Match> matches = new ArrayList<>();
        private final List<int[]> parents = new ArrayList<>();
        private final BitSet hidden = new BitSet();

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
            return new Dag(this, Suppliers.memoize(() -> new MatchIndex(matches)));
        }

        private boolean wouldWin(Match match, int[] candidates) {
            return candidates.length == 0 || Holes.leaveAny(match, select(matches, candidates));
        }

        private int[] winnersWithin(Match box, int[] candidates) {
            return filter(candidates, node -> {
                Match match = matches.get(node);
                return box.contains(match)
                        || (box.overlaps(match) && wouldWin(box.intersection(match), parents.get(node)));
            });
        }
    }
}
