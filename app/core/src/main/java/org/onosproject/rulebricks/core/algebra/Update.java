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
 *
 * <p>These are edges of the two tables' DAGs. Only those between entries that change matter, so only they are found.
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
            for (int upper : next.above(node)) {
                if (next.step[upper] >= next.step[node] && next.needsCover(node, upper, old)) {
                    next.step[node] = next.step[upper] + 1;
                }
            }
        }
    }

    private void orderRemovals() {
        for (int node = old.step.length - 1; node >= 0; node--) {
            if (old.step[node] == STAYS) {
                continue;
            }
            for (int heir : next.overlapping(old.match(node))) {
                if (next.step[heir] >= old.step[node] && old.sharesPacket(node, next, heir)) {
                    old.step[node] = next.step[heir] + 1;
                }
            }
            for (int upper : old.above(node)) {
                if (old.step[upper] != STAYS && old.step[upper] <= old.step[node]
                        && old.needsCover(node, upper, next)) {
                    old.step[upper] = old.step[node] + 1;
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
        final MatchIndex index;
        final int[] step;

        Side(Collection<Placed<A>> table) {
            entries = new ArrayList<>(table);
            entries.sort(Comparator.comparingInt(entry -> -entry.priority()));
            index = new MatchIndex(Lists.transform(entries, Placed::match));
            step = new int[entries.size()];
        }

        Match match(int node) {
            return entries.get(node).match();
        }

        /** The entries above one that overlap it. Those that it depends on are among them. */
        int[] above(int node) {
            return index.overlapping(match(node), node);
        }

        int[] overlapping(Match box) {
            return index.overlapping(box, entries.size());
        }

        /** Whether an entry depends on one above, and without it would give one of its packets a third action. */
        boolean needsCover(int node, int upper, Side<A> other) {
            Placed<A> entry = entries.get(node);
            if (entry.action().equals(entries.get(upper).action())) {
                return false;
            }
            Match box = entry.match().intersection(match(upper));
            List<Match> holes = holes(upper, box);
            if (!Holes.leaveAny(box, holes)) {
                return false;
            }
            // Going down the other table, each entry wins what those before it have left of the box.
            for (int position : other.overlapping(box)) {
                Placed<A> rival = other.entries.get(position);
                if (rival.priority() <= entry.priority() && !rival.action().equals(entry.action())
                        && Holes.leaveAny(box.intersection(rival.match()), holes)) {
                    return true;
                }
                holes.add(rival.match());
            }
            return Holes.leaveAny(box, holes);
        }

        /** Whether some packet goes to an entry here, and to an overlapping one in the other table. */
        boolean sharesPacket(int node, Side<A> other, int rival) {
            Match box = match(node).intersection(other.match(rival));
            List<Match> holes = holes(node, box);
            holes.addAll(other.holes(rival, box));
            return Holes.leaveAny(box, holes);
        }

        private List<Match> holes(int node, Match box) {
            List<Match> holes = new ArrayList<>();
            for (int upper : index.overlapping(box, node)) {
                holes.add(match(upper));
            }
            return holes;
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
