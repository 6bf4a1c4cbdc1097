package org.onosproject.rulebricks.bench.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.onosproject.rulebricks.bench.LabChoice;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.Waits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How long a switch goes without answers when its master fails. */
@Command(name = "cluster-takeover", description = "Time until a new master answers. Needs root.")
public final class TakeoverBench implements Callable<Integer> {
    private static final int DEFAULT_TIMEOUT = 2500;
    private static final int GOAL_MILLIS = 300;
    private static final Duration CALM = Duration.ofSeconds(5);

    @Mixin
    Report report;

    @Mixin
    LabChoice labs;

    @Option(names = "--timeouts", split = ",", description = "Lower election timeouts to try, in ms (1000,500).")
    List<Integer> timeouts = List.of(1000, 500);

    @Option(names = "--times", description = "How often the master is paused at each timeout (${DEFAULT-VALUE}).")
    int times = 3;

    private final TextTable table = new TextTable("ELECTION TIMEOUT", "FAULT", "FALSE TAKEOVERS", "SILENCE", "GOAL",
            "OF THAT AFTER ELECTION", "EVENTS", "LOST", "TWICE");
    private int nextSwitch = 20;

    @Override
    public Integer call() throws IOException {
        try (Lab lab = labs.open("--nodes", "3")) {
            for (int i = 0; i < times; i++) {
                takeover(lab, DEFAULT_TIMEOUT, "pause");
            }
            takeover(lab, DEFAULT_TIMEOUT, "kill");
            for (int timeout : timeouts) {
                setTimeout(lab, timeout);
                for (int i = 0; i < times; i++) {
                    takeover(lab, timeout, "pause");
                }
            }
            setTimeout(lab, DEFAULT_TIMEOUT);
        }
        report.table("Milliseconds without an answer, at 500 events a second", table);
        report.machine();
        return 0;
    }

    /** Only a switch that connects after a change of the timeout has its master elected under the new one. */
    private void takeover(Lab lab, int timeout, String fault) throws IOException {
        try (Emulation emulation = new Emulation(lab, nextSwitch++, 1)) {
            EmulatedSwitch source = emulation.switches.get(0);
            emulation.serve("exactly-once");
            Future<?> events = emulation.trickle(1, Duration.ofMillis(2));
            Uninterruptibles.sleepUninterruptibly(CALM.toMillis(), TimeUnit.MILLISECONDS);
            int falseTakeovers = source.masterChanges();
            int master = source.master();
            source.takeLongestSilence();
            lab.run(fault, "node" + master);
            int sent = source.sent();
            Waits.waitFor("another master").until(() -> source.master() != master && source.answers() > sent);
            long silence = source.takeLongestSilence().toMillis();
            long afterElection = source.silenceSinceElection().toMillis();
            if (fault.equals("pause")) {
                lab.run("resume", "node" + master);
                lab.rest(master).awaitStatus(source.serviceName(), "awake", now -> !now.get("stale").asBoolean());
            }
            events.cancel(true);
            emulation.awaitStragglers();
            table.row(timeout, fault.equals("kill") ? "SIGKILL" : "SIGSTOP", falseTakeovers, silence,
                    timeout + GOAL_MILLIS, afterElection, source.sent(), source.unanswered(), source.repeated());
            System.out.println(fault + " at a timeout of " + timeout + " ms: " + silence + " ms");
            lab.mend();
        }
    }

    private static void setTimeout(Lab lab, int millis) {
        String path = "/onos/v1/configuration/org.onosproject.store.cluster.impl.DistributedLeadershipStore";
        lab.rest().call("POST", path, "{\"electionTimeoutMillis\": \"" + millis + "\"}");
        for (int node = 1; node <= lab.nodes().size(); node++) {
            Rest rest = lab.rest(node);
            Waits.waitFor("the timeout")
                    .until(() -> rest.get(path).findValue("electionTimeoutMillis").asInt() == millis);
        }
    }
}
