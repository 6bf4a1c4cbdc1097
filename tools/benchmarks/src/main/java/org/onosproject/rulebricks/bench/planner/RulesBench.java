package org.onosproject.rulebricks.bench.planner;

import java.util.Comparator;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.onosproject.rulebricks.bench.Plot;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.policy.weighted.BitMatcher;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Counts the rules of fresh plans, and those that two other methods need for the same tolerance. */
@Command(name = "rules", description = "Rules for 3 to 1,000 replicas, beside Wang et al. and Bit Matcher.")
public final class RulesBench implements Runnable {
    private static final int[] SIZES = {3, 5, 10, 20, 50, 100, 200, 500, 1000};
    private static final int SEEDS = 10;

    @Mixin
    Report report;

    @Override
    public void run() {
        Plot plot = new Plot("Rules for shares within 1%, weights from 1 to 10", "Replicas", "Rules per replica")
                .logX();
        for (Fleet fleet : Fleet.values()) {
            int seeds = fleet == Fleet.EQUAL ? 1 : SEEDS;
            TextTable table = new TextTable("REPLICAS", "WANG ET AL.", "BIT MATCHER", "RULEBRICKS", "SAVED");
            for (int size : SIZES) {
                double wang = 0;
                double matcher = 0;
                double ours = 0;
                for (int seed = 0; seed < seeds; seed++) {
                    PlannedService planned = Planner.plan(fleet.service(size, seed));
                    long[] slots = coarsestRounding(planned);
                    wang += LongStream.of(slots).map(Long::bitCount).sum();
                    matcher += new BitMatcher(slots, Long.numberOfTrailingZeros(LongStream.of(slots).sum())).rules();
                    ours += planned.table(Set.of()).rules().size();
                }
                table.row(size, Numbers.decimal(wang / seeds, 1), Numbers.decimal(matcher / seeds, 1),
                        Numbers.decimal(ours / seeds, 1), Numbers.percent(1 - ours / wang));
                if (fleet == Fleet.MIXED) {
                    plot.point("Wang et al.", size, wang / seeds / size)
                            .point("Bit Matcher", size, matcher / seeds / size)
                            .point("RuleBricks", size, ours / seeds / size)
                            .point("Lower bound", size, 1);
                }
            }
            report.table("Rules with " + Words.keyword(fleet) + " weights, mean of " + Numbers.count(seeds, "seed")
                    + ". Bit Matcher is the optimum for the coarsest rounding", table);
        }
        report.plot("rules", plot);
    }

    /** The fewest equal slots that meet the tolerance when dealt by largest remainder. */
    private static long[] coarsestRounding(PlannedService planned) {
        double[] due = planned.targets(Set.of()).values().stream().mapToDouble(Double::doubleValue).toArray();
        for (long total = 1;; total *= 2) {
            double size = total;
            long[] slots = IntStream.range(0, due.length).mapToLong(i -> (long) (due[i] * size)).toArray();
            IntStream.range(0, due.length).boxed().sorted(Comparator.comparingDouble(i -> -(due[i] * size % 1)))
                    .limit(total - LongStream.of(slots).sum()).forEach(i -> slots[i]++);
            if (IntStream.range(0, due.length)
                    .allMatch(i -> Math.abs(slots[i] / size / due[i] - 1) <= planned.spec().policy().tolerance())) {
                return slots;
            }
        }
    }
}
