package org.onosproject.rulebricks.bench.bricks;

import static org.onosproject.rulebricks.core.service.PolicySpec.BrickSizes.FIXED;
import static org.onosproject.rulebricks.core.service.PolicySpec.BrickSizes.VARIABLE;
import static org.onosproject.rulebricks.core.text.Numbers.decimal;
import static org.onosproject.rulebricks.core.text.Numbers.percent;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.rulebricks.bench.InputFiles;
import org.onosproject.rulebricks.bench.Plot;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.json.TrafficCsv;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.core.wall.Brick;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Figures 9, 10 and 11 of the RuleBricks paper, with its random ids and with the chord policy's. */
@Command(name = "chord", description = "Rules and balance of Chord rings: figures 9 to 11 of the RuleBricks paper.")
public final class ChordBench implements Runnable {
    private static final int TRIALS = 10;
    /** The ring of figure 10, which figure 11 uses too. */
    private static final int REPLICAS = 10;
    private static final int NODES = 4;
    private static final int FIGURE_9_NODES = 16;
    private static final int MOST_REPLICAS = 64;
    private static final int SKEWED_LENGTH = 12;

    @Mixin
    Report report;

    @Parameters(paramLabel = "CSV", description = "IPv4 traffic files, as further cases for figure 11.")
    List<Path> traffic = new ArrayList<>();

    @Override
    public void run() {
        figure9();
        figure10();
        figure11();
    }

    private void figure9() {
        TextTable table = new TextTable("Replicas", "Leaves", "Random ids: bricks", "rules", "bound", "peak",
                "Policy: rules", "bound", "peak");
        Plot plot = new Plot("Active rules, with 16 virtual nodes and fixed bricks", "Replicas", "Rules");
        Demand even = Demand.measured(Map.of(Orders.ALL, 1.0));
        double[] saved = new double[3];
        for (int count = 2; count <= MOST_REPLICAS; count++) {
            int replicas = count;
            int level = level(replicas, FIGURE_9_NODES);
            List<Table> random = trials(seed -> Rings.withRandomIds(replicas, FIGURE_9_NODES, Orders.ALL, level, seed));
            Table policy = Rings.table(Rings.chord(replicas, FIGURE_9_NODES, FIXED, Orders.ALL));
            double leaves = 1 << level;
            double[] rules = {mean(random, each -> each.pieces().size()), mean(random, each -> each.rules().size()),
                policy.rules().size()};
            Arrays.setAll(saved, i -> saved[i] + (1 - rules[i] / leaves) / (MOST_REPLICAS - 1));
            plot.point("One rule a leaf", replicas, leaves).point("Random ids, siblings merged", replicas, rules[0])
                    .point("Random ids, fewest rules", replicas, rules[1]).point("chord policy", replicas, rules[2]);
            if (IntMath.isPowerOfTwo(replicas) || replicas % 12 == 0) {
                table.row(replicas, decimal(leaves, 0), decimal(rules[0], 0), decimal(rules[1], 0),
                        decimal(mean(random, ChordBench::bound), 0),
                        decimal(mean(random, each -> peak(each, even, replicas)), 2),
                        decimal(policy.rules().size(), 0), bound(policy),
                        decimal(peak(policy, even, replicas), 2));
            }
        }
        table.row("Saved", "", percent(saved[0]), percent(saved[1]), "", "", percent(saved[2]), "", "");
        report.table("Figure 9. The savings are means over 2 to 64 replicas; the paper's is 51%", table);
        report.plot("chord-rules", plot);
    }

    private void figure10() {
        TextTable table = new TextTable("Bits", "Any id: bricks", "least", "most", "rules", "Fixed ids: rules",
                "Policy: variable", "fixed");
        Plot plot = new Plot("Active rules for 10 replicas of 4 virtual nodes", "Bits in the address space", "Rules");
        for (int bits = 8; bits <= 32; bits += 4) {
            Prefix clients = Prefix.parse("0.0.0.0/" + (32 - bits));
            List<Table> any = trials(seed -> Rings.withRandomIds(REPLICAS, NODES, clients, 32, seed));
            List<Table> fixedIds = trials(seed -> Rings.withRandomIds(REPLICAS, NODES, clients,
                    clients.length() + level(REPLICAS, NODES), seed));
            IntSummaryStatistics bricks = any.stream().mapToInt(each -> within(clients, each)).summaryStatistics();
            double rules = mean(any, each -> each.rules().size());
            int variable = Rings.table(Rings.chord(REPLICAS, NODES, VARIABLE, clients)).rules().size();
            int fixed = Rings.table(Rings.chord(REPLICAS, NODES, FIXED, clients)).rules().size();
            table.row(bits, decimal(bricks.getAverage(), 0), bricks.getMin(), decimal(bricks.getMax(), 0),
                    decimal(rules, 0),
                    decimal(mean(fixedIds, each -> each.rules().size()), 0), variable, fixed);
            plot.point("Any id, siblings merged", bits, bricks.getAverage()).point("Any id, fewest rules", bits, rules)
                    .point("chord, variable", bits, variable).point("chord, fixed", bits, fixed);
        }
        report.table("Figure 10", table);
        report.plot("chord-bits", plot);
    }

    private void figure11() {
        TextTable table = new TextTable("Load", "Any id", "Fixed, unaware", "Fixed", "bound", "Variable", "rules");
        Plot plot = new Plot("Busiest of 10 replicas under skewed load", "Zipf exponent", "Load over the fair share");
        for (int tenths = 0; tenths <= 14; tenths += 2) {
            double exponent = tenths / 10.0;
            double[] peaks = balance("Zipf " + decimal(exponent, 1), trials(seed -> zipf(exponent, seed)), table);
            plot.point("Any id, at random", exponent, peaks[0]).point("Fixed, load unknown", exponent, peaks[1])
                    .point("Fixed, load known", exponent, peaks[2]).point("Variable, load known", exponent, peaks[3]);
        }
        for (Path file : traffic) {
            balance(file.getFileName().toString(),
                    List.of(Demand.measured(TrafficCsv.requests(InputFiles.read(file)))), table);
        }
        report.table("Figure 11. The busiest replica's load over its fair share; 1 is the best there is", table);
        report.plot("chord-skew", plot);
    }

    private static double[] balance(String name, List<Demand> loads, TextTable table) {
        ServiceSpec fixed = Rings.chord(REPLICAS, NODES, FIXED, Orders.ALL);
        ServiceSpec variable = Rings.chord(REPLICAS, NODES, VARIABLE, Orders.ALL);
        List<Table> any = trials(seed -> Rings.withRandomIds(REPLICAS, NODES, Orders.ALL, 32, seed));
        double[] peaks = {
            mean(loads, load -> mean(any, each -> peak(each, load, REPLICAS))),
            mean(loads, load -> peak(Rings.table(fixed), load, REPLICAS)),
            mean(loads, load -> peak(Rings.table(fixed, load), load, REPLICAS)),
            mean(loads, load -> peak(Rings.table(variable, load), load, REPLICAS))};
        // A fixed brick cannot be split, so whoever has the heaviest has at least that.
        double bound = mean(loads, load -> Math.max(1, REPLICAS * Orders.leaves(Orders.ALL, level(REPLICAS, NODES))
                .stream().mapToDouble(load::share).max().orElseThrow()));
        table.row(name, decimal(peaks[0], 2), decimal(peaks[1], 2), decimal(peaks[2], 2), decimal(bound, 2),
                decimal(peaks[3], 2), decimal(mean(loads, load -> Rings.table(variable, load).rules().size()), 0));
        return peaks;
    }

    private static Demand zipf(double exponent, Random random) {
        List<Prefix> prefixes = new ArrayList<>(Orders.leaves(Orders.ALL, SKEWED_LENGTH));
        Collections.shuffle(prefixes, random);
        Map<Prefix, Double> requests = new HashMap<>();
        prefixes.forEach(prefix -> requests.put(prefix, StrictMath.pow(requests.size() + 1, -exponent)));
        return Demand.measured(requests);
    }

    /** The level of the policy's fixed bricks: at least two for each virtual node. */
    private static int level(int replicas, int nodes) {
        return IntMath.log2(2 * replicas * nodes, RoundingMode.CEILING);
    }

    /** No table has fewer rules, wherever the ids lie: past the first, a rule adds two changes of replica at most. */
    private static int bound(Table table) {
        List<Brick> pieces = table.pieces();
        int changes = 0;
        for (int i = 1; i < pieces.size(); i++) {
            changes += pieces.get(i).replica().equals(pieces.get(i - 1).replica()) ? 0 : 1;
        }
        return 1 + (changes + 1) / 2;
    }

    private static int within(Prefix clients, Table table) {
        return (int) table.pieces().stream().filter(piece -> clients.overlaps(piece.prefix())).count();
    }

    private static double peak(Table table, Demand demand, int replicas) {
        return replicas * Collections.max(demand.shares(table).values());
    }

    private static <T> List<T> trials(Function<Random, T> trial) {
        Random random = new Random(0);
        return Stream.generate(() -> trial.apply(random)).limit(TRIALS).collect(Collectors.toList());
    }

    private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).average().orElseThrow();
    }
}
