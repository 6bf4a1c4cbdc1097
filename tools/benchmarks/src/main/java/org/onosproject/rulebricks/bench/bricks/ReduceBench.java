package org.onosproject.rulebricks.bench.bricks;

import static com.google.common.base.Preconditions.checkState;
import static org.onosproject.rulebricks.core.text.Numbers.decimal;
import static org.onosproject.rulebricks.core.text.Numbers.percent;

import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Reducer;
import org.onosproject.rulebricks.core.wall.Wall;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How near reduce comes to the fewest bricks, and what it costs on large walls. */
@Command(name = "reduce", description = "Bricks after reduce, beside the optimum and the paper's heuristic.")
public final class ReduceBench implements Runnable {
    @Mixin
    Report report;

    @Option(names = "--walls", description = "Small walls of each kind (${DEFAULT-VALUE}).")
    int walls = 50;

    /** The search takes most of the time, and two kinds of wall have the same orders. */
    private final Map<List<List<String>>, Integer> optima = new HashMap<>();

    @Override
    public void run() {
        TextTable small = new TextTable("Wall", "Before", "Paper", "Reduce", "Optimum", "Paper optimal",
                "Reduce optimal", "Most over");
        for (SmallWalls kind : SmallWalls.values()) {
            compare(kind, small);
        }
        report.table("Mean bricks in " + walls + " walls of each kind, over 16 leaves and 4 replicas", small);

        TextTable large = new TextTable("Policy", "Replicas", "Before", "After", "CPU seconds");
        for (PolicySpec.Type type : List.of(PolicySpec.Type.WEIGHTED, PolicySpec.Type.CHORD)) {
            for (int replicas : new int[] {10, 100, 1000}) {
                Wall wall = Planner.plan(Rings.service(replicas, PolicySpec.of(type), Orders.ALL)).wall();
                long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                Wall reduced = Reducer.reduce(wall);
                double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
                large.row(Words.keyword(type), replicas, decimal(wall.bricks().size(), 0),
                        decimal(reduced.bricks().size(), 0), decimal(seconds, 2));
            }
        }
        report.table("The policies' own walls", large);
        report.machine();
    }

    private void compare(SmallWalls kind, TextTable table) {
        double before = 0;
        double paper = 0;
        double reduced = 0;
        double fewest = 0;
        double paperOptimal = 0;
        double optimal = 0;
        int mostOver = 0;
        for (int seed = 0; seed < walls; seed++) {
            Wall wall = kind.make(new Random(seed));
            List<List<String>> orders = Orders.of(wall.bricks(), SmallWalls.DEPTH);
            List<Brick> ours = Reducer.reduce(wall).bricks();
            int theirs = PaperReduce.reduce(wall.bricks(), SmallWalls.DEPTH).size();
            int best = optima.computeIfAbsent(orders, FewestBricks::of);
            checkState(Orders.of(ours, SmallWalls.DEPTH).equals(orders), "reduce changed the plan of %s", wall);
            checkState(best <= Math.min(ours.size(), theirs), "the optimum of %s was beaten", wall);
            before += wall.bricks().size();
            paper += theirs;
            reduced += ours.size();
            fewest += best;
            paperOptimal += theirs == best ? 1 : 0;
            optimal += ours.size() == best ? 1 : 0;
            mostOver = Math.max(mostOver, ours.size() - best);
        }
        table.row(kind.title, decimal(before / walls, 2), decimal(paper / walls, 2), decimal(reduced / walls, 2),
                decimal(fewest / walls, 2), percent(paperOptimal / walls), percent(optimal / walls), mostOver);
    }
}
