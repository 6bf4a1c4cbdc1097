package org.onosproject.rulebricks.tests.cluster;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;
import org.onosproject.rulebricks.tests.Capture;
import org.onosproject.rulebricks.tests.LabRule;

/** Three nodes act as one. */
public class ViewsIT {
    private static final ServiceFile WEB = ServiceFile.web(1, 1, 1).with("transition", "{'mode': 'immediate'}")
            .with("health", "{'type': 'http', 'path': '/health', 'intervalMillis': 500}");

    @Rule
    public final LabRule rule = LabRule.cluster();

    @Test
    public void ofConflictingServicesCreatedAtOnceOneWins() {
        Lab lab = rule.get();
        List<Rest> nodes = List.of(lab.rest(1), lab.rest(2), lab.rest(3));
        ExecutorService editors = Executors.newCachedThreadPool();
        for (int round = 0; round < 5; round++) {
            int port = 100 + round;
            List<CompletableFuture<Integer>> answers = Stream.of(1, 2, 3).map(node -> {
                ServiceFile rival = other("rival" + port + "-" + node, port);
                return CompletableFuture.supplyAsync(() -> nodes.get(node - 1)
                        .send("PUT", "services/" + rival.name(), rival.toString()).statusCode(), editors);
            }).collect(toImmutableList());
            assertEquals(List.of(201, 400, 400),
                    answers.stream().map(CompletableFuture::join).sorted().collect(toImmutableList()));
        }
        editors.shutdown();
    }

    @Test
    public void threeNodesProbeAReplicaNoMoreOftenThanOne() {
        Lab lab = rule.get();
        lab.serve(WEB);
        long began = System.nanoTime();
        try (Capture probes = Capture.syns(lab, "r1", "dst port 80")) {
            Waits.waitFor("8 probes").until(() -> probes.lines(" > ").size() >= 8);
        }
        // At one in 500 ms they cannot have come sooner, however slow the machine. Two nodes would take 2 s.
        assertTrue(System.nanoTime() - began > TimeUnit.SECONDS.toNanos(3));
    }

    private static ServiceFile other(String name, int port) {
        return ServiceFile.of(name, ServiceFile.VIP, port, 1).with("health", "{'type': 'none'}");
    }
}
