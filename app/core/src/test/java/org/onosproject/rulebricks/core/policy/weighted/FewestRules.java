package org.onosproject.rulebricks.core.policy.weighted;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The fewest rules that give replicas exact numbers of slots, by trying every rule at every node of the tree. */
final class FewestRules {
    private static final int NOBODY = -1;
    private static final int IMPOSSIBLE = 1000;

    private final Map<Map.Entry<List<Integer>, Integer>, Integer> known = new HashMap<>();

    /** The slot counts must add up to a power of two. */
    int of(List<Integer> slots) {
        return fewest(slots, NOBODY);
    }

    /** Every way to write a total as a sum of counts, each from 0 to its bound. */
    static List<List<Integer>> sums(int total, List<Integer> most) {
        if (most.isEmpty()) {
            return total == 0 ? List.of(List.of()) : List.of();
        }
        List<List<Integer>> sums = new ArrayList<>();
        for (int first = 0; first <= Math.min(total, most.get(0)); first++) {
            for (List<Integer> rest : sums(total - first, most.subList(1, most.size()))) {
                List<Integer> sum = new ArrayList<>(rest);
                sum.add(0, first);
                sums.add(sum);
            }
        }
        return sums;
    }

    private int fewest(List<Integer> slots, int inherited) {
        int total = slots.stream().mapToInt(Integer::intValue).sum();
        if (slots.contains(total)) {
            return slots.indexOf(total) == inherited ? 0 : 1;
        }
        Integer answer = known.get(Map.entry(slots, inherited));
        if (answer != null) {
            return answer;
        }
        int best = IMPOSSIBLE;
        for (List<Integer> low : sums(total / 2, slots)) {
            List<Integer> high = new ArrayList<>();
            for (int i = 0; i < slots.size(); i++) {
                high.add(slots.get(i) - low.get(i));
            }
            best = Math.min(best, fewest(low, inherited) + fewest(high, inherited));
            for (int rule = 0; rule < slots.size(); rule++) {
                best = Math.min(best, 1 + fewest(low, rule) + fewest(high, rule));
            }
        }
        known.put(Map.entry(slots, inherited), best);
        return best;
    }
}
