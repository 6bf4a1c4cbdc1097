package org.onosproject.rulebricks.bench.load;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.bench.InputFiles;
import org.onosproject.rulebricks.bench.Plot;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.json.TrafficCsv;
import org.onosproject.rulebricks.core.load.Rebalancer;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.rules.RuleSet;
import org.onosproject.rulebricks.core.service.RebalanceSpec;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.core.wall.Brick;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Balances recorded clients twice: offline with the whole file, and in simulation from rule counters alone. */
@Command(name = "skew", description = "Balance of skewed clients, offline and from counters alone.")
public final class SkewBench implements Runnable {
    private static final int REPLICAS = 8;
    private static final int MAX_RULES = 64;
    private static final int ROUNDS = 20;
    private static final int SEEDS = 10;

    @Mixin
    Report report;

    @Parameters(arity = "1..*", paramLabel = "CSV", description = "IPv4 traffic files (prefix,requests).")
    List<Path> files;

    @Option(names = "--packets", description = "Packets counted in each round (${DEFAULT-VALUE}).")
    int packets = 100_000;

    private final PlannedService even = Planner.plan(ServiceSpec.builder().name("web")
            .vip(IpAddress.valueOf("203.0.113.10")).port(80).maxRules(MAX_RULES)
            .rebalance(RebalanceSpec.builder().enabled(true).build())
            .replicas(IntStream.rangeClosed(1, REPLICAS)
                    .mapToObj(i -> ReplicaSpec.of("r" + i, IpAddress.valueOf("10.0.0." + i), 80))
                    .collect(Collectors.toList()))
            .build());

    @Override
    public void run() {
        TextTable offline = new TextTable("FILE", "EVEN PLAN", "REBALANCED", "RULES", "ONE DEAD", "MOVED");
        TextTable online = new TextTable("FILE", "FAIR BY ROUND", "AT THE END", "SHIFTS", "MOST RULES", "ONE DEAD");
        Plot plot = new Plot("Rebalancing from counters alone", "Round", "Busiest replica's load over fair");
        for (Path file : files) {
            Demand traffic = TrafficCsv.read(InputFiles.read(file), even.spec());
            PlannedService planned = Planner.rebalance(even, traffic);
            Table table = planned.table(Set.of());
            offline.row(file.getFileName(), ratio(peak(even, traffic, Set.of())),
                    ratio(peak(planned, traffic, Set.of())), table.rules().size(),
                    ratio(worstFailure(planned, traffic)), Numbers.percent(traffic.moved(even.table(Set.of()), table)));
            Worst worst = new Worst();
            for (int seed = 0; seed < SEEDS; seed++) {
                double[] peaks = replay(traffic, new Random(seed), worst);
                for (int round = 0; seed == 0 && round <= ROUNDS; round++) {
                    plot.point(file.getFileName().toString(), round, peaks[round]);
                }
            }
            online.row(file.getFileName(), worst.fairFrom > ROUNDS ? "never" : worst.fairFrom, ratio(worst.peak),
                    worst.shifts, worst.rules, ratio(worst.failure));
        }
        report.table("Offline: the busiest of " + REPLICAS + " replicas over its fair share", offline);
        report.table("From counters, " + ROUNDS + " rounds: the worst of " + SEEDS + " seeds", online);
        report.plot("skew", plot);
    }

    /** Returns the true peak before the first round and after each. */
    private double[] replay(Demand traffic, Random random, Worst worst) {
        Rebalancer rebalancer = new Rebalancer();
        PlannedService service = even;
        double[] peaks = new double[ROUNDS + 1];
        peaks[0] = peak(service, traffic, Set.of());
        int shifts = 0;
        for (int round = 1; round <= ROUNDS; round++) {
            List<Rule> rules = RuleSet.build(List.of(), service.table(Set.of()), List.of(), rebalancer.measured(),
                    RuleSet.EMPTY).rules();
            worst.rules = Math.max(worst.rules, rules.size());
            Optional<PlannedService> shifted = rebalancer.round(service, Set.of(), count(rules, traffic, random));
            shifts += shifted.isPresent() ? 1 : 0;
            service = shifted.orElse(service);
            peaks[round] = peak(service, traffic, Set.of());
            if (peaks[round] > 1 + service.spec().rebalance().tolerance()) {
                worst.fairFrom = Math.max(worst.fairFrom, round + 1);
            }
        }
        worst.shifts = Math.max(worst.shifts, shifts);
        worst.peak = Math.max(worst.peak, peaks[ROUNDS]);
        worst.failure = Math.max(worst.failure, worstFailure(service, traffic));
        return peaks;
    }

    /** What each rule would count of packets that are drawn independently. */
    private Map<Brick, Long> count(List<Rule> rules, Demand traffic, Random random) {
        Map<String, Double> shares = traffic.shares(Table.of(rules.stream()
                .map(rule -> Brick.of(rule.clients(), rule.clients().toString())).collect(Collectors.toList())));
        Map<Brick, Long> counts = new HashMap<>();
        for (Rule rule : rules) {
            double mean = packets * shares.getOrDefault(rule.clients().toString(), 0.0);
            counts.put(Brick.of(rule.clients(), rule.replica().orElseThrow()),
                    Math.max(0, Math.round(mean + Math.sqrt(mean) * random.nextGaussian())));
        }
        return counts;
    }

    private static double worstFailure(PlannedService service, Demand traffic) {
        return service.active().stream().mapToDouble(dead -> peak(service, traffic, Set.of(dead))).max().orElseThrow();
    }

    private static double peak(PlannedService service, Demand traffic, Set<String> down) {
        return Collections.max(traffic.shares(service.table(down)).values()) * (REPLICAS - down.size());
    }

    private static String ratio(double value) {
        return Numbers.decimal(value, 3);
    }

    /** The worst of each figure over the seeds. */
    private static final class Worst {
        private int fairFrom;
        private int shifts;
        private int rules;
        private double peak;
        private double failure;
    }
}
