package org.onosproject.rulebricks.tests.single;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import com.google.common.util.concurrent.RateLimiter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.junit.Before;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Connection;
import org.onosproject.rulebricks.lab.driver.Connections;
import org.onosproject.rulebricks.lab.driver.Flow;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.UdpClient;
import org.onosproject.rulebricks.lab.driver.Waits;

/** Open connections live through changes between live replicas. */
public class TransitionIT extends OnSingle {
    private static final Duration CHATTER = Duration.ofMillis(500);
    private static final String QUICK = "'idleSeconds': 6";

    private Traffic traffic;

    @Before
    public void takeTraffic() {
        traffic = lab.traffic();
    }

    @Test
    public void microflowBreaksNothingAndADrainWaitsForTheLastConnection() {
        Instant began = Instant.now();
        CompletableFuture<String> drain = new CompletableFuture<>();
        assertEquals(List.of(), liveThroughChanges("microflow", status -> {
            drain.completeAsync(() -> lab.cli("bricks-drain --wait web r2"), task -> new Thread(task).start());
            Map<String, String> newcomers = traffic.ask(Clients.ipv4(100), web("").address());
            assertEquals(List.of(), rest.wall("web").surprises(newcomers, "r2"));
            JsonNode draining = Rest.replica(lab.awaitSettled("web"), "r2");
            assertTrue(draining.get("pins").asInt() > 0);
            assertFalse(draining.get("drained").asBoolean() || drain.isDone());
        }));
        Waits.waitFor("the drain").until(drain::isDone);
        assertTrue(drain.join(), drain.join().contains("switched off"));
        assertTrue(rest.eventsSince(began).containsAll(List.of("r2 transition-started", "r2 transition-finished")));
        awaitOnlyTheTable();
    }

    @Test
    public void wildcardBreaksNothingWithoutTheControllerAndLeavesOnlyTheTable() {
        assertEquals(List.of(), liveThroughChanges("wildcard", status -> {
            int holds = status.get("transitions").size();
            rest.awaitStatus("web", "busy prefixes subdivided", later -> later.get("transitions").size() > holds);
            assertEquals(List.of(), leasesAndPins());
        }));
        awaitOnlyTheTable();
    }

    @Test
    public void immediateAsTheControlBreaksSome() {
        traffic = traffic.withTimeout(Duration.ofSeconds(4));
        assertNotEquals(List.of(), liveThroughChanges("immediate", status -> lab.awaitSettled("web")));
    }

    @Test
    public void aUdpClientThatNeverPausesStaysUntilTheDeadline() {
        ServiceFile before = ServiceFile.web(1, 0).with("protocol", "'udp'")
                .with("transition", "{'idleSeconds': 3, 'deadlineSeconds': 8}");
        lab.serve(before);
        try (UdpClient client = traffic.udp("198.18.3.4", before.address())) {
            rest.apply(before.withReplica("r1", "weight", "0").withReplica("r2", "weight", "1"));
            JsonNode moving = awaitMoving();
            Instant deadline = Instant.parse(moving.at("/transitions/0/deadline").asText());
            assertEquals("r2", Waits.waitFor("the move").until(() -> client.ask(32), answer -> !answer.equals("r1")));
            assertFalse(Instant.now().isBefore(deadline));
        }
    }

    @Test
    public void trafficOutlivesTheControllerAndItsRestart() {
        ServiceFile before = web(QUICK);
        lab.serve(before);
        List<String> clients = Clients.ipv4(100);
        try (Connections old = traffic.hold(clients, before.address()).keepBusy(CHATTER)) {
            rest.apply(before.withReplica("r2", "state", "'draining'"));
            awaitMoving();
            try (Connections young = traffic.hold(clients, before.address()).keepBusy(CHATTER)) {
                assertEquals(Set.of("r1", "r3"), young.all().stream().map(Connection::replica).collect(toSet()));
                List<Flow> leases = lab.appFlows("s1").stream().filter(TransitionIT::isLease).collect(toList());
                assertFalse(leases.isEmpty());
                assertTrue(lab.exec("ovs", "ovs-ofctl", "-O", "OpenFlow13", "dump-flows", "s1").lines()
                        .filter(line -> line.contains("priority=" + leases.get(0).priority() + ","))
                        .allMatch(line -> line.contains("hard_timeout=4,")));

                lab.run("kill", "node1");
                Waits.waitFor("the leases to lapse")
                        .until(() -> lab.appFlows("s1").stream().noneMatch(TransitionIT::isLease));
                try (Connections orphans = traffic.hold(clients, before.address()).keepBusy(CHATTER)) {
                    lab.run("start", "node1");
                    lab.awaitSettled("web");
                    assertEquals(List.of(), orphans.broken());
                }
                assertEquals(List.of(), young.broken());
                assertEquals(List.of(), old.broken());
            }
        }
    }

    @Test
    public void aBurstPastThePinsIsServedAndTakesNoReplicaDown() throws IOException {
        ServiceFile before = web("'maxPins': 500, 'maxShare': 0.25");
        JsonNode healthy = lab.serve(before);
        rest.apply(before.withReplica("r2", "state", "'draining'"));
        assertEquals(0.25, Streams.stream(awaitMoving().get("transitions"))
                .filter(each -> !each.get("staged").asBoolean()).mapToDouble(each -> each.get("share").asDouble())
                .sum(), 1e-6);

        flood(before.address());
        Map<String, String> answers = traffic.ask(Clients.ipv4(500), before.address());
        assertEquals(Set.of("r1", "r2", "r3"), Traffic.count(answers).keySet());
        JsonNode status = rest.awaitStatus("web", "the fall back to wildcard mode",
                each -> each.at("/transitions/0/mode").asText().equals("wildcard"));
        assertTrue(status.get("warnings").toString().contains("maxPins"));
        Waits.waitFor("500 pins and no lease").until(this::leasesAndPins, flows -> flows.size() == 500);
        assertEquals(healthy.findValuesAsText("since"), rest.status("web").findValuesAsText("since"));
    }

    /**
     * Holds 1,000 connections and ten downloads open through a change, a second in mid-flight, a change back and a
     * drain, with more connections opened after each. Returns those that broke.
     */
    private List<String> liveThroughChanges(String mode, Consumer<JsonNode> afterTheLast) {
        ServiceFile first = web("'mode': '" + mode + "', " + QUICK);
        lab.serve(first);
        List<Connections> held = new ArrayList<>();
        try {
            held.add(traffic.hold(Clients.ipv4(1000), first.address()).keepBusy(CHATTER));
            List<CompletableFuture<String>> downloads = Clients.ipv4(10).stream()
                    .map(client -> traffic.download(client, first.address(), 8 << 20,
                            Duration.ofSeconds(mode.equals("immediate") ? 3 : 12)))
                    .collect(toList());
            for (ServiceFile change : List.of(first.withReplica("r3", "weight", "9"),
                    first.withReplica("r1", "weight", "20"), first, first.withReplica("r2", "state", "'draining'"))) {
                rest.apply(change);
                rest.awaitStatus("web", "the change to reach the switch",
                        status -> status.at("/switches/0/state").asText().equals("in-sync"));
                held.add(traffic.hold(Clients.ipv4(50), first.address()).keepBusy(CHATTER));
            }
            afterTheLast.accept(rest.status("web"));
            List<String> broken = downloads.stream().map(CompletableFuture::join)
                    .filter(answer -> answer.startsWith(Traffic.FAILED)).collect(toList());
            held.forEach(connections -> connections.broken().forEach(each -> broken.add(each.toString())));
            return broken;
        } finally {
            held.forEach(Connections::close);
        }
    }

    /** Sends 20,000 SYNs over four seconds, which is longer than it takes probes to find a replica dead. */
    private void flood(InetSocketAddress server) throws IOException {
        List<String> clients = new ArrayList<>(Clients.ipv4(20_000));
        Collections.shuffle(clients, new Random(1));
        RateLimiter pace = RateLimiter.create(5000);
        lab.namespace("client").call(() -> {
            for (String client : clients) {
                pace.acquire();
                try (SocketChannel socket = SocketChannel.open()) {
                    socket.bind(Traffic.address(client, 0)).configureBlocking(false);
                    socket.connect(server);
                }
            }
            return null;
        });
    }

    private void awaitOnlyTheTable() {
        rest.awaitStatus("web", "the last pin to go",
                status -> status.get("settled").asBoolean() && status.get("pins").asInt() == 0);
        Set<String> planned = Streams.stream(rest.plan("web").get("rules"))
                .map(each -> each.get("priority") + " " + each.get("prefix").asText() + " "
                        + each.get("replica").asText().replace("r", "10.0.0.1"))
                .collect(toSet());
        Waits.waitFor("the switch to hold just " + planned).until(() -> lab.appFlows("s1").stream()
                .filter(TransitionIT::isForClients)
                .map(flow -> flow.priority() + " " + find("nw_src=([^,]+)", flow.match(), "0.0.0.0/0") + " "
                        + find("set_field:([\\d.]+)->ip_dst", flow.actions(), flow.actions()))
                .collect(toSet()), planned::equals);
    }

    private JsonNode awaitMoving() {
        return rest.awaitStatus("web", "a transition on the switch", status -> status.get("transitions").size() > 0
                && status.at("/switches/0/state").asText().equals("in-sync"));
    }

    private List<Flow> leasesAndPins() {
        return lab.appFlows("s1").stream()
                .filter(flow -> isLease(flow) || (isForClients(flow) && flow.match().contains("tp_src")))
                .collect(toList());
    }

    private static boolean isLease(Flow flow) {
        return isForClients(flow) && flow.actions().contains("CONTROLLER");
    }

    private static boolean isForClients(Flow flow) {
        return flow.match().contains("nw_dst=" + ServiceFile.VIP) && flow.match().endsWith("tp_dst=80");
    }

    private static String find(String pattern, String text, String otherwise) {
        return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).findFirst()
                .orElse(otherwise);
    }

    private static ServiceFile web(String transition) {
        return ServiceFile.web(3, 4, 1).with("transition", "{" + transition + "}");
    }
}
