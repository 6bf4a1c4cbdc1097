package org.onosproject.rulebricks.bench.planner;

import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.onosproject.rulebricks.bench.Plot;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceEdits;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Makes the same random changes to a service under several rule budgets. */
@Command(name = "churn", description = "Clients moved, rules and bricks over 1,000 successive changes.")
public final class ChurnBench implements Runnable {
    private static final int CHANGES = 1000;
    private static final int FEWEST = 4;
    private static final int MOST = 12;
    private static final int PLOT_EVERY = 10;

    @Mixin
    Report report;

    @Override
    public void run() {
        TextTable table = new TextTable("MAX RULES", "LOWER BOUND", "MOVED", "PLANNED AFRESH", "MOST OVER BOUND",
                "COMPACTIONS", "MOST RULES", "MOST BRICKS", "ONE DEAD", "OVER 1.05");
        Plot plot = new Plot("The table over 1,000 changes", "Change", "Rules");
        for (int maxRules : new int[] {ServiceSpec.DEFAULT_MAX_RULES, 128, 64}) {
            measure(maxRules, table, plot);
        }
        report.table("Means and extremes over " + CHANGES + " changes to " + FEWEST + " to " + MOST + " replicas",
                table);
        report.plot("churn", plot);
    }

    private static void measure(int maxRules, TextTable table, Plot plot) {
        Random random = new Random(0);
        DoubleSummaryStatistics bound = new DoubleSummaryStatistics();
        DoubleSummaryStatistics extra = new DoubleSummaryStatistics();
        DoubleSummaryStatistics afresh = new DoubleSummaryStatistics();
        DoubleSummaryStatistics failure = new DoubleSummaryStatistics();
        IntSummaryStatistics rules = new IntSummaryStatistics();
        IntSummaryStatistics bricks = new IntSummaryStatistics();
        int compactions = 0;
        int overloads = 0;
        PlannedService planned = Planner.plan(Fleet.MIXED.service(8, 0).toBuilder().maxRules(maxRules).build());
        PlannedService fresh = planned;
        for (int change = 1; change <= CHANGES; change++) {
            ServiceSpec spec = change(planned.spec(), MOST + change, random);
            Plan plan = Plan.of(Planner.replan(planned, spec), Set.of(), Optional.of(planned));
            Plan freshPlan = Plan.of(Planner.plan(spec), Set.of(), Optional.of(fresh));
            Map<String, Double> before = planned.targets(Set.of());
            double least = plan.targets().keySet().stream()
                    .mapToDouble(name -> Math.max(0, plan.targets().get(name) - before.getOrDefault(name, 0.0))).sum();
            double peak = plan.worstFailure().orElseThrow().load();
            bound.accept(least);
            extra.accept(plan.moved() - least);
            afresh.accept(freshPlan.moved());
            failure.accept(peak);
            rules.accept(plan.table().rules().size());
            bricks.accept(plan.wall().bricks().size());
            compactions += plan.moved() > least + 0.01 ? 1 : 0;
            overloads += peak > 1.05 ? 1 : 0;
            if (change % PLOT_EVERY == 0) {
                plot.point("maxRules " + maxRules, change, plan.table().rules().size());
            }
            planned = plan.service();
            fresh = freshPlan.service();
        }
        table.row(maxRules, percent(bound.getAverage()), percent(bound.getAverage() + extra.getAverage()),
                percent(afresh.getAverage()), percent(extra.getMax()), compactions, rules.getMax(), bricks.getMax(),
                Numbers.decimal(failure.getMax(), 3), overloads);
    }

    /** A quarter of the changes add a replica, a quarter remove one, and the rest draw a new weight. */
    private static ServiceSpec change(ServiceSpec spec, int number, Random random) {
        int size = spec.replicas().size();
        String old = spec.replicas().get(random.nextInt(size)).name();
        ReplicaSpec drawn = Fleet.MIXED.replica(number, random);
        int kind = random.nextInt(4);
        if (kind == 0 && size < MOST) {
            return ServiceEdits.addReplica(spec, drawn);
        }
        return kind == 1 && size > FEWEST
                ? ServiceEdits.removeReplica(spec, old) : ServiceEdits.weight(spec, old, drawn.weight());
    }

    private static String percent(double share) {
        return Numbers.decimal(100 * share, 2) + "%";
    }
}
