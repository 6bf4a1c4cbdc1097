package org.onosproject.rulebricks.bench.soak;

import static com.google.common.base.Preconditions.checkState;
import static java.util.stream.Collectors.toList;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.onosproject.rulebricks.bench.NodeJvm;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.lab.driver.Lab;

/** What a quiet system holds, as named amounts. Each has the most by which it may grow without being a leak. */
final class Footprint {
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
        for (int number = 1; number <= lab.nodes().size(); number++) {
            String node = "node" + number;
            NodeJvm jvm = new NodeJvm(lab, number);
            List<String> threads = jvm.threads();
            put(node + ": the app's threads", threads.stream().filter(line -> line.contains("rulebricks")).count(), 0);
            put(node + ": all threads", threads.stream().filter(line -> !line.contains(SLOW_POOL)).count(),
                    SPARE_THREADS);
            Map<String, Long> heap = jvm.liveHeap();
            put(node + ": the app's objects, KiB", kib(heap, name -> name.contains("rulebricks")), SPARE_APP_KIB);
            put(node + ": live heap, KiB", kib(heap, name -> true), SPARE_HEAP_KIB);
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

    private static long kib(Map<String, Long> heap, Predicate<String> classes) {
        return Maps.filterKeys(heap, classes::test).values().stream().mapToLong(Long::longValue).sum() / 1024;
    }
}
