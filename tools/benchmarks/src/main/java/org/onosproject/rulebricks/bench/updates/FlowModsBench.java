package org.onosproject.rulebricks.bench.updates;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.algebra.Entry;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Table 1 of Wen et al. */
@Command(name = "flow-mods", description = "Flow-mods per update of ClassBench filter sets, beside naive and optimum.")
public final class FlowModsBench implements Runnable {
    private static final int ROUNDS = 100;
    private static final int PACKETS_PER_ROUND = 50;

    @Mixin
    Report report;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "ClassBench filter sets.")
    List<Path> files;

    @Option(names = "--anywhere", description = "Puts each new filter at a random position, not at its own.")
    boolean anywhere;

    @Override
    public void run() {
        TextTable table = new TextTable("SET", "FILTERS", "RULES", "REPLACED", "NAIVE", "OURS", "OPTIMUM", "RATIO");
        for (Path file : files) {
            List<Entry<Integer>> filters = FilterSets.read(file);
            for (int percent = 2; percent <= 6; percent += 2) {
                Churn churn = new Churn(filters, filters.size() - filters.size() / 10, anywhere, percent);
                Means means = new Means(churn, percent);
                table.row(FilterSets.name(file), churn.filters().size(), Math.round(means.rules), percent + "%",
                        Numbers.decimal(means.naive, 1), Numbers.decimal(means.ours, 1),
                        Numbers.decimal(means.optimum, 1),
                        means.optimum == 0 ? "-" : Numbers.decimal(means.ours / means.optimum, 3));
            }
        }
        report.table("Mean flow-mods of " + ROUNDS + " successive updates. A change of priority counts two.", table);
    }

    private static final class Means {
        double rules;
        double naive;
        double ours;
        double optimum;

        Means(Churn churn, int percent) {
            Random random = new Random(percent);
            FilterTable old = FilterTable.EMPTY.next(churn.filters());
            for (int round = 0; round < ROUNDS; round++) {
                churn.replace(percent);
                FilterTable next = old.next(churn.filters());
                next.verify(churn.filters(), random, PACKETS_PER_ROUND);
                rules += next.rules().size() / (double) ROUNDS;
                naive += old.consecutive().flowModsTo(next.consecutive()) / (double) ROUNDS;
                ours += old.flowModsTo(next) / (double) ROUNDS;
                optimum += old.level().flowModsTo(next.level()) / (double) ROUNDS;
                old = next;
            }
        }
    }
}
