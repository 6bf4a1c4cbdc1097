package org.onosproject.rulebricks.core.policy.weighted;

import java.util.Optional;
import org.onosproject.rulebricks.core.net.Prefix;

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
    static Layout of(Targets targets, Load load, int budget) {
        Layout best = smallest(targets, load, budget);
        double tooTight = targets.tolerance();
        while (best.size() > budget) {
            tooTight = best.targets().tolerance();
            best = smallest(targets.withTolerance(Math.max(SMALLEST_WIDENING, 4 * tooTight)), load, budget);
        }
        for (int i = 0; i < BISECTIONS && best.targets().tolerance() > tooTight; i++) {
            double tolerance = (tooTight + best.targets().tolerance()) / 2;
            Layout layout = smallest(targets.withTolerance(tolerance), load, budget);
            if (layout.size() <= budget) {
                best = layout;
            } else {
                tooTight = tolerance;
            }
        }
        return best;
    }

    /** The better of Bit Matcher, which is exact but needs equal slots, and the balancer, which uses the bands. */
    private static Layout smallest(Targets targets, Load load, int budget) {
        Layout greedy = new Layout(targets, load, 0);
        new Balancer(greedy).balance(budget);
        Prefix clients = load.movable().prefixes().get(0);
        Optional<BitMatcher> rounded = load.isPlain()
                ? Roundings.best(targets, clients.width() - clients.length()) : Optional.empty();
        if (rounded.isEmpty() || (greedy.isBalanced() && greedy.size() < rounded.get().rules())) {
            return greedy;
        }
        Layout matched = rounded.get().lay(targets, load);
        return greedy.isBalanced() && greedy.size() == matched.size() && greedy.error() < matched.error()
                ? greedy : matched;
    }
}
