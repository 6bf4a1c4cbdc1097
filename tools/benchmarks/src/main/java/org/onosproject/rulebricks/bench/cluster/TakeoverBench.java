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
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.Waits;
import org.onosproject.rulebricks.lab.driver.WallModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How long a switch goes without answers when its master fails, and what is left when the store has no quorum. */
@Command(name = "cluster-takeover", description = "Time until a new master answers, and life without a quorum."
        + " Needs root.")
public final class TakeoverBench implements Callable<Integer> {
    private static final int DEFAULT_TIMEOUT = 2500;
    private static final int GOAL_MILLIS = 300;
    private static final Duration CALM = Duration.ofSeconds(5);

    @Mixin
    Report report;

    @Mixin
    LabChoice labs;

    @Option(names = "--timeouts", split = ",", description = "Lower election timeouts to try, in ms (1000,500,250).")
    List<Integer> timeouts = List.of(1000, 500, 250);

    private final TextTable table = new TextTable(
            "ELECTION TIMEOUT", "FAULT", "FALSE TAKEOVERS", "SILENCE", "GOAL", "EVENTS", "LOST", "TWICE");
    private int nextSwitch = 20;

    @Override
    public Integer call() throws IOException {
        try (Lab lab = labs.open("--nodes", "3")) {
            try {
                takeover(lab, DEFAULT_TIMEOUT, "pause");
                for (int timeout : timeouts) {
                    setTimeout(lab, timeout);
                    takeover(lab, timeout, "pause");
                }
                setTimeout(lab, DEFAULT_TIMEOUT);
                takeover(lab, DEFAULT_TIMEOUT, "kill");
            } finally {
                report.table("Milliseconds without an answer, at 500 events a second", table);
            }
            withoutQuorum(lab);
        }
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
            if (fault.equals("pause")) {
                lab.run("resume", "node" + master);
                lab.rest(master).awaitStatus(source.serviceName(), "awake", now -> !now.get("stale").asBoolean());
            }
            events.cancel(true);
            emulation.awaitStragglers();
            table.row(timeout, fault.equals("kill") ? "SIGKILL" : "SIGSTOP", falseTakeovers, silence,
                    timeout + GOAL_MILLIS, source.sent(), source.unanswered(), source.repeated());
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

    private void withoutQuorum(Lab lab) {
        ServiceFile web = ServiceFile.web(1, 1, 1).with("transition", "{'mode': 'immediate'}");
        List<String> clients = Clients.ipv4(200);
        Rest rest = lab.rest();
        lab.serve(web);
        WallModel wall = rest.wall("web");
        TextTable rows = new TextTable("WITH TWO OF THREE STORE MEMBERS KILLED", "RESULT");
        lab.run("kill", "store1");
        lab.run("kill", "store2");
        long lost = System.nanoTime();
        rest.awaitStatus("web", "stale", status -> status.get("stale").asBoolean());
        rows.row("ms until reads are marked stale", millisSince(lost));
        long asked = System.nanoTime();
        int code = rest.send("PUT", "services/web", web.with("maxRules", "99").toString()).statusCode();
        rows.row("ms for a write to get " + code, millisSince(asked));
        rows.row("clients of 200 served as planned",
                200 - wall.surprises(lab.traffic().ask(clients, web.address())).size());
        lab.run("cut", "r1");
        Uninterruptibles.sleepUninterruptibly(CALM.toMillis(), TimeUnit.MILLISECONDS);
        Traffic hasty = lab.traffic().withTimeout(Duration.ofSeconds(1));
        rows.row("clients of 200 served 5 s after r1 is unplugged",
                200 - wall.surprises(hasty.ask(clients, web.address()), "r1").size());
        lab.run("start", "store1", "store2");
        long back = System.nanoTime();
        lab.awaitSettled("web", "r1");
        rows.row("ms from the quorum's return until r1 has failed over", millisSince(back));
        rows.row("clients of 200 served then", 200 - wall.surprises(hasty.ask(clients, web.address()), "r1").size());
        report.table("Without a quorum", rows);
        lab.mend();
    }

    private static long millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos);
    }
}
