package org.onosproject.rulebricks.core.load;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.wall.Brick;

/**
 * Follows the real load of one service, round by round, from counters alone. While the load is fair it does nothing.
 * When it is not, it first splits hot prefixes to measure them, which moves nobody, and only then shifts. Not safe for
 * several threads.
 */
public final class Rebalancer {
    /** An imbalance counts only if it is this many standard deviations of the packet count. */
    private static final double SIGNIFICANCE = 3;
    /** After this many rounds, only a plot with half a fair share or more is worth putting off a shift for. */
    private static final int PATIENCE = 8;
    /** The most prefixes that are measured at once, however large {@code maxRules} is. */
    private static final int MAX_MEASURED = 256;
    // The sizes of plots, in grains. A grain is the load by which the tolerance lets an average replica be off.
    private static final double MERGE_UP_TO = 0.25;
    private static final double SPLIT_ABOVE = 2;
    private static final double WAIT_ABOVE = 4;

    private Survey survey;
    private int rounds;
    private List<Prefix> measured = List.of();
    private List<String> warnings = List.of();

    /**
     * One round.
     *
     * @param packets what each rule counted over one stretch of time in which the rules did not change
     * @return the service with a new wall, if a shift is called for
     */
    public Optional<PlannedService> round(PlannedService service, Set<String> down, Map<Brick, Long> packets) {
        double total = packets.values().stream().mapToDouble(Long::doubleValue).sum();
        Map<Prefix, Double> counted = new HashMap<>();
        Map<String, Double> loads = new HashMap<>();
        packets.forEach((rule, count) -> {
            counted.merge(rule.prefix(), count / total, Double::sum);
            loads.merge(rule.replica(), count / total, Double::sum);
        });
        Map<String, Double> targets = service.targets(down);
        double tolerance = service.spec().rebalance().tolerance();
        boolean weighted = service.spec().policy().type() == PolicySpec.Type.WEIGHTED;
        if (!weighted || total == 0 || isFair(loads, targets, tolerance, total)) {
            survey = null;
            measured = List.of();
            warnings = weighted ? List.of() : List.of("rebalancing does nothing, since it needs the weighted policy");
            return Optional.empty();
        }
        if (survey == null) {
            survey = new Survey(Demand.even(service.spec()));
            rounds = 0;
        }
        double fair = 1.0 / targets.values().stream().filter(target -> target > 0).count();
        double grain = fair * tolerance;
        survey.learn(counted);
        survey.mergeCold(grain * MERGE_UP_TO);
        warnings = describe(survey.clientsAbove(Collections.max(targets.values()) * (1 + tolerance)));
        Table table = service.table(down);
        boolean canMeasure = table.rules().size() + 1 < service.spec().maxRules();
        boolean vague = survey.isVagueAbove(rounds < PATIENCE ? grain * WAIT_ABOVE : fair / 2);
        // One unfair round may be a burst, so the first never shifts.
        Optional<PlannedService> shifted = rounds++ == 0 || (vague && canMeasure)
                ? Optional.empty() : shift(service, down, loads, Math.max(grain / 4, 1 / Math.sqrt(total)));
        int spare = service.spec().maxRules() - shifted.map(next -> next.table(down)).orElse(table).rules().size();
        measured = survey.splits(grain * SPLIT_ABOVE, Math.min(spare, MAX_MEASURED));
        return shifted;
    }

    /** The prefixes that the next round wants counters for, beside the table's own. */
    public List<Prefix> measured() {
        return measured;
    }

    /** What no shift can mend. */
    public List<String> warnings() {
        return warnings;
    }

    private static List<String> describe(Map<Prefix, Double> heavy) {
        return heavy.entrySet().stream()
                .map(client -> "client " + client.getKey().address() + " alone sends "
                        + Numbers.percent(client.getValue()) + " of the packets, more than any replica's fair share, "
                        + "and one address cannot be split between replicas")
                .collect(Collectors.toList());
    }

    /** A new wall, unless it would gain too little to be worth a transition. */
    private Optional<PlannedService> shift(PlannedService service, Set<String> down, Map<String, Double> loads,
            double leastGain) {
        Demand demand = survey.demand();
        PlannedService next = Planner.rebalance(service, demand);
        Map<String, Double> targets = service.targets(down);
        double gain = misplaced(loads, targets) - misplaced(demand.shares(next.table(down)), targets);
        return gain > leastGain ? Optional.of(next) : Optional.empty();
    }

    private static boolean isFair(Map<String, Double> loads, Map<String, Double> targets, double tolerance,
            double packets) {
        return targets.entrySet().stream().allMatch(target -> {
            double error = Math.abs(loads.getOrDefault(target.getKey(), 0.0) - target.getValue());
            double noise = SIGNIFICANCE * Math.sqrt(target.getValue() / packets);
            return error <= Math.max(tolerance * target.getValue(), noise);
        });
    }

    /** The share of the load that lies above the targets. */
    private static double misplaced(Map<String, Double> loads, Map<String, Double> targets) {
        return loads.entrySet().stream()
                .mapToDouble(load -> Math.max(0, load.getValue() - targets.getOrDefault(load.getKey(), 0.0))).sum();
    }
}
