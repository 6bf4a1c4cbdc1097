package org.onosproject.rulebricks.core.algebra;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.onosproject.rulebricks.core.InvalidInputException;

/**
 * The k-factor strategy of Wen et al.: scatters priorities over a band, so that later entries fit between them.
 *
 * <p>A new entry keeps 1/k of the average gap from those it is ordered with, where there is that much room. Unlike in
 * the paper, a gap that is merely narrow or wide moves nothing, since each move costs two flow-mods. Only when the DAG
 * cannot be met otherwise do entries move: the fewest that restore gaps of 1/k of the average around the spot.
 */
public final class Prioritiser {
    private final int lowest;
    private final int step;
    private final int slots;
    private final double k;

    /** Hands out {@code lowest}, {@code lowest + step} and so on, up to {@code highest}. */
    public Prioritiser(int lowest, int highest, int step, double k) {
        checkArgument(lowest <= highest && step >= 1 && k >= 1, "the band must not be empty, and k is at least 1");
        this.lowest = lowest;
        this.step = step;
        this.slots = (highest - lowest) / step + 1;
        this.k = k;
    }

    /**
     * As the other method, with a level for each entry. New entries are spread evenly between their neighbours in the
     * classifier's order, since that is the order in which a later entry may come to chain them.
     */
    public <A> ImmutableList<Placed<A>> assign(Classifier<A> classifier, Map<Match, Integer> previous) {
        double[] homes = Homes.inOrder(kept(classifier.dag(), previous), slots);
        return assign(classifier, previous, classifier.entries().size(), position -> homes[position]);
    }

    /**
     * Gives each entry a priority below those of its dependencies. The result is in the classifier's order.
     *
     * @param previous the priorities to keep
     * @param levels into how many levels the homes divide the band, which sets the average gap
     * @param home where in the band, from 0 to 1, the entry at a position goes if it is new and the DAG allows.
     *     Entries that are independent today may be ordered tomorrow, and homes that foresee how save the move.
     * @throws InvalidInputException if a chain of dependencies is longer than the band
     */
    public <A> ImmutableList<Placed<A>> assign(Classifier<A> classifier, Map<Match, Integer> previous, int levels,
            IntToDoubleFunction home) {
        Dag dag = classifier.dag();
        int depth = depth(dag);
        if (depth > slots) {
            throw new InvalidInputException("priorities", depth + " rules must lie one above the other, but only "
                    + slots + " priorities are available, from " + lowest + " to " + priority(slots - 1));
        }
        int gap = Math.max(1, (int) (slots / (Math.max(levels, depth) + 1.0) / k));
        int[] assigned = new Slots(dag, slots - 1, gap, kept(dag, previous))
                .assign(node -> (int) (home.applyAsDouble(node) * slots));
        ImmutableList.Builder<Placed<A>> placed = ImmutableList.builder();
        for (int node = 0; node < assigned.length; node++) {
            placed.add(Placed.of(dag.match(node), priority(assigned[node]), classifier.entries().get(node).action()));
        }
        return placed.build();
    }

    private int[] kept(Dag dag, Map<Match, Integer> previous) {
        int[] kept = new int[dag.size()];
        Arrays.setAll(kept, node -> slot(previous.get(dag.match(node))));
        return kept;
    }

    private int priority(int slot) {
        return lowest + slot * step;
    }

    private int slot(Integer priority) {
        boolean usable = priority != null && priority >= lowest && priority <= priority(slots - 1)
                && (priority - lowest) % step == 0;
        return usable ? (priority - lowest) / step : Slots.FREE;
    }

    private static int depth(Dag dag) {
        int[] chains = new int[dag.size()];
        int longest = 0;
        for (int node = 0; node < chains.length; node++) {
            for (int parent : dag.parents(node)) {
                chains[node] = Math.max(chains[node], chains[parent]);
            }
            longest = Math.max(longest, ++chains[node]);
        }
        return longest;
    }
}
