package org.onosproject.rulebricks.bench.transition;

import static java.util.stream.Collectors.toList;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.onosproject.rulebricks.bench.LabChoice;
import org.onosproject.rulebricks.bench.Plot;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Flow;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Wang et al.'s two experiments, the first at a third of their time scale and once in each mode. */
@Command(name = "transitions", description = "What a transition costs, and how long it takes in each mode. Needs root.")
public final class TransitionBench implements Callable<Integer> {
    private static final int IDLE_SECONDS = 20;
    private static final int DEADLINE_SECONDS = 40;
    private static final int SMOOTHING_SECONDS = 3;
    private static final int DOWNLOADS = 10;

    @Mixin
    Report report;

    @Mixin
    LabChoice labs;

    @Option(names = "--trials", description = "Trials of the ten downloads (${DEFAULT-VALUE}).")
    int trials = 3;

    private final TextTable modes = new TextTable("MODE", "SECONDS TO FINISH", "FORCED", "DOWNLOADS", "BROKEN");
    private final TextTable overhead = new TextTable("TRIAL", "PACKET-INS", "PINS", "BROKEN");

    @Override
    public Integer call() throws InterruptedException {
        try (Lab lab = labs.open()) {
            // First, since the last packets of connections that the other modes break would be pinned too.
            for (int trial = 1; trial <= trials; trial++) {
                downloadTen(lab, trial);
            }
            reweigh(lab, "microflow", 25, 10);
            reweigh(lab, "wildcard", 4, 1);
            reweigh(lab, "immediate", 4, 1);
        }
        report.table("36 clients while 3:4:1 becomes 3:0:1, with idleSeconds " + IDLE_SECONDS
                + " and deadlineSeconds " + DEADLINE_SECONDS, modes);
        report.table("Ten downloads while all clients move in microflow mode", overhead);
        report.machine();
        return 0;
    }

    private void reweigh(Lab lab, String mode, int secondsBefore, int secondsAfter) throws InterruptedException {
        ServiceFile service = ServiceFile.web(3, 4, 1).with("transition", "{'mode': '" + mode + "', 'idleSeconds': "
                + IDLE_SECONDS + ", 'deadlineSeconds': " + DEADLINE_SECONDS + "}");
        lab.serve(service);
        Downloaders clients = new Downloaders(lab.traffic().withTimeout(Duration.ofSeconds(5)), service.address());
        double start;
        double end;
        try (clients) {
            TimeUnit.SECONDS.sleep(secondsBefore);
            start = clients.seconds();
            lab.rest().apply(service.withReplica("r2", "weight", "0"));
            lab.rest().awaitSettled("web");
            end = clients.seconds();
            TimeUnit.SECONDS.sleep(secondsAfter);
        }
        modes.row(mode, Numbers.decimal(end - start, 1), end - start >= DEADLINE_SECONDS ? "yes" : "no",
                clients.finished() + clients.broken(), clients.broken());
        if (mode.equals("microflow")) {
            report.plot("reweigh", plot(clients, start, end, (int) end + secondsAfter));
        }
        lab.rest().delete("web");
    }

    private static Plot plot(Downloaders clients, double start, double end, int seconds) {
        Plot plot = new Plot("The weight of r2 goes from 4 to 0, in microflow mode", "Seconds", "Mbit/s");
        double top = 0;
        for (String replica : List.of("r1", "r2", "r3")) {
            for (int second = 0; second + SMOOTHING_SECONDS <= seconds; second++) {
                double mean = IntStream.range(second, second + SMOOTHING_SECONDS)
                        .mapToDouble(each -> clients.megabits(replica, each)).average().orElseThrow();
                plot.point(replica, second + SMOOTHING_SECONDS, mean);
                top = Math.max(top, mean);
            }
        }
        // A line has one point for each x, so an upright one leans very slightly.
        return plot.point("transition starts", start, 0).point("transition starts", Math.nextUp(start), top)
                .point("transition ends", end, 0).point("transition ends", Math.nextUp(end), top);
    }

    /** The switch's own counters on the leases say how many packets went to the controller. */
    private void downloadTen(Lab lab, int trial) throws InterruptedException {
        ServiceFile service = ServiceFile.web(1, 0);
        lab.serve(service);
        List<CompletableFuture<String>> downloads = Clients.ipv4(DOWNLOADS).stream()
                .map(client -> lab.traffic().download(client, service.address(), 4 << 20, Duration.ofSeconds(4)))
                .collect(toList());
        TimeUnit.SECONDS.sleep(1);
        lab.rest().apply(ServiceFile.web(0, 1));
        long broken = downloads.stream().filter(download -> !download.join().equals("r1")).count();
        long packetIns = lab.appFlows("s1").stream()
                .filter(flow -> flow.match().endsWith("nw_dst=" + ServiceFile.VIP + ",tp_dst=80"))
                .filter(flow -> flow.actions().contains("CONTROLLER")).mapToLong(Flow::packets).sum();
        overhead.row(trial, packetIns, lab.rest().status("web").get("pins").asInt(), broken);
        lab.rest().delete("web");
    }
}
