package org.onosproject.rulebricks.bench.dataplane;

import com.google.common.collect.Maps;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.onosproject.rulebricks.bench.Contender;
import org.onosproject.rulebricks.bench.LabChoice;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Connections;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;
import org.onosproject.rulebricks.lab.driver.Watch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What clients see while the app is uninstalled and installed again over a running service. */
@Command(name = "reinstall", description = "The gap in traffic while the app is installed again.")
public final class ReinstallBench implements Callable<Integer> {
    private static final List<String> CLIENTS = Clients.ipv4(200);

    @Mixin
    Report report;

    @Mixin
    LabChoice labs;

    @Option(names = "--times", description = "How often to reinstall (${DEFAULT-VALUE}).")
    int times = 3;

    @Override
    public Integer call() {
        TextTable table = new TextTable("GAP IN MS", "CLIENTS MOVED", "CONNECTIONS BROKEN");
        ServiceFile web = ServiceFile.web(3, 4, 1, 2);
        try (Lab lab = labs.open(); Contender bricks = Contender.ruleBricks(lab, web)) {
            for (int i = 0; i < times; i++) {
                Map<String, String> before = Contender.ask(lab, CLIENTS, bricks.address());
                try (Connections held = lab.traffic().withTimeout(Waits.PATIENCE).hold(CLIENTS, bricks.address())
                        .keepBusy(Duration.ofSeconds(1));
                     Watch watch = lab.traffic().watch(CLIENTS.get(0), bricks.address(), Duration.ofMillis(10))) {
                    watch.awaitAnswerFrom(before.get(CLIENTS.get(0)));
                    lab.run("reinstall", "--no-build");
                    lab.awaitSettled(web.name());
                    Map<String, String> after = Contender.ask(lab, CLIENTS, bricks.address());
                    table.row(watch.longestGap().toMillis(), Maps.difference(before, after).entriesDiffering().size(),
                            held.broken().size());
                }
            }
        }
        report.table("Reinstalling over " + CLIENTS.size() + " clients with a connection open", table);
        report.machine();
        return 0;
    }
}
