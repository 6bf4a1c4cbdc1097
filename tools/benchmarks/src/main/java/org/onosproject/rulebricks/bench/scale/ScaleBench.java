package org.onosproject.rulebricks.bench.scale;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Stopwatch;
import com.google.common.collect.Streams;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onosproject.rulebricks.bench.LabChoice;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Many services, and one large one, on a real switch. The replicas are ports of the lab's four hosts, and are not
 * probed, since nothing listens there.
 */
@Command(name = "scale", description = "1,000 services of 10 replicas, and one service of 1,000. Needs root.")
public final class ScaleBench implements Callable<Integer> {
    private static final int REPLICAS = 10;
    private static final int CHANGES = 15;
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final String LIVE_HEAP = "for p in $(ip netns pids \"$(ip netns identify)\"); do"
            + " if grep -qx java /proc/$p/comm 2>/dev/null; then jcmd $p GC.class_histogram | tail -n 1; fi; done";

    @Option(names = "--services", description = "The larger number of services (1000). The smaller is a tenth.")
    int services = 1000;

    @Mixin
    LabChoice labs;

    @Mixin
    Report report;

    @Override
    public Integer call() {
        try (Lab lab = labs.open()) {
            report.machine();
            // Once beforehand, so that the smaller run does not pay for loading and compiling the code.
            measure(lab, services / 10, REPLICAS);
            TextTable table = new TextTable("Services", "Replicas", "Rules", "Created in, s", "Heap, MB",
                    "One weight changed in, ms", "Flow-mods of the others");
            for (int[] size : new int[][] {{services / 10, REPLICAS}, {services, REPLICAS}, {1, services}}) {
                table.row(measure(lab, size[0], size[1]));
            }
            report.table("Time until status is settled, and live heap above that of the idle node", table);
        }
        return 0;
    }

    private static Object[] measure(Lab lab, int count, int replicas) {
        Rest rest = lab.rest();
        long idle = liveHeap(lab);
        Stopwatch creation = Stopwatch.createStarted();
        IntStream.range(0, count).forEach(index -> rest.apply(service(index, replicas)));
        IntStream.range(0, count).forEach(index -> awaitSettled(rest, index));
        double seconds = creation.elapsed(TimeUnit.MILLISECONDS) / 1000.0;
        double megabytes = (liveHeap(lab) - idle) / 1e6;
        int rules = lab.appFlows("s1").size();

        long othersBefore = flowModsOfOthers(rest);
        long[] millis = IntStream.range(0, CHANGES).mapToLong(change -> {
            Stopwatch watch = Stopwatch.createStarted();
            rest.apply(service(0, replicas).withReplica("r1", "weight", String.valueOf(2 + change % 3)));
            awaitSettled(rest, 0);
            return watch.elapsed(TimeUnit.MILLISECONDS);
        }).sorted().toArray();
        long others = flowModsOfOthers(rest) - othersBefore;

        IntStream.range(0, count).forEach(index -> rest.delete("s" + index));
        // ONOS keeps a removed rule until a poll shows that it is gone.
        Waits.waitFor("the rules to go").atMost(PATIENCE).pollInterval(Duration.ofSeconds(1))
                .until(() -> lab.cli("flows -c"), said -> said.matches("(?s).*flowRuleCount=\\d\\b.*"));
        return new Object[] {count, replicas, rules, Numbers.decimal(seconds, 1), Numbers.decimal(megabytes, 1),
            millis[CHANGES / 2], others};
    }

    private static ServiceFile service(int index, int replicas) {
        String list = IntStream.range(0, replicas)
                .mapToObj(i -> "{'name': 'r" + (i + 1) + "', 'address': '10.0.0." + (11 + i % 4) + "', 'port': "
                        + (10_000 + index * replicas + i) + "}")
                .collect(Collectors.joining(", ", "[", "]"));
        return ServiceFile.of("s" + index, "203.0.113." + (10 + index % 100), 2000 + index / 100)
                .with("replicas", list).with("maxRules", "16384")
                .with("health", "{'type': 'none'}").with("transition", "{'mode': 'immediate'}");
    }

    private static void awaitSettled(Rest rest, int index) {
        Waits.waitFor("s" + index).atMost(PATIENCE).pollInterval(Duration.ofMillis(2))
                .until(() -> rest.status("s" + index).get("settled").asBoolean());
    }

    private static long flowModsOfOthers(Rest rest) {
        return Streams.stream(rest.get("status").get("services"))
                .filter(status -> !status.get("name").asText().equals("s0"))
                .flatMap(status -> Streams.stream(status.get("flowMods")))
                .mapToLong(JsonNode::asLong).sum();
    }

    private static long liveHeap(Lab lab) {
        String total = lab.exec("node1", "sh", "-c", LIVE_HEAP).trim();
        return Long.parseLong(total.substring(total.lastIndexOf(' ') + 1));
    }
}
