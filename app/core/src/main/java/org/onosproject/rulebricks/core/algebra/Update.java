package org.onosproject.rulebricks.core.algebra;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Orders the flow-mods from one table to another so that, between any two of them, each packet gets the action of
 * the old table or that of the new. A flow-mod waits only where some packet could otherwise get a third action:
 *
 * <ol>
 * <li>an entry is put after the new entries that it depends on;
 * <li>an entry is removed after those that take over its packets are put;
 * <li>an entry is removed after the outgoing entries that depend on it.
 * </ol>
 */
public final class Update<A> {
    private static final int STAYS = -1;

    private final Side<A> old;
    private final Side<A> next;

    private Update(Collection<Placed<A>> installed, Collection<Placed<A>> wanted) {
        old = new Side<>(installed);
        next = new Side<>(wanted);
        Set<Placed<A>> present = new HashSet<>(installed);
        Set<Map.Entry<Match, Integer>> places = new HashSet<>(Lists.transform(next.entries, Update::place));
        Arrays.setAll(next.step, node -> present.contains(next.entries.get(node)) ? STAYS : 0);
        Arrays.setAll(old.step, node -> places.contains(place(old.entries.get(node))) ? STAYS : 0);
    }

    /** The installed entries may be any at all, such as half of an earlier update. */
    public static <A> ImmutableList<Step<A>> between(Collection<Placed<A>> installed, Collection<Placed<A>> wanted) {
        if (new HashSet<>(installed).equals(new HashSet<>(wanted))) {
            return ImmutableList.of();
        }
        Update<A> update = new Update<>(installed, wanted);
        update.orderPuts();
        update.orderRemovals();
        ImmutableList.Builder<Step<A>> steps = ImmutableList.builder();
        for (int step = 0; step <= Math.max(update.next.lastStep(), update.old.lastStep()); step++) {
            steps.add(new AutoValue_Update_Step<>(update.next.in(step), update.old.in(step)));
        }
        return steps.build();
    }

    private void orderPuts() {
        for (int node = 0; node < next.step.length; node++) {
            if (next.step[node] == STAYS) {
                continue;
            }
            for (int parent : next.dag.parents(node)) {
                if (next.step[parent] >= next.step[node] && next.needsCover(node, parent, old)) {
                    next.step[node] = next.step[parent] + 1;
                }
            }
        }
    }

    private void orderRemovals() {
        for (int node = old.step.length - 1; node >= 0; node--) {
            if (old.step[node] == STAYS) {
                continue;
            }
            Match match = old.dag.match(node);
            for (int heir : next.dag.overlapping(match)) {
                if (next.step[heir] >= old.step[node] && old.winsWith(node, next, heir, match)) {
                    old.step[node] = next.step[heir] + 1;
                }
            }
            for (int parent : old.dag.parents(node)) {
                if (old.step[parent] != STAYS && old.step[parent] <= old.step[node]
                        && old.needsCover(node, parent, next)) {
                    old.step[parent] = old.step[node] + 1;
                }
            }
        }
    }

    private static Map.Entry<Match, Integer> place(Placed<?> entry) {
        return Maps.immutableEntry(entry.match(), entry.priority());
    }

    /** Flow-mods that are safe in any order, once those of the step before are done. */
    @AutoValue
    public abstract static class Step<A> {
        /** Entries to add, or to replace in place. */
        public abstract ImmutableList<Placed<A>> puts();

        public abstract ImmutableList<Placed<A>> removals();
    }

    /** The old table or the new, with the step in which each entry goes or comes. */
    private static final class Side<A> {
        final List<Placed<A>> entries;
        final Dag dag;
        final int[] step;

        Side(Collection<Placed<A>> table) {
            entries = new ArrayList<>(table);
            entries.sort(Comparator.comparingInt(entry -> -entry.priority()));
            dag = Dag.of(Lists.transform(entries, Placed::match));
            step = new int[entries.size()];
        }

        /** Whether an entry, left without its parent, would give one of the parent's packets a third action. */
        boolean needsCover(int node, int parent, Side<A> other) {
            Placed<A> entry = entries.get(node);
            if (entry.action().equals(entries.get(parent).action())) {
                return false;
            }
            Match box = entry.match().intersection(dag.match(parent));
            int[] rivals = other.dag.overlapping(box);
            for (int rival : rivals) {
                Placed<A> otherWinner = other.entries.get(rival);
                if (otherWinner.priority() <= entry.priority() && !otherWinner.action().equals(entry.action())
                        && winsWith(parent, other, rival, box)) {
                    return true;
                }
            }
            List<Match> holes = other.dag.matches(rivals);
            holes.addAll(dag.matches(dag.parentsWithin(parent, box)));
            return Holes.leaveAny(box, holes);
        }

        /** Whether some packet of a box within the node's match goes to it here, and to the rival in its table. */
        boolean winsWith(int node, Side<A> other, int rival, Match box) {
            Match shared = box.intersection(other.dag.match(rival));
            List<Match> holes = dag.matches(dag.parentsWithin(node, shared));
            holes.addAll(other.dag.matches(other.dag.parentsWithin(rival, shared)));
            return Holes.leaveAny(shared, holes);
        }

        int lastStep() {
            return Arrays.stream(step).max().orElse(STAYS);
        }

        ImmutableList<Placed<A>> in(int wanted) {
            ImmutableList.Builder<Placed<A>> found = ImmutableList.builder();
            for (int node = 0; node < step.length; node++) {
                if (step[node] == wanted) {
                    found.add(entries.get(node));
                }
            }
            return found.build();
        }
    }
}
