package org.onosproject.rulebricks.bench.peers;

import static com.google.common.base.Preconditions.checkState;
import static org.onosproject.rulebricks.core.text.Numbers.decimal;
import static org.onosproject.rulebricks.core.text.Numbers.percent;

import com.google.common.collect.Iterables;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.onosproject.rulebricks.bench.LabChoice;
import org.onosproject.rulebricks.bench.Plot;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Traffic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Who moves, and who is overloaded, when one of eight replicas goes. Every figure comes from real answers. */
@Command(name = "peers", description = "One of 8 replicas goes: beside an Open vSwitch select group and HAProxy.")
public final class PeersBench implements Runnable {
    private static final int REPLICAS = 8;

    @Mixin
    Report report;

    @Mixin
    LabChoice labs;

    @Option(names = "--clients", description = "Client addresses, a power of two (${DEFAULT-VALUE}).")
    int count = 8192;

    @Option(names = "--goes", split = ",", paramLabel = "REPLICA", defaultValue = "r2,r7",
            description = "The replicas that go, in turn (${DEFAULT-VALUE}).")
    List<String> goes;

    private final TextTable table = new TextTable("Balancer", "Peak before", "Moved", "Needlessly", "Peak after",
            "Worst peak");
    private final Plot plot = new Plot("One of 8 replicas goes: lower is better", "", "%");

    @Override
    public void run() {
        try (Lab lab = labs.open("--replicas", String.valueOf(REPLICAS))) {
            checkState(lab.replicas().size() == REPLICAS && lab.switches().size() == 1,
                    "needs a lab of one switch and %s replicas", REPLICAS);
            for (String policy : List.of("weighted", "chord")) {
                measure(policy, new RuleBricksBalancer(lab, policy));
            }
            try (DetachedSwitch detached = new DetachedSwitch(lab)) {
                for (SelectGroup.Kind kind : SelectGroup.Kind.values()) {
                    measure("Group, " + kind.title, new SelectGroup(lab, detached, kind));
                }
                measure("HAProxy", new HaProxyBalancer(lab));
            }
        }
        table.row("Best, if even", "1.00", percent(1.0 / REPLICAS), percent(0), "1.00", "1.00");
        report.table("Means over the loss of " + String.join(", ", goes) + ", each alone, with "
                + decimal(count, 0) + " clients. A peak is the busiest replica over its fair share", table);
        report.plot("peers", plot);
    }

    private void measure(String name, Balancer started) {
        List<String> clients = Clients.ipv4(count);
        try (Balancer balancer = started) {
            Map<String, String> before = balancer.ask(clients);
            double moved = 0;
            double needlessly = 0;
            DoubleSummaryStatistics peaks = new DoubleSummaryStatistics();
            for (String gone : goes) {
                balancer.remove(gone);
                Map<String, String> after = balancer.ask(clients);
                balancer.restore(gone);
                checkState(!after.containsValue(gone), "%s still answers", gone);
                for (String client : clients) {
                    boolean moves = !before.get(client).equals(after.get(client));
                    moved += moves ? 1 : 0;
                    needlessly += moves && !before.get(client).equals(gone) ? 1 : 0;
                }
                peaks.accept(peak(after, REPLICAS - 1));
            }
            int asked = clients.size() * goes.size();
            table.row(name, decimal(peak(before, REPLICAS), 2), percent(moved / asked), percent(needlessly / asked),
                    decimal(peaks.getAverage(), 2), decimal(peaks.getMax(), 2));
            System.err.println(Iterables.getLast(table.lines()));
            plot.bar("Clients moved", name, 100 * moved / asked)
                    .bar("Busiest survivor's load beyond its fair share", name, 100 * (peaks.getAverage() - 1));
        }
    }

    private static double peak(Map<String, String> answers, int replicas) {
        Map<String, Long> counts = Traffic.count(answers);
        checkState(counts.size() == replicas && counts.keySet().stream().noneMatch(a -> a.startsWith(Traffic.FAILED)),
                "expected answers from %s replicas, but got %s", replicas, counts);
        return (double) Collections.max(counts.values()) * replicas / answers.size();
    }
}
