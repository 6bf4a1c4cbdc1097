package org.onosproject.rulebricks.bench.cluster;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.math.Quantiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToLongFunction;
import org.onosproject.rulebricks.bench.LabChoice;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.lab.driver.Lab;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How long a switch goes without answers when its master fails. Each election timeout has a cluster of its own. */
@Command(name = "cluster-takeover", description = "Time until a new master answers. Needs root.")
public final class TakeoverBench implements Callable<Integer> {
    private static final int GOAL_MILLIS = 300;
    private static final int FIRST_SWITCH = 20;
    private static final String SETTINGS =
            "/onos/v1/configuration/org.onosproject.store.cluster.impl.DistributedLeadershipStore";

    @Mixin
    Report report;

    @Mixin
    LabChoice labs;

    @Option(names = "--timeouts", split = ",", description = "Election timeouts, in ms (2500,1000,500).")
    List<Integer> timeouts = List.of(2500, 1000, 500);

    @Option(names = "--times", description = "Faults at each timeout. The last is a SIGKILL (${DEFAULT-VALUE}).")
    int times = 11;

    @Override
    public Integer call() throws IOException {
        TextTable table = new TextTable("TIMEOUT", "FAULTS", "NO MASTER", "FALSE TAKEOVERS", "SILENCE", "GOAL",
                "AFTER ELECTION", "EVENTS", "LOST", "TWICE");
        for (int timeout : timeouts) {
            List<Takeover> all = measure(timeout);
            table.row(timeout, all.size(), all.stream().filter(each -> !each.happened).count(),
                    sum(all, each -> each.falseTakeovers), spread(all, each -> each.silenceMillis),
                    timeout + GOAL_MILLIS, spread(all, each -> each.afterElectionMillis),
                    sum(all, each -> each.events), sum(all, each -> each.lost), sum(all, each -> each.twice));
        }
        report.table("Milliseconds without an answer, as median (least to most), at 500 events a second", table);
        report.machine();
        return 0;
    }

    /** Ends early if ONOS elects no master, since what follows would measure a broken cluster. */
    private List<Takeover> measure(int timeout) throws IOException {
        List<Takeover> all = new ArrayList<>();
        try (Lab lab = labs.open("--nodes", "3", "--election-timeout", String.valueOf(timeout))) {
            int actual = lab.rest().get(SETTINGS).findValue("electionTimeoutMillis").asInt();
            checkState(actual == timeout, "the lab's election timeout is %s ms, not %s", actual, timeout);
            while (all.size() < times && all.stream().allMatch(each -> each.happened)) {
                String fault = all.size() == times - 1 ? "kill" : "pause";
                Takeover takeover = new Takeover(lab, FIRST_SWITCH + all.size(), fault);
                System.out.println(fault + " at a timeout of " + timeout + " ms: " + takeover);
                all.add(takeover);
            }
        }
        return all;
    }

    private static long sum(List<Takeover> all, ToLongFunction<Takeover> figure) {
        return all.stream().mapToLong(figure).sum();
    }

    private static String spread(List<Takeover> all, ToLongFunction<Takeover> figure) {
        long[] values = all.stream().filter(each -> each.happened).mapToLong(figure).sorted().toArray();
        return values.length == 0 ? "-"
                : Math.round(Quantiles.median().compute(values)) + " (" + values[0] + " to "
                        + values[values.length - 1] + ")";
    }
}
