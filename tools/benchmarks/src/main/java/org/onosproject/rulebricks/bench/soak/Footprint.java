package org.onosproject.rulebricks.bench.soak;

import static com.google.common.base.Preconditions.checkState;
import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Result;

/** What a quiet system holds, as named amounts. Each has the most by which it may grow without being a leak. */
final class Footprint {
    private static final Pattern PID = Pattern.compile("Pid\\s+([0-9]+)");
    private static final Pattern HISTOGRAM_ROW = Pattern.compile(" *(?:[0-9]+:|Total) +[0-9]+ +([0-9]+)(.*)");
    /** ONOS's pools and the web server's come and go. */
    private static final int SPARE_THREADS = 30;
    /** It has 30 threads, but takes many minutes after a restart to start them all. */
    private static final String SLOW_POOL = "onos-shared-scheduled";
    /** The store's log and ONOS's caches fill up to their own bounds. */
    private static final int SPARE_HEAP_KIB = 32 * 1024;
    /** Walls differ in size, and the list of recent events fills up. */
    private static final int SPARE_APP_KIB = 256;

    private final Map<String, Long> amounts = new LinkedHashMap<>();
    private final Map<String, Integer> allowances = new HashMap<>();

    /** Measures a lab whose switches hold a table of so many rules, with no transition and no pin. */
    Footprint(Lab lab, int tableRules) {
        put("Rules beyond the table",
                lab.switches().stream().mapToLong(name -> lab.appFlows(name).size()).sum() - tableRules, 0);
        put("Intents", lab.rest().get("/onos/v1/intents").get("intents").size(), 0);
        for (String node : lab.nodes()) {
            Matcher pid = PID.matcher(lab.run("cli", "--node", node.substring("node".length()), "shell:info")
                    .replaceAll("\u001b\\[[0-9;]*m", ""));
            checkState(pid.find(), "%s does not tell its process id", node);
            List<String> threads = jcmd(pid.group(1), "Thread.print").filter(line -> line.startsWith("\""))
                    .collect(toList());
            put(node + ": the app's threads", threads.stream().filter(line -> line.contains("rulebricks")).count(), 0);
            put(node + ": all threads", threads.stream().filter(line -> !line.contains(SLOW_POOL)).count(),
                    SPARE_THREADS);
            List<Matcher> heap = jcmd(pid.group(1), "GC.class_histogram").map(HISTOGRAM_ROW::matcher)
                    .filter(Matcher::matches).collect(toList());
            put(node + ": the app's objects, KiB", kib(heap, name -> name.contains("rulebricks")), SPARE_APP_KIB);
            put(node + ": live heap, KiB", kib(heap, String::isBlank), SPARE_HEAP_KIB);
        }
    }

    /** One sentence for each amount that has grown by more than it may. */
    List<String> leaksSince(Footprint before) {
        return amounts.keySet().stream()
                .filter(name -> amounts.get(name) - before.amounts.get(name) > allowances.get(name))
                .map(name -> name + " grew from " + before.amounts.get(name) + " to " + amounts.get(name))
                .collect(toList());
    }

    TextTable beside(Footprint before) {
        TextTable table = new TextTable("Amount", "Half-time", "End", "May grow by");
        amounts.forEach((name, amount) -> table.row(name, before.amounts.get(name), amount, allowances.get(name)));
        return table;
    }

    private void put(String name, long amount, int allowance) {
        checkState(amount > 0, "nothing was measured for %s", name);
        amounts.put(name, amount);
        allowances.put(name, allowance);
    }

    /** The bytes of the classes whose name passes. The row of the total has no name. */
    private static long kib(List<Matcher> heap, Predicate<String> name) {
        return heap.stream().filter(row -> name.test(row.group(2))).mapToLong(row -> Long.parseLong(row.group(1))).sum()
                / 1024;
    }

    private static Stream<String> jcmd(String pid, String command) {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        return Result.of(new ProcessBuilder(jcmd, pid, command), "").orThrow("jcmd " + command).lines();
    }
}
