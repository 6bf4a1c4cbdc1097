package org.onosproject.rulebricks.tests.cluster;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.Rule;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;
import org.onosproject.rulebricks.tests.Capture;
import org.onosproject.rulebricks.tests.LabRule;

/** Every node has the whole view, and the views come together again after any fault. */
public class ViewsIT {
    private static final ServiceFile WEB = ServiceFile.web(1, 1, 1).with("transition", "{'mode': 'immediate'}")
            .with("health", "{'type': 'http', 'path': '/health', 'intervalMillis': 500}");
    private static final List<String> CLIENTS = Clients.ipv4(200);

    @Rule
    public final LabRule rule = LabRule.cluster();

    @Test
    public void aCutOffMasterServesStaleReadsRefusesWritesAndBringsNothingBack() {
        Lab lab = rule.get();
        JsonNode before = Nodes.applyPatiently(lab.rest(), WEB);
        lab.rest().apply(other("doomed", 81));
        Nodes.awaitAgreement(lab, before);
        int master = Nodes.master(lab);
        Rest cut = lab.rest(master);
        Rest quorum = lab.rest(Nodes.other(master));
        Nodes.awaitAgreement(lab, lab.rest().get("services/doomed"));

        Instant parted = Instant.now();
        lab.run("cut", "node" + master);
        assertEquals(List.of(), quorum.wall("web").surprises(lab.traffic().ask(CLIENTS, WEB.address())));
        cut.awaitStatus("web", "stale", status -> status.get("stale").asBoolean());
        HttpResponse<String> refusal = cut.send("PUT", "services/web", WEB.with("maxRules", "99").toString());
        assertEquals(503, refusal.statusCode());
        assertTrue(refusal.body(), refusal.body().contains("has lost the store; nothing was changed"));

        JsonNode after = Nodes.applyPatiently(quorum, WEB.withReplica("r3", "weight", "2"));
        quorum.delete("doomed");
        lab.setHealth("r1", 503);
        quorum.awaitSettled("web", "r1");
        assertEquals(before, cut.get("services/web"));

        lab.run("heal", "node" + master);
        Nodes.awaitAgreement(lab, after, "r1");
        assertEquals(1, cut.get("services").size());
        assertEquals(List.of(), cut.wall("web").surprises(lab.traffic().ask(CLIENTS, WEB.address()), "r1"));
        assertEquals(List.of("r1 replica-down"), quorum.eventsSince(parted).stream()
                .filter(event -> event.contains(" replica-")).collect(toImmutableList()));
    }

    @Test
    public void editsAndFailoverOutliveAStoreMember() {
        Lab lab = rule.get();
        JsonNode before = Nodes.applyPatiently(lab.rest(), WEB);
        lab.run("kill", "store1");
        Nodes.awaitAgreement(lab, before);
        JsonNode after = Nodes.applyPatiently(lab.rest(2), WEB.withReplica("r3", "weight", "2"));
        lab.setHealth("r2", 503);
        Nodes.awaitAgreement(lab, after, "r2");
        lab.awaitSettled("web", "r2");
        assertEquals(List.of(), lab.rest(3).wall("web").surprises(lab.traffic().ask(CLIENTS, WEB.address()), "r2"));
    }

    @Test
    public void withoutAQuorumEveryNodeIsStaleAndTrafficFlows() {
        Lab lab = rule.get();
        JsonNode before = Nodes.applyPatiently(lab.rest(), WEB);
        Nodes.awaitAgreement(lab, before);

        lab.run("kill", "store1");
        lab.run("kill", "store2");
        for (int node : Nodes.ALL) {
            lab.rest(node).awaitStatus("web", "stale", status -> status.get("stale").asBoolean());
            HttpResponse<String> refusal =
                    lab.rest(node).send("PUT", "services/web", WEB.with("maxRules", "99").toString());
            assertTrue(refusal.body(), refusal.body().contains("has lost the store; nothing was changed"));
        }
        assertEquals(List.of(), lab.rest().wall("web").surprises(lab.traffic().ask(CLIENTS, WEB.address())));

        lab.run("start", "store1", "store2");
        Nodes.awaitAgreement(lab, before);
    }

    @Test
    public void ofConflictingServicesCreatedAtOnceOneWins() {
        Lab lab = rule.get();
        List<Rest> nodes = List.of(lab.rest(1), lab.rest(2), lab.rest(3));
        ExecutorService editors = Executors.newCachedThreadPool();
        for (int round = 0; round < 5; round++) {
            int port = 100 + round;
            List<CompletableFuture<Integer>> answers = Nodes.ALL.stream().map(node -> {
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
        long began;
        try (Capture probes = Capture.syns(lab, "r1", "dst port 80")) {
            began = System.nanoTime();
            int before = probes.lines(" > ").size();
            Waits.waitFor("9 probes").until(() -> probes.lines(" > ").size() >= before + 9);
        }
        // At one in 500 ms they cannot have come sooner, however slow the machine. Two nodes would take 2 s.
        assertTrue(System.nanoTime() - began > TimeUnit.SECONDS.toNanos(3));
    }

    private static ServiceFile other(String name, int port) {
        return ServiceFile.of(name, ServiceFile.VIP, port, 1).with("health", "{'type': 'none'}");
    }
}
