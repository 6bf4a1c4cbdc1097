package org.onosproject.rulebricks.core.algebra;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Entries of which the first that matches a packet wins, with the DAG of their dependencies. A packet that matches no
 * entry is a miss. Every entry wins some packet, so no two have the same match.
 *
 * <p>The three compositions are those of Wen et al., "Compiling Minimum Incremental Update for Modular SDN Languages".
 * Each derives the DAG of its result from the DAGs of its operands, which must be of one IP version.
 */
public final class Classifier<A> {
    private final ImmutableList<Entry<A>> entries;
    private final Dag dag;

    Classifier(List<Entry<A>> entries, Dag dag) {
        this.entries = ImmutableList.copyOf(entries);
        this.dag = dag;
    }

    /** Takes entries top first, leaves out those that win no packet, and finds the dependencies among the rest. */
    public static <A> Classifier<A> of(List<Entry<A>> entries) {
        MatchIndex index = new MatchIndex(Lists.transform(entries, Entry::match));
        List<Entry<A>> winners = new ArrayList<>();
        Dag.Builder builder = new Dag.Builder();
        int[] renumbered = new int[entries.size()];
        for (int i = 0; i < renumbered.length; i++) {
            Match match = entries.get(i).match();
            renumbered[i] = builder.addIfItWins(match, Dag.renumber(index.overlapping(match, i), renumbered));
            if (renumbered[i] >= 0) {
                winners.add(entries.get(i));
            }
        }
        return new Classifier<>(winners, builder.build());
    }

    /** Top first. Any other order that keeps the dependencies treats every packet the same. */
    public ImmutableList<Entry<A>> entries() {
        return entries;
    }

    /** The positions of the entries that must lie above the one at a position: those that win a packet of its match. */
    public ImmutableIntArray dependencies(int position) {
        return ImmutableIntArray.copyOf(dag.parents(position));
    }

    /** Priority composition: the other classifier gets only the packets that this one misses. */
    public Classifier<A> over(Classifier<A> lower) {
        if (entries.isEmpty()) {
            return lower;
        }
        List<Entry<A>> result = new ArrayList<>(entries);
        Dag.Builder builder = new Dag.Builder();
        for (int node = 0; node < dag.size(); node++) {
            builder.add(dag.match(node), dag.parents(node));
        }
        int[] renumbered = new int[lower.dag.size()];
        for (int node = 0; node < renumbered.length; node++) {
            Match match = lower.dag.match(node);
            int[] above = dag.overlapping(match);
            int[] inherited = Dag.renumber(lower.dag.parents(node), renumbered);
            renumbered[node] = above.length == 0
                    ? builder.add(match, inherited)
                    : builder.addIfItWins(match, Ints.concat(above, inherited));
            if (renumbered[node] >= 0) {
                result.add(lower.entries.get(node));
            }
        }
        return new Classifier<>(result, builder.build());
    }

    /**
     * Sequential composition: the next classifier sees each packet as this one leaves it.
     *
     * @param passOn how an action of this classifier rewrites its packets, or empty if they go no further
     * @param join the action of the result; its second argument is empty for packets that stop, or miss the next
     */
    public <B, C> Classifier<C> then(Classifier<B> next, Function<A, Optional<Rewrite>> passOn,
            BiFunction<A, Optional<B>, C> join) {
        return CrossProduct.of(this, next, passOn, join);
    }

    /**
     * Parallel composition: both classifiers act on each packet, and it is a miss only if both miss it.
     *
     * @param join the action of the result; an argument is empty for packets that miss that side
     */
    public <B, C> Classifier<C> beside(Classifier<B> other, BiFunction<Optional<A>, Optional<B>, C> join) {
        if (other.entries.isEmpty()) {
            return map(action -> join.apply(Optional.of(action), Optional.empty()));
        }
        Match all = Match.all(other.dag.match(0).source().version());
        Classifier<Optional<A>> total = map(Optional::of).over(of(List.of(Entry.of(all, Optional.empty()))));
        Classifier<Optional<C>> product = total.then(other, action -> Optional.of(Rewrite.NONE), (mine, theirs) ->
                mine.isPresent() || theirs.isPresent() ? Optional.of(join.apply(mine, theirs)) : Optional.empty());
        return product.without(Optional::isEmpty).map(Optional::orElseThrow);
    }

    /** Leaves out the entries that do the same as a miss, unless they keep packets from an entry that does not. */
    public Classifier<A> without(Predicate<A> sameAsMiss) {
        BitSet needed = new BitSet();
        for (int node = dag.size() - 1; node >= 0; node--) {
            if (needed.get(node) || !sameAsMiss.test(entries.get(node).action())) {
                needed.set(node);
                for (int parent : dag.parents(node)) {
                    needed.set(parent);
                }
            }
        }
        if (needed.cardinality() == entries.size()) {
            return this;
        }
        List<Entry<A>> kept = new ArrayList<>();
        needed.stream().forEach(node -> kept.add(entries.get(node)));
        return new Classifier<>(kept, dag.keep(needed));
    }

    Dag dag() {
        return dag;
    }

    private <B> Classifier<B> map(Function<A, B> change) {
        return new Classifier<>(Lists.transform(entries, e -> Entry.of(e.match(), change.apply(e.action()))), dag);
    }
}
