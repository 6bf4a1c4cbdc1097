package org.onosproject.rulebricks.bench.scale;

import static com.google.common.base.Preconditions.checkState;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Stopwatch;
import com.google.common.collect.Streams;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.onosproject.rulebricks.bench.LabChoice;
import org.onosproject.rulebricks.bench.NodeJvm;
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
    private static final int HEAP_LOOKS = 8;
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final Duration AT_REST = Duration.ofSeconds(20);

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
            create(lab.rest(), services / 10, REPLICAS);
            delete(lab, services / 10);
            TextTable table = new TextTable("Services", "Replicas", "Rules", "Created in, s", "Heap, MB",
                    "At rest, % of a core", "One weight changed in, ms", "Flow-mods of the others", "Export, MB");
            for (int[] size : new int[][] {{services / 10, REPLICAS}, {services, REPLICAS}, {1, services}}) {
                Object[] row = measure(lab, size[0], size[1]);
                System.out.println(Arrays.toString(row));
                table.row(row);
            }
            report.table("Time until status is settled, and live heap above that of the idle node", table);
        }
        return 0;
    }

    private static Object[] measure(Lab lab, int count, int replicas) {
        Rest rest = lab.rest();
        NodeJvm jvm = new NodeJvm(lab, 1);
        long idle = liveHeap(jvm);
        Stopwatch creation = Stopwatch.createStarted();
        create(rest, count, replicas);
        double seconds = creation.elapsed(TimeUnit.MILLISECONDS) / 1000.0;
        // ONOS pauses its polls after a burst of flow-mods, and they are most of the cost at rest.
        IntStream.range(0, count).forEach(index -> Waits.waitFor("the counters of s" + index).atMost(PATIENCE)
                .until(() -> rest.status("s" + index).get("prefixes").size() > 0));
        long processor = processorAtRest(jvm);
        double megabytes = (liveHeap(jvm) - idle) / 1e6;
        int rules = lab.appFlows("s1").size();

        long othersBefore = flowModsOfOthers(rest);
        long[] millis = IntStream.range(0, CHANGES).mapToLong(change -> {
            Stopwatch watch = Stopwatch.createStarted();
            rest.apply(service(0, replicas).withReplica("r1", "weight", String.valueOf(2 + change % 3)));
            awaitSettled(rest, 0);
            return watch.elapsed(TimeUnit.MILLISECONDS);
        }).sorted().toArray();
        long others = flowModsOfOthers(rest) - othersBefore;

        String export = rest.send("GET", "export", "").body();
        checkState(rest.call("POST", "import?dryRun=true", export).size() == count, "the export is not whole");

        delete(lab, count);
        return new Object[] {count, replicas, rules, Numbers.decimal(seconds, 1), Numbers.decimal(megabytes, 1),
            processor, millis[CHANGES / 2], others, Numbers.decimal(export.length() / 1e6, 1)};
    }

    private static void create(Rest rest, int count, int replicas) {
        IntStream.range(0, count).forEach(index -> rest.apply(service(index, replicas)));
        IntStream.range(0, count).forEach(index -> awaitSettled(rest, index));
    }

    private static void delete(Lab lab, int count) {
        IntStream.range(0, count).forEach(index -> lab.rest().delete("s" + index));
        // ONOS keeps a removed rule until a poll shows that it is gone.
        Waits.waitFor("the rules to go").atMost(PATIENCE).pollInterval(Duration.ofSeconds(1))
                .until(() -> lab.cli("flows -c"), said -> said.matches("(?s).*flowRuleCount=\\d\\b.*"));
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

    /** The least of several looks. A poll under way holds the whole table once more, and a large one takes seconds. */
    private static long liveHeap(NodeJvm jvm) {
        return LongStream.range(0, HEAP_LOOKS).map(look -> {
            Uninterruptibles.sleepUninterruptibly(1, TimeUnit.SECONDS);
            return jvm.liveHeap().values().stream().mapToLong(Long::longValue).sum();
        }).min().orElseThrow();
    }

    /** In percent of one core. */
    private static long processorAtRest(NodeJvm jvm) {
        Duration before = jvm.processorTime();
        Uninterruptibles.sleepUninterruptibly(AT_REST.toSeconds(), TimeUnit.SECONDS);
        return jvm.processorTime().minus(before).multipliedBy(100).dividedBy(AT_REST);
    }
}
