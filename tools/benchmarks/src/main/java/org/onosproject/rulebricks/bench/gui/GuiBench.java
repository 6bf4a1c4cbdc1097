package org.onosproject.rulebricks.bench.gui;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.onosproject.rulebricks.bench.LabChoice;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.lab.browser.Browser;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times the page in Chromium, against the lab's ONOS, by the browser's own clock. */
@Command(name = "gui", description = "How soon the page draws the wall of a large service. Needs root.")
public final class GuiBench implements Runnable {
    /** Defines {@code drawn()}, which gives the time of the frame that follows the wall's next drawing. */
    private static final String STOPWATCH = "window.drawn = () => new Promise(done =>"
            + "  new MutationObserver((_, observer) => {"
            + "    observer.disconnect();"
            + "    requestAnimationFrame(() => done(performance.now()));"
            + "  }).observe(document, {subtree: true, attributeFilter: ['data-bricks']}));"
            + "window.first = drawn();";
    private static final int WARM_UPS = 3;

    @Mixin
    Report report;
    @Option(names = "--replicas", split = ",", defaultValue = "10,1000", description = "${DEFAULT-VALUE} by default.")
    List<Integer> sizes;
    @Option(names = "--runs", defaultValue = "9", description = "Loads of the page for each size (${DEFAULT-VALUE}).")
    int runs;
    @Mixin
    LabChoice labs;

    @Override
    public void run() {
        TextTable table = new TextTable("Replicas", "Bricks", "First drawing", "Its request for the plan",
                "Backup view", "Zoom");
        try (Lab lab = labs.open(); Browser browser = new Browser()) {
            browser.driver().executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", STOPWATCH));
            for (int replicas : sizes) {
                lab.serve(service(replicas));
                measure(lab, browser, replicas, table);
                lab.rest().delete("web");
            }
            report.machine();
        }
        report.table("Milliseconds with an empty cache: median (slowest) of " + runs, table);
    }

    /** The lab's four servers stand in for all the replicas, on many ports. ARP shows them to be up. */
    private static ServiceFile service(int replicas) {
        return ServiceFile.web().with("maxRules", "4096").with("health", "{'type': 'arp', 'intervalMillis': 10000}")
                .with("replicas", IntStream.range(0, replicas)
                        .mapToObj(i -> "{'name': 'r" + (i + 1) + "', 'address': '10.0.0." + (11 + i % 4)
                                + "', 'port': " + (9000 + i) + ", 'weight': " + (1 + i % 3) + "}")
                        .collect(joining(",", "[", "]")));
    }

    private void measure(Lab lab, Browser browser, int replicas, TextTable table) {
        List<Long> first = new ArrayList<>();
        List<Long> plan = new ArrayList<>();
        List<Long> backup = new ArrayList<>();
        List<Long> zoom = new ArrayList<>();
        for (int run = 0; run < WARM_UPS + runs; run++) {
            browser.driver().executeCdpCommand("Network.clearBrowserCache", Map.of());
            browser.open(lab.rest().uri("ui/"), "onos", "rocks");
            first.add(millis(browser, "return window.first"));
            plan.add(millis(browser, "return performance.getEntriesByType('resource')"
                    + ".find(request => request.name.includes('/plan')).duration"));
            backup.add(timed(browser, "document.querySelectorAll('[data-fail]')[" + run % 8 + "].click()"));
            zoom.add(timed(browser, "const box = document.querySelector('#client'); box.value = '198.18.0.0/16';"
                    + "box.dispatchEvent(new Event('input'))"));
        }
        table.row(replicas, lab.rest().plan("web").get("bricks").size(),
                summary(first), summary(plan), summary(backup), summary(zoom));
    }

    private static long timed(Browser browser, String action) {
        return millis(browser, "const start = performance.now(), end = drawn();" + action
                + "; return end.then(time => time - start)");
    }

    private static long millis(Browser browser, String script) {
        return Math.round(((Number) browser.driver().executeScript(script)).doubleValue());
    }

    private static String summary(List<Long> all) {
        List<Long> times = new ArrayList<>(all.subList(WARM_UPS, all.size()));
        Collections.sort(times);
        return times.get(times.size() / 2) + " (" + times.get(times.size() - 1) + ")";
    }
}
