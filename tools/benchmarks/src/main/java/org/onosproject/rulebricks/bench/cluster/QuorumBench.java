package org.onosproject.rulebricks.bench.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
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

/** What is left while the store has no quorum, and how soon all works again. */
@Command(name = "cluster-quorum", description = "Life without the store's quorum. Needs root.")
public final class QuorumBench implements Callable<Integer> {
    private static final ServiceFile WEB = ServiceFile.web(1, 1, 1).with("transition", "{'mode': 'immediate'}");
    private static final List<String> CLIENTS = Clients.ipv4(60);
    private static final Duration TIME_TO_FAIL_OVER = Duration.ofSeconds(5);
    private static final Duration LATER = Duration.ofMinutes(1);

    @Mixin
    Report report;

    @Mixin
    LabChoice labs;

    @Override
    public Integer call() {
        try (Lab lab = labs.open("--nodes", "3")) {
            measure(lab);
        }
        report.machine();
        return 0;
    }

    private void measure(Lab lab) {
        Rest rest = lab.rest();
        lab.serve(WEB);
        WallModel wall = rest.wall("web");
        TextTable rows = new TextTable("WITH TWO OF THREE STORE MEMBERS KILLED", "RESULT");
        lab.run("kill", "store1");
        lab.run("kill", "store2");
        long lost = System.nanoTime();
        rest.awaitStatus("web", "stale", status -> status.get("stale").asBoolean());
        rows.row("ms until reads are marked stale", millisSince(lost));
        long asked = System.nanoTime();
        int code = rest.send("PUT", "services/web", WEB.with("maxRules", "99").toString()).statusCode();
        rows.row("ms for a write to get " + code, millisSince(asked));
        rows.row("clients of 60 served as planned", served(lab, wall));
        rows.row("clients of 60 served 5 s after r1 is unplugged", servedWithout(lab, wall, "r1"));
        Uninterruptibles.sleepUninterruptibly(LATER.toMillis() - millisSince(lost), TimeUnit.MILLISECONDS);
        rows.row("the same for r2, a minute into the outage", servedWithout(lab, wall, "r1", "r2"));
        long back = System.nanoTime();
        lab.run("start", "store1", "store2");
        Waits.waitFor("a write").until(() -> rest.apply(WEB.with("maxRules", "99")), Objects::nonNull);
        rows.row("ms from the members' start until a write succeeds", millisSince(back));
        lab.awaitSettled("web", "r1", "r2");
        rows.row("ms until status is settled", millisSince(back));
        rows.row("clients of 60 served then", served(lab, wall, "r1", "r2"));
        report.table("Without a quorum", rows);
        lab.mend();
        rest.delete("web");
    }

    /** Unplugs the last of the replicas. */
    private static int servedWithout(Lab lab, WallModel wall, String... dead) {
        lab.run("cut", dead[dead.length - 1]);
        Uninterruptibles.sleepUninterruptibly(TIME_TO_FAIL_OVER.toMillis(), TimeUnit.MILLISECONDS);
        return served(lab, wall, dead);
    }

    private static int served(Lab lab, WallModel wall, String... dead) {
        Traffic hasty = lab.traffic().withTimeout(Duration.ofMillis(500));
        return CLIENTS.size() - wall.surprises(hasty.ask(CLIENTS, WEB.address()), dead).size();
    }

    private static long millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos);
    }
}
