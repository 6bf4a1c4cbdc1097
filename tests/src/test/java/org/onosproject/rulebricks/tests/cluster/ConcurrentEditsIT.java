package org.onosproject.rulebricks.tests.cluster;

import org.junit.Rule;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;
import org.onosproject.rulebricks.tests.LabRule;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

import static org.junit.Assert.assertEquals;

/** A service and its wall change in one versioned write, on whichever node. */
public class ConcurrentEditsIT {
    private static final int EDITS_A_NODE = 10;

    @Rule
    public final LabRule rule = LabRule.cluster();

    @Test
    public void bricksDroppedOnThreeNodesAtOnceAreAllKept() {
        Lab lab = rule.get();
        ServiceFile web = ServiceFile.web(1, 1, 1).with("transition", "{'mode': 'immediate'}");
        lab.serve(web);
        Map<String, String> wanted = new ConcurrentHashMap<>();

        ExecutorService editors = Executors.newCachedThreadPool();
        CompletableFuture.allOf(Stream.of(1, 2, 3).map(node -> CompletableFuture.runAsync(() -> {
            for (int i = 0; i < EDITS_A_NODE; i++) {
                String client = "198.18." + node + "." + i;
                wanted.put(client, "r" + (1 + i % 3));
                lab.rest(node).call("POST", "services/web/drop",
                        "{\"prefix\": \"" + client + "/32\", \"replica\": \"" + wanted.get(client) + "\"}");
            }
        }, editors)).toArray(CompletableFuture<?>[]::new)).join();
        editors.shutdown();

        for (int node = 1; node <= 3; node++) {
            Rest rest = lab.rest(node);
            Waits.waitFor("every brick on node " + node).until(() -> rest.get("services/web").get("bricks"),
                    bricks -> bricks.size() == wanted.size());
        }
        lab.awaitSettled("web");
        assertEquals(wanted, lab.traffic().ask(List.copyOf(wanted.keySet()), web.address()));
    }
}
