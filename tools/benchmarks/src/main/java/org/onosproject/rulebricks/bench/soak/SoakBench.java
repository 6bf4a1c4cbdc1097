package org.onosproject.rulebricks.bench.soak;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onosproject.rulebricks.bench.LabChoice;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Flow;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Keeps traffic running through random changes and faults. Nodes are killed only in the first half, since a restart
 * would hide a leak: the second half compares each process with itself.
 */
@Command(name = "soak",
        description = "Traffic through random changes and faults; fails if anything is lost. Needs root.")
public final class SoakBench implements Callable<Integer> {
    private static final List<String> REPLICAS = List.of("r1", "r2", "r3", "r4");
    private static final ServiceFile WEB = ServiceFile.web(3, 4, 1, 2)
            .with("health", "{'intervalMillis': 500}")
            .with("transition", "{'mode': 'microflow', 'idleSeconds': 15}");
    private static final int MOST_SHOWN = 30;

    @Mixin
    Report report;

    @Mixin
    LabChoice labs;

    @Option(names = "--minutes", description = "How long changes and faults go on (${DEFAULT-VALUE}).")
    double minutes = 30;

    @Option(names = "--seed", description = "Fixes the order of changes and faults (${DEFAULT-VALUE}).")
    long seed = 1;

    @Option(names = "--nodes", description = "ONOS nodes in a new lab: 1 or 3 (${DEFAULT-VALUE}).")
    String nodes = "3";

    /** Debian 12's 3.1.0 can update the wrong one of two overlapping cached flows. */
    @Option(names = "--megaflows", description = "Keep Open vSwitch's cache on. It must be 3.1.3, 3.2.1 or later.")
    boolean megaflows;

    private final Causes causes = new Causes();
    private final List<Breakage> breakages = new ArrayList<>();
    private final List<String> findings = new ArrayList<>();
    private long connections;
    private long requests;

    @Override
    public Integer call() throws InterruptedException {
        try (Lab lab = labs.open("--topology", "fabric", "--nodes", nodes)) {
            if (!megaflows) {
                lab.exec("ovs", "ovs-appctl", "upcall/disable-megaflows");
            }
            Operator operator = new Operator(lab, WEB);
            lab.awaitSettled(WEB.name());
            Chaos chaos = new Chaos(lab, WEB.name(), REPLICAS, operator, causes);
            Random seeds = new Random(seed);
            Footprint halfTime = half(lab, chaos, seeds, true);
            Footprint end = half(lab, chaos, seeds, false);
            IntStream.rangeClosed(1, lab.nodes().size()).forEach(operator::verify);
            findings.addAll(operator.losses());
            findings.addAll(end.leaksSince(halfTime));

            TextTable steps = new TextTable("Step", "Times");
            chaos.done().forEach(steps::row);
            report.table("\nSeed " + seed + ", " + Numbers.count(operator.edits(), "acknowledged edit"), steps);
            report.table(Numbers.count(connections, "connection") + ", " + Numbers.count(requests, "request"),
                    judgeBreakages());
            report.table("What a quiet system holds", end.beside(halfTime));
            lab.rest().delete(WEB.name());
            for (String name : lab.switches()) {
                Waits.waitFor(name + " to lose the app's rules").until(() -> lab.appFlows(name), List::isEmpty);
            }
        }
        report.machine();
        findings.stream().limit(MOST_SHOWN).forEach(System.out::println);
        System.out.println(findings.isEmpty() ? "Passed." : "Failed: " + Numbers.count(findings.size(), "finding"));
        return findings.isEmpty() ? 0 : 1;
    }

    /** Runs half of the time, lets everything come to rest, and holds the switches to the plan. */
    private Footprint half(Lab lab, Chaos chaos, Random seeds, boolean crashNodes) throws InterruptedException {
        Users users = new Users(lab.traffic(), WEB.address(), seeds);
        try (users) {
            chaos.run(Duration.ofSeconds((long) (minutes * 30)), new Random(seeds.nextLong()), crashNodes);
        }
        breakages.addAll(users.breakages());
        connections += users.connections();
        requests += users.requests();
        lab.rest().awaitStatus(WEB.name(), "no pin is left", status -> status.get("pins").asInt() == 0);
        int installed = lab.awaitSettled(WEB.name()).get("rules").asInt();
        findings.addAll(lab.rest().wall(WEB.name()).surprises(lab.traffic().ask(Clients.ipv4(512), WEB.address())));
        int planned = lab.rest().plan(WEB.name()).get("rules").size();
        long held = lab.appFlows("s1").stream().filter(SoakBench::isBrickOrPin).count();
        if (installed != planned || held != planned) {
            findings.add("the plan has " + planned + " rules, status " + installed + ", and the switch " + held);
        }
        return new Footprint(lab, planned);
    }

    private static boolean isBrickOrPin(Flow flow) {
        return flow.table() == 0 && flow.priority() >= 1000 && flow.priority() <= 38_000
                && flow.match().contains("nw_dst=" + ServiceFile.VIP) && flow.match().contains("tp_dst=80");
    }

    private TextTable judgeBreakages() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        String unexplained = "nothing that the manual names";
        Stream.of(Causes.DEAD_REPLICA, Causes.BEFORE_FAILOVER, Causes.TAKEOVER, unexplained)
                .forEach(cause -> counts.put(cause, 0));
        for (Breakage breakage : breakages) {
            Optional<String> cause = causes.of(breakage);
            counts.merge(cause.orElse(unexplained), 1, Integer::sum);
            if (cause.isEmpty()) {
                findings.add("broke for no reason: " + breakage);
            }
        }
        TextTable table = new TextTable("Broken because", "Connections");
        counts.forEach(table::row);
        return table;
    }
}
