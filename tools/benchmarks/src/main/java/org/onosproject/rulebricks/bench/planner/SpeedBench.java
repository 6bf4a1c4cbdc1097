package org.onosproject.rulebricks.bench.planner;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntToDoubleFunction;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.TextTable;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs {@link PlannerJmh} at two sizes, and sets the results beside their goals. */
@Command(name = "planner", description = "Time and memory to plan, replan and fail over 100 and 1,000 replicas (JMH).")
public final class SpeedBench implements Callable<Integer> {
    private static final int FEW = 100;
    private static final int MANY = 1000;
    private static final List<Map.Entry<String, String>> GOALS =
            List.of(Map.entry("plan", "1000"), Map.entry("replan", "100"), Map.entry("failure", "10"));

    @Mixin
    Report report;

    @Override
    public Integer call() throws RunnerException {
        report.machine();
        System.out.printf("This takes about two minutes.%n%n");
        Collection<RunResult> results = new Runner(new OptionsBuilder().include(PlannerJmh.class.getName())
                .param("replicas", String.valueOf(FEW), String.valueOf(MANY))
                .addProfiler(GCProfiler.class).addProfiler(CpuTimeProfiler.class)
                .shouldFailOnError(true).verbosity(VerboseMode.SILENT).build()).run();
        TextTable table = new TextTable("WEIGHTS", "FIGURE", FEW + " REPLICAS", MANY + " REPLICAS", "GOAL", "GROWTH");
        for (Fleet fleet : Fleet.values()) {
            for (Map.Entry<String, String> goal : GOALS) {
                row(table, fleet, goal.getKey() + ", ms", goal.getValue(), 3,
                        size -> find(results, goal.getKey(), fleet, size).getPrimaryResult().getScore());
                row(table, fleet, goal.getKey() + ", CPU ms", "-", 3, size -> find(results, goal.getKey(), fleet, size)
                        .getSecondaryResults().get(CpuTimeProfiler.LABEL).getScore());
            }
            row(table, fleet, "plan, MB allocated", "-", 1, size -> find(results, "plan", fleet, size)
                    .getSecondaryResults().get("gc.alloc.rate.norm").getScore() / (1 << 20));
            row(table, fleet, "bricks", "-", 0, size -> Planner.plan(fleet.service(size, 0)).wall().bricks().size());
        }
        report.table("In a heap of 256 MB. Linear growth is 10, and the goal is at most 15", table);
        return 0;
    }

    private static void row(TextTable table, Fleet fleet, String name, String goal, int decimals,
            IntToDoubleFunction figure) {
        double few = figure.applyAsDouble(FEW);
        double many = figure.applyAsDouble(MANY);
        table.row(Words.keyword(fleet), name, Numbers.decimal(few, decimals), Numbers.decimal(many, decimals), goal,
                Numbers.decimal(many / few, 1));
    }

    private static RunResult find(Collection<RunResult> results, String job, Fleet fleet, int size) {
        return results.stream().filter(result -> result.getParams().getBenchmark().endsWith("." + job)
                && result.getParams().getParam("fleet").equals(fleet.name())
                && result.getParams().getParam("replicas").equals(String.valueOf(size))).findFirst().orElseThrow();
    }
}
