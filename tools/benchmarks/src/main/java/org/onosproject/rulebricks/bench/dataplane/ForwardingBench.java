package org.onosproject.rulebricks.bench.dataplane;

import static java.util.stream.Collectors.toList;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ListMultimap;
import com.google.common.math.Quantiles;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.onosproject.rulebricks.bench.Contender;
import org.onosproject.rulebricks.bench.HaProxy;
import org.onosproject.rulebricks.bench.LabChoice;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.WallModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The same clients fetch from the same replica by three ways, in turns, so that a drifting machine hits all alike. */
@Command(name = "forwarding", description = "Connections a second and throughput, beside plain forwarding and HAProxy.")
public final class ForwardingBench implements Callable<Integer> {
    private static final String PLAIN = "plain forwarding";
    private static final int WARM_UP_ROUNDS = 2;
    private static final int DOWNLOADS = 4;
    private static final long BYTES = 25_000_000;

    @Mixin
    Report report;

    @Mixin
    LabChoice labs;

    @Option(names = "--rounds", description = "Timed rounds (${DEFAULT-VALUE}).")
    int rounds = 9;

    @Override
    public Integer call() {
        try (Lab lab = labs.open();
             PlainForwarding plain = new PlainForwarding(lab);
             Contender bricks = Contender.ruleBricks(lab, ServiceFile.web(3, 4, 1, 2));
             Contender haProxy = new HaProxy(lab, List.of("r1"), "")) {
            WallModel wall = lab.rest().wall("web");
            List<String> clients = Clients.ipv4(6000).stream()
                    .filter(client -> wall.replicaOf(client).equals("r1")).collect(toList());
            Map<String, InetSocketAddress> ways = ImmutableMap.of(PLAIN, plain.server("r1"),
                    "RuleBricks", bricks.address(), "HAProxy", haProxy.address());

            compare("Connections a second", ways, way -> Contender.ask(lab, clients, way).size());
            compare("Megabits a second", ways, way -> download(lab, clients.subList(0, DOWNLOADS), way));
        }
        report.machine();
        return 0;
    }

    /** The work returns how much it did. */
    private void compare(String title, Map<String, InetSocketAddress> ways, ToDoubleFunction<InetSocketAddress> work) {
        ListMultimap<String, Double> rates = ArrayListMultimap.create();
        List<String> order = new ArrayList<>(ways.keySet());
        for (int round = -WARM_UP_ROUNDS; round < rounds; round++) {
            Collections.rotate(order, 1);
            for (String way : order) {
                long began = System.nanoTime();
                double rate = work.applyAsDouble(ways.get(way)) / ((System.nanoTime() - began) / 1e9);
                if (round >= 0) {
                    rates.put(way, rate);
                }
            }
        }
        TextTable table = new TextTable("THROUGH", "MIN", "MEDIAN", "MAX", "OF PLAIN");
        for (String way : ways.keySet()) {
            List<Double> own = rates.get(way);
            double[] ratios = IntStream.range(0, rounds).mapToDouble(i -> own.get(i) / rates.get(PLAIN).get(i))
                    .toArray();
            table.row(way, Math.round(Collections.min(own)), Math.round(Quantiles.median().compute(own)),
                    Math.round(Collections.max(own)), Numbers.decimal(Quantiles.median().compute(ratios), 2));
        }
        report.table(title + ", over " + rounds + " rounds", table);
    }

    private static double download(Lab lab, List<String> clients, InetSocketAddress way) {
        List<CompletableFuture<String>> downloads = clients.stream()
                .map(client -> lab.traffic().download(client, way, BYTES, Duration.ZERO)).collect(toList());
        for (CompletableFuture<String> download : downloads) {
            if (!download.join().equals("r1")) {
                throw new IllegalStateException("a download from " + way + " " + download.join());
            }
        }
        return clients.size() * BYTES * 8 / 1e6;
    }
}
