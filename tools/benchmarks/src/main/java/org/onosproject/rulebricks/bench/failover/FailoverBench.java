package org.onosproject.rulebricks.bench.failover;

import com.google.common.math.Quantiles;
import org.onosproject.rulebricks.bench.LabChoice;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.WallModel;
import org.onosproject.rulebricks.lab.driver.Watch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;

/** Times a replica's death from the side of one of its clients, which opens a new connection every few milliseconds. */
@Command(name = "failover", description = "Time from a replica's death until its clients are served again. Needs root.")
public final class FailoverBench implements Callable<Integer> {
    private static final int FALL = 3;
    private static final int GOAL_MILLIS = 100;
    private static final int SWITCH_GOAL_MILLIS = 20;
    private static final Duration PERIOD = Duration.ofMillis(2);
    private static final List<String> CLIENTS = Clients.ipv4(64);

    @Mixin
    Report report;

    @Mixin
    LabChoice labs;

    @Option(names = "--deaths", description = "Deaths timed in each row (${DEFAULT-VALUE}).")
    int deaths = 9;

    private final Random random = new Random(1);
    private final TextTable table = new TextTable("DEATH", "FAILOVER", "INTERVAL", "MIN", "MEDIAN", "MAX", "GOAL");

    @Override
    public Integer call() throws InterruptedException {
        try (Lab lab = labs.open()) {
            outage(lab, service("controller", 1000), "cut", "r1", 0);
            row(lab, "cut", "controller", 1000, GOAL_MILLIS);
            row(lab, "cut", "switch", 1000, SWITCH_GOAL_MILLIS);
            row(lab, "kill", "controller", 100, FALL * 100 + GOAL_MILLIS);
            row(lab, "kill", "controller", 1000, FALL * 1000 + GOAL_MILLIS);
        }
        report.table("Milliseconds without new connections, over " + deaths + " deaths, with fall " + FALL, table);
        report.machine();
        return 0;
    }

    private void row(Lab lab, String fault, String failover, int intervalMillis, int goal) throws InterruptedException {
        List<Double> outages = new ArrayList<>();
        for (int i = 0; i < deaths; i++) {
            // Deaths are spread evenly over the time between two probes.
            int delay = fault.equals("kill") ? (int) ((i + random.nextDouble()) * intervalMillis / deaths) : 0;
            outages.add(outage(lab, service(failover, intervalMillis), fault, "r" + (1 + i % 4), delay));
        }
        table.row(fault.equals("cut") ? "port down" : "process killed", failover, intervalMillis,
                Numbers.decimal(Collections.min(outages), 1), Numbers.decimal(Quantiles.median().compute(outages), 1),
                Numbers.decimal(Collections.max(outages), 1), goal);
    }

    /** The service is made anew each time, since a replica that keeps dying is held out for longer and longer. */
    private static double outage(Lab lab, ServiceFile service, String fault, String victim, int delayMillis)
            throws InterruptedException {
        lab.serve(service);
        WallModel wall = lab.rest().wall(service.name());
        List<String> surprises = wall.surprises(lab.traffic().ask(CLIENTS, service.address()));
        if (!surprises.isEmpty()) {
            throw new IllegalStateException("the service does not work: " + surprises);
        }
        String client = CLIENTS.stream().filter(one -> wall.replicaOf(one).equals(victim)).findFirst().orElseThrow();
        try (Watch watch = lab.traffic().watch(client, service.address(), PERIOD)) {
            watch.awaitAnswerFrom(victim);
            Thread.sleep(delayMillis);
            lab.run(fault, victim);
            return watch.gap(victim, wall.replicaOf(client, victim)).toNanos() / 1e6;
        } finally {
            lab.rest().delete(service.name());
            lab.run(fault.equals("cut") ? "heal" : "start", victim);
        }
    }

    private static ServiceFile service(String failover, int intervalMillis) {
        return ServiceFile.web(3, 4, 1, 2).with("failover", "'" + failover + "'")
                .with("health", "{'type': 'tcp', 'fall': " + FALL + ", 'intervalMillis': " + intervalMillis + "}")
                .with("transition", "{'mode': 'immediate'}");
    }
}
