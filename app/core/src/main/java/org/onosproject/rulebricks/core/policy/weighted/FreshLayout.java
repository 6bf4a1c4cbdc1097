package org.onosproject.rulebricks.core.policy.weighted;

import java.util.List;
import java.util.Optional;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.table.Demand;

/** Lays out clients from nothing, with as few rules as can be found. */
final class FreshLayout {
    private static final double SMALLEST_WIDENING = 1e-6;
    private static final int BISECTIONS = 8;

    private FreshLayout() {
    }

    /**
     * A layout within the tolerance. If none fits the budget, the closest that does, and then its
     * {@link Layout#targets} carry the tolerance that was reached.
     */
    static Layout of(Targets targets, Demand demand, int budget) {
        Layout best = smallest(targets, demand, budget);
        double tooTight = targets.tolerance();
        while (best.size() > budget) {
            tooTight = best.targets().tolerance();
            best = smallest(targets.withTolerance(Math.max(SMALLEST_WIDENING, 4 * tooTight)), demand, budget);
        }
        for (int i = 0; i < BISECTIONS && best.targets().tolerance() > tooTight; i++) {
            double tolerance = (tooTight + best.targets().tolerance()) / 2;
            Layout layout = smallest(targets.withTolerance(tolerance), demand, budget);
            if (layout.size() <= budget) {
                best = layout;
            } else {
                tooTight = tolerance;
            }
        }
        return best;
    }

    /** The better of Bit Matcher, which is exact but needs equal slots, and the balancer, which uses the bands. */
    private static Layout smallest(Targets targets, Demand demand, int budget) {
        Layout greedy = new Layout(targets, demand, 0);
        new Balancer(greedy).balance(budget);
        List<Prefix> clients = demand.prefixes();
        Optional<BitMatcher> rounded = clients.size() == 1
                ? Roundings.best(targets, clients.get(0).width() - clients.get(0).length()) : Optional.empty();
        if (rounded.isEmpty() || (greedy.isBalanced() && greedy.size() < rounded.get().rules())) {
            return greedy;
        }
        Layout matched = rounded.get().lay(targets, demand);
        return greedy.isBalanced() && greedy.size() == matched.size() && greedy.error() < matched.error()
                ? greedy : matched;
    }
}
