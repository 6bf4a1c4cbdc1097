package org.onosproject.rulebricks.bench.dataplane;

import com.google.common.math.Quantiles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.onosproject.rulebricks.bench.Contender;
import org.onosproject.rulebricks.bench.HaProxy;
import org.onosproject.rulebricks.bench.LabChoice;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Watch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times a replica's death from the side of one of its clients, which opens a new connection every 2 ms. */
@Command(name = "failover", description = "Time from a replica's death until its clients are served again.")
public final class FailoverBench implements Callable<Integer> {
    private static final int FALL = 3;
    private static final int QUICK = 100;
    private static final int DEFAULT = 1000;
    private static final int GOAL_MILLIS = 100;
    private static final int SWITCH_GOAL_MILLIS = 20;
    private static final Duration PERIOD = Duration.ofMillis(2);
    private static final List<String> CLIENTS = Clients.ipv4(64);
    private static final List<String> REPLICAS = List.of("r1", "r2", "r3", "r4");

    @Mixin
    Report report;

    @Mixin
    LabChoice labs;

    @Option(names = "--deaths", description = "Deaths timed in each row (${DEFAULT-VALUE}).")
    int deaths = 5;

    private final TextTable table = new TextTable("DEATH", "WHO ACTS", "INTERVAL", "MIN", "MEDIAN", "MAX", "GOAL");
    private Lab lab;

    @Override
    public Integer call() throws InterruptedException {
        try (Lab opened = labs.open()) {
            lab = opened;
            outage(() -> ruleBricks("controller", DEFAULT), Death.PORT_DOWN, "r1", 0);
            row(Death.PORT_DOWN, "switch", QUICK, SWITCH_GOAL_MILLIS, () -> ruleBricks("switch", QUICK));
            row(Death.PORT_DOWN, "controller", QUICK, GOAL_MILLIS, () -> ruleBricks("controller", QUICK));
            for (int interval : List.of(DEFAULT, QUICK)) {
                row(Death.PROCESS_KILLED, "controller", interval, FALL * interval + GOAL_MILLIS,
                        () -> ruleBricks("controller", interval));
            }
            PlainForwarding plain = new PlainForwarding(lab);
            try (plain) {
                row(Death.PORT_DOWN, "HAProxy", QUICK, "", this::haProxy);
                row(Death.PROCESS_KILLED, "HAProxy", QUICK, "", this::haProxy);
                row(Death.PROCESS_KILLED, "HAProxy, redispatch", QUICK, "", () -> haProxy("option redispatch 1"));
            }
        }
        report.table("Milliseconds without new connections, over " + deaths + " deaths, with fall " + FALL, table);
        report.machine();
        return 0;
    }

    private void row(Death death, String actor, int intervalMillis, Object goal, Supplier<Contender> start)
            throws InterruptedException {
        System.err.println("Timing: " + death + ", " + actor);
        List<Double> outages = new ArrayList<>();
        for (int i = 0; i < deaths; i++) {
            // Deaths are spread evenly over the time between two probes.
            outages.add(outage(start, death, REPLICAS.get(i % REPLICAS.size()), i * intervalMillis / deaths));
        }
        table.row(death, actor, intervalMillis, Numbers.decimal(Collections.min(outages), 1),
                Numbers.decimal(Quantiles.median().compute(outages), 1), Numbers.decimal(Collections.max(outages), 1),
                goal);
    }

    /** The balancer starts anew each time, since a replica that keeps dying is held out for longer and longer. */
    private double outage(Supplier<Contender> start, Death death, String victim, int delayMillis)
            throws InterruptedException {
        double millis;
        try (Contender balancer = start.get()) {
            Map<String, String> answers = Contender.ask(lab, CLIENTS, balancer.address());
            String client = CLIENTS.stream().filter(one -> answers.get(one).equals(victim)).findFirst().orElseThrow();
            try (Watch watch = lab.traffic().watch(client, balancer.address(), PERIOD)) {
                watch.awaitAnswerFrom(victim);
                Thread.sleep(delayMillis);
                lab.run(death.fault, victim);
                millis = watch.gapAfter(victim).toNanos() / 1e6;
            }
        }
        lab.run(death.cure, victim);
        return millis;
    }

    private Contender ruleBricks(String failover, int intervalMillis) {
        return Contender.ruleBricks(lab, ServiceFile.web(1, 1, 1, 1).with("failover", "'" + failover + "'")
                .with("health", "{'type': 'tcp', 'fall': " + FALL + ", 'intervalMillis': " + intervalMillis + "}")
                .with("transition", "{'mode': 'immediate'}"));
    }

    private Contender haProxy(String... settings) {
        return new HaProxy(lab, REPLICAS, "check inter " + QUICK + " fall " + FALL + " rise 2", settings);
    }

    private enum Death {
        PORT_DOWN("cut", "heal"), PROCESS_KILLED("kill", "start");

        final String fault;
        final String cure;

        Death(String fault, String cure) {
            this.fault = fault;
            this.cure = cure;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }
}
