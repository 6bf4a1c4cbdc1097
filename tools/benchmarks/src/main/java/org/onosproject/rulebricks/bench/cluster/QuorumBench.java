package org.onosproject.rulebricks.bench.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.List;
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
import org.onosproject.rulebricks.lab.driver.WallModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** What is left while the store has no quorum, and how soon all works again. */
@Command(name = "cluster-quorum", description = "Life without the store's quorum. Needs root.")
public final class QuorumBench implements Callable<Integer> {

    private static final Duration TIME_TO_FAIL_OVER = Duration.ofSeconds(5);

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
        ServiceFile web = ServiceFile.web(1, 1, 1).with("transition", "{'mode': 'immediate'}");
        List<String> clients = Clients.ipv4(60);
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
        rows.row("clients of 60 served as planned",
                60 - wall.surprises(lab.traffic().ask(clients, web.address())).size());
        lab.run("cut", "r1");
        Uninterruptibles.sleepUninterruptibly(TIME_TO_FAIL_OVER.toMillis(), TimeUnit.MILLISECONDS);
        Traffic hasty = lab.traffic().withTimeout(Duration.ofMillis(500));
        rows.row("clients of 60 served 5 s after r1 is unplugged",
                60 - wall.surprises(hasty.ask(clients, web.address()), "r1").size());
        lab.run("start", "store1", "store2");
        long back = System.nanoTime();
        lab.awaitSettled("web", "r1");
        rows.row("ms from the quorum's return until r1 has failed over", millisSince(back));
        rows.row("clients of 60 served then", 60 - wall.surprises(hasty.ask(clients, web.address()), "r1").size());
        report.table("Without a quorum", rows);
        lab.mend();
        rest.delete("web");
    }

    private static long millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos);
    }
}
