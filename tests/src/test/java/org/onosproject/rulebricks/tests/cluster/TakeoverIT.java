package org.onosproject.rulebricks.tests.cluster;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.Rule;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Connections;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;
import org.onosproject.rulebricks.lab.driver.WallModel;
import org.onosproject.rulebricks.tests.LabRule;

/** The master of the ingress switch fails in mid-transition, while it decides on fifty packets a second. */
public class TakeoverIT {
    private static final ServiceFile WEB = ServiceFile.web(1, 1, 1);
    private static final List<String> REPLICAS = List.of("r1", "r2", "r3");

    @Rule
    public final LabRule rule = LabRule.cluster();

    @Test
    public void aKilledMasterLosesNoPacketAndAFullRestartNoEdit() {
        Lab lab = rule.get();
        JsonNode edited = inMidTransition(lab, (master, syns) -> {
            lab.run("kill", "node" + master);
            syns.awaitFlow();
            return Nodes.applyPatiently(lab.rest(Nodes.other(master)), draining().with("maxRules", "300"));
        });

        List<String> all = List.of("store1", "store2", "store3", "node1", "node2", "node3");
        all.forEach(process -> lab.attempt("", "kill", process));
        assertEquals(0, lab.run("status").lines().filter(row -> row.matches("(node|store).*running.*")).count());
        lab.mend();
        for (int node : Nodes.ALL) {
            assertEquals(edited, lab.rest(node).get("services/web"));
        }
    }

    @Test
    public void aPausedMasterThatWakesUpRepeatsNothingAndUndoesNothing() {
        Lab lab = rule.get();
        inMidTransition(lab, (master, syns) -> {
            lab.run("pause", "node" + master);
            syns.awaitFlow();
            JsonNode edited = Nodes.applyPatiently(lab.rest(Nodes.other(master)), draining().with("maxRules", "300"));
            lab.run("resume", "node" + master);
            Waits.waitFor("the woken node to catch up").until(() -> lab.rest(master).get("services/web"),
                    edited::equals);
            lab.rest(master).awaitStatus("web", "in touch", status -> !status.get("stale").asBoolean());
            syns.awaitFlow();
            return edited;
        });
        JsonNode last = Nodes.applyPatiently(lab.rest(), draining().withReplica("r2", "state", "'disabled'"));
        Nodes.awaitAgreement(lab, last);
        assertEquals(List.of(), lab.rest().wall("web")
                .surprises(lab.traffic().ask(Clients.ipv4(200), WEB.address()), "r2"));
    }

    @Test
    public void aNewMasterRewritesNoRuleAndTheOldOneCatchesUp() {
        Lab lab = rule.get();
        lab.serve(WEB.with("access", "[{'action': 'deny', 'clients': '198.18.0.0/17', 'sourcePorts': '1-1023'}]"));
        awaitFlowStoreCopy(lab);
        int master = Nodes.master(lab);
        lab.run("kill", "node" + master);
        long killed = System.nanoTime();

        Rest survivor = lab.rest(Nodes.other(master));
        Waits.waitFor("the new master to have polled the rules").until(() -> Streams.stream(survivor
                .get("/onos/v1/flows/of:0000000000000001").get("flows"))
                .allMatch(flow -> flow.get("life").asInt() > 12));
        survivor.awaitSettled("web");
        double since = (System.nanoTime() - killed) / 1e9;
        assertTrue(lab.appFlows("s1").toString(), Nodes.youngest(lab) > since);

        JsonNode edited = Nodes.applyPatiently(survivor, WEB.with("maxRules", "300"));
        lab.run("kill", "r1");
        survivor.awaitSettled("web", "r1");
        lab.run("start", "node" + master);
        Nodes.awaitAgreement(lab, edited, "r1");
    }

    @Test
    public void aNewMasterStartsFromTheSwitchsTableThoughItsFlowStoreIsBehind() {
        Lab lab = rule.get();
        ServiceFile whole = WEB.with("transition", "{'mode': 'immediate'}");
        lab.serve(whole);
        awaitFlowStoreCopy(lab);
        WallModel wall = lab.rest().wall("web");
        int master = Nodes.master(lab);
        Rest survivor = lab.rest(Nodes.other(master));

        // The edit is undone before there is a master again, so the old flow store has just what is wanted.
        lab.serve(whole.withReplica("r2", "state", "'disabled'"));
        lab.run("kill", "node" + master);
        Nodes.applyPatiently(survivor, whole);
        survivor.awaitSettled("web");
        lab.dropCachedFlows();
        assertEquals(List.of(), wall.surprises(lab.traffic().ask(Clients.ipv4(200), WEB.address())));
    }

    /** ONOS copies its flow store to the other nodes every few seconds. */
    private static void awaitFlowStoreCopy(Lab lab) {
        Waits.waitFor("the rules to be 6 s old").until(() -> Nodes.youngest(lab) > 6);
    }

    private static JsonNode inMidTransition(Lab lab, BiFunction<Integer, NumberedSyns, JsonNode> fault) {
        lab.serve(WEB);
        WallModel wall = lab.rest().wall("web");
        String moving = Clients.ipv4(37).stream().filter(client -> wall.replicaOf(client).equals("r2"))
                .findFirst().orElseThrow();
        List<String> clients = Clients.ipv4(100);
        Duration chatter = Duration.ofMillis(500);
        try (Connections old = lab.traffic().hold(clients, WEB.address()).keepBusy(chatter)) {
            lab.rest().apply(draining());
            Waits.waitFor("the lease").until(() -> lab.traffic().ask(moving, WEB.address()), r -> !r.equals("r2"));
            assertEquals("exactly once", lab.rest().status("web").at("/switches/0/guarantee").asText());
            try (NumberedSyns syns = new NumberedSyns(lab, moving, WEB.address(), REPLICAS);
                    Connections young = lab.traffic().hold(clients, WEB.address()).keepBusy(chatter)) {
                syns.awaitFlow();
                JsonNode edited = fault.apply(Nodes.master(lab), syns);
                syns.assertExactlyOnce();
                assertEquals(List.of(), young.broken());
                assertEquals(List.of(), old.broken());
                return edited;
            }
        }
    }

    private static ServiceFile draining() {
        return WEB.withReplica("r2", "state", "'draining'");
    }
}
