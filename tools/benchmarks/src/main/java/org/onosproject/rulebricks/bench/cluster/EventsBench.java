package org.onosproject.rulebricks.bench.cluster;

import com.google.common.math.Quantiles;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;
import org.onosproject.rulebricks.bench.LabChoice;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.log.ReplicatedLog;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.Waits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The rate of the whole cycle from packet-in to commit, and how far another node's view lags behind it. */
@Command(name = "cluster-events", description = "Exactly-once events a second, and the lag of views. Needs root.")
public final class EventsBench implements Callable<Integer> {
    private static final int SWITCHES = 16;
    private static final int FULL_BATCH = 1000;
    private static final int ALL = Integer.MAX_VALUE;
    private static final Duration PACE = Duration.ofMillis(5);
    /** Asking without a pause would take a third of the machine. */
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(250);

    @Mixin
    Report report;

    @Mixin
    LabChoice labs;

    @Option(names = "--nodes", description = "1 or 3 (${DEFAULT-VALUE}).")
    int nodes = 3;

    @Option(names = "--seconds", description = "The time of each row (${DEFAULT-VALUE}).")
    int seconds = 10;

    private final TextTable rates = new TextTable("CONSISTENCY", "SWITCHES", "BATCH", "EVENTS/S", "OF LOCAL");
    private final Map<Integer, Double> local = new HashMap<>();

    @Override
    public Integer call() throws IOException {
        try (Lab lab = labs.open("--nodes", String.valueOf(nodes));
                Emulation emulation = new Emulation(lab, 1, SWITCHES)) {
            Duration time = Duration.ofSeconds(seconds);
            emulation.serve("local");
            emulation.flood(SWITCHES, time, ALL);
            for (int count : List.of(1, 4, SWITCHES)) {
                local.put(count, emulation.flood(count, time, ALL));
                rates.row("local", count, "-", Math.round(local.get(count)), "-");
            }
            emulation.serve("exactly-once");
            emulation.flood(SWITCHES, time, ALL);
            for (int count : List.of(1, 4, SWITCHES)) {
                row(count, FULL_BATCH, emulation.flood(count, time, ALL));
            }
            for (int batch : List.of(100, 10)) {
                setBatch(lab, batch);
                row(SWITCHES, batch, emulation.flood(SWITCHES, time, 16 * batch));
            }
            setBatch(lab, FULL_BATCH);
            report.table("Events answered by one master, of " + lab.nodes().size() + " nodes. Of "
                    + emulation.sum(EmulatedSwitch::sent) + " events, " + emulation.sum(EmulatedSwitch::unanswered)
                    + " were lost and " + emulation.sum(EmulatedSwitch::repeated) + " answered twice", rates);
            if (lab.nodes().size() > 1) {
                views(lab, emulation, time);
            }
        }
        report.machine();
        return 0;
    }

    private void row(int count, int batch, double rate) {
        rates.row("exactly-once", count, batch, Math.round(rate), Numbers.decimal(rate / local.get(count), 2));
    }

    private static void setBatch(Lab lab, int events) {
        lab.cli("cfg set org.onosproject.rulebricks.manager.platform.Settings logBatchEvents " + events);
        // Nodes take a setting in at the log's next tick.
        Uninterruptibles.sleepUninterruptibly(4 * ReplicatedLog.TICK.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void views(Lab lab, Emulation emulation, Duration time) {
        TextTable table = new TextTable("UPDATE", "OFFERED/S", "APPLIED/S", "MEDIAN LAG", "WORST LAG");
        EmulatedSwitch source = emulation.switches.get(0);
        Rest standby = lab.rest(2);
        ToLongFunction<EmulatedSwitch> applied =
                each -> standby.status(each.serviceName()).get("loggedPackets").asLong();
        for (int rate : List.of(1_000, 5_000, ALL)) {
            long before = emulation.sum(applied);
            long offset = applied.applyAsLong(source) - source.sent();
            long began = System.nanoTime();
            List<Double> lags = new ArrayList<>();
            Future<?> events = rate == ALL ? CompletableFuture.runAsync(() -> emulation.flood(SWITCHES, time, ALL))
                    : emulation.trickle((int) (rate * PACE.toMillis() / 1000), PACE);
            while (System.nanoTime() < began + time.toNanos()) {
                long target = source.sent() + offset;
                lags.add(millisUntil(() -> applied.applyAsLong(source) >= target));
                Uninterruptibles.sleepUninterruptibly(BETWEEN_LOOKS.toMillis(), TimeUnit.MILLISECONDS);
            }
            double reached = (emulation.sum(applied) - before) * 1e9 / (System.nanoTime() - began);
            events.cancel(true);
            emulation.awaitStragglers();
            table.row("logged packet", rate == ALL ? "flood" : rate, Math.round(reached), median(lags),
                    Math.round(Collections.max(lags)));
        }
        List<Double> lags = new ArrayList<>();
        long began = System.nanoTime();
        for (int rules = 100; System.nanoTime() < began + time.toNanos(); rules++) {
            int edit = rules;
            lab.rest().apply(source.service("exactly-once").with("maxRules", String.valueOf(edit)));
            lags.add(millisUntil(
                    () -> standby.get("services/" + source.serviceName()).get("maxRules").asInt() == edit));
        }
        table.row("edit, one at a time", "-", lags.size() / seconds, median(lags), Math.round(Collections.max(lags)));
        report.table("Updates of node 2's view, with lags in ms that include asking it over REST", table);
    }

    private static long median(List<Double> values) {
        return Math.round(Quantiles.median().compute(values));
    }

    private static double millisUntil(Callable<Boolean> condition) {
        long began = System.nanoTime();
        Waits.waitFor("node 2").pollInterval(Duration.ofMillis(25)).until(condition);
        return (System.nanoTime() - began) / 1e6;
    }
}
