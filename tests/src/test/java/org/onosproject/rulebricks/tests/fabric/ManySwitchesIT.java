package org.onosproject.rulebricks.tests.fabric;

import static java.util.stream.Collectors.toList;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Stopwatch;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Connection;
import org.onosproject.rulebricks.lab.driver.Connections;
import org.onosproject.rulebricks.lab.driver.Flow;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;
import org.onosproject.rulebricks.lab.driver.WallModel;

/** Bricks on the ingress switches, and intents between. */
public class ManySwitchesIT extends OnFabric {
    private static final String NEIGHBOUR = "10.0.0.100";

    @Test
    public void onlyTheIngressRewritesAndIntentsCarryTheRest() {
        assertEquals(Set.of("s1"), ingress(lab.serve(WEB)));
        assertServedByWall(WEB);

        for (String other : List.of("s2", "s3")) {
            List<Flow> flows = lab.appFlows(other);
            assertEquals(List.of(), flows.stream().filter(flow -> flow.actions().contains("->ip_")).collect(toList()));
            assertEquals("a rule to and from each of two replicas has carried packets", 4,
                    flows.stream().filter(flow -> flow.priority() == 600 && flow.packets() > 0).count());
        }
        assertTrue(lab.cli("intents").contains("web replies of r3"));
    }

    @Test
    public void rulesGrowWithTheSumOfReplicasAndNextHops() {
        List<Integer> costOfNextHop = new ArrayList<>();
        for (ServiceFile service : List.of(ServiceFile.web(1, 1, 1), ServiceFile.web(1, 1, 1, 1))) {
            lab.serve(service.with("transition", AT_ONCE));
            long before = rulesOfAllSwitches();
            String address = "10.0.0.10" + (costOfNextHop.size() + 1);
            lab.exec("neighbour", "sh", "-c", "sysctl -w net.ipv4.conf.all.arp_ignore=1"
                    + " && ip link add guest link eth0 type macvlan && ip link set guest up"
                    + " && ip address add " + address + "/32 dev guest"
                    + " && ip route add " + ServiceFile.VIP + " dev guest src " + address);
            try {
                assertEquals(lab.rest().wall("web").replicaOf(address),
                        lab.traffic("neighbour").ask(address, service.address()));
                lab.awaitSettled("web");
                costOfNextHop.add((int) (rulesOfAllSwitches() - before));
            } finally {
                lab.exec("neighbour", "ip", "link", "delete", "guest");
            }
        }
        assertEquals("two rules to deliver, one to address ARP replies, and one on each switch to make them",
                List.of(6, 6), costOfNextHop);
    }

    @Test
    public void failedLinkHealsAndReplicaWithNoPathIsDown() {
        lab.serve(WEB);
        lab.run("cut", "s1-s2");
        awaitServedByWall(WEB);
        lab.awaitSettled("web");

        // Two links away and out of touch, s2 gets nothing: ONOS withdraws the intents that lead there.
        lab.run("cut", "s2");
        lab.rest().awaitStatus("web", "r1 down",
                status -> Rest.replica(status, "r1").get("health").asText().equals("down"));
        awaitServedByWall(WEB, "r1", "r2");
        lab.run("heal", "s2");
        lab.awaitSettled("web");
        awaitServedByWall(WEB);

        lab.run("cut", "s2-s3");
        JsonNode status = lab.awaitSettled("web", "r1", "r2");
        assertEquals("no path from of:0000000000000001 to of:0000000000000002",
                Rest.replica(status, "r1").get("reason").asText());
        assertServedByWall(WEB, "r1", "r2");

        lab.run("heal", "s1-s2");
        lab.awaitSettled("web");
        awaitServedByWall(WEB);
        lab.run("heal", "s2-s3");
        awaitLinks(6);
    }

    /** ONOS removes a rule with the first intent that goes, even if another needs it. */
    @Test
    public void aRouteThatGoesTakesNoRuleOfAnother() {
        ServiceFile direct = ServiceFile.of("direct", ServiceFile.DIRECT_VIP, 80, 1, 1, 1, 1)
                .with("forwarding", "'direct'").with("transition", AT_ONCE);
        lab.serve(WEB);
        lab.serve(direct);
        lab.run("cut", "s1-s3");
        awaitServedByWall(direct);
        Waits.waitFor("r3 to reach the VIP by the new way").until(() -> lab.traffic("r3")
                .withTimeout(Duration.ofMillis(500)).ask("10.0.0.13", WEB.address()),
                lab.rest().wall("web").replicaOf("10.0.0.13")::equals);

        ServiceFile fewer = ServiceFile.of("direct", ServiceFile.DIRECT_VIP, 80, 1, 1, 1)
                .with("forwarding", "'direct'").with("transition", AT_ONCE);
        ServiceFile renamed = WEB.withReplica("r3", "name", "'third'");
        lab.serve(fewer);
        lab.serve(renamed);
        Waits.waitFor("the old intents to go").until(() -> lab.cli("intents"),
                intents -> !intents.contains("direct replies of r4") && !intents.contains("web replies of r3"));
        assertServedByWall(fewer);
        assertEquals(Set.of("r1", "r2", "r3", "r4"), Set.copyOf(answers(renamed).values()));
        lab.run("heal", "s1-s3");
        awaitLinks(6);
    }

    /** As when a master dies before it has copied its flow store. */
    @Test
    public void rulesOfIntentsThatTheFlowStoreLosesComeBack() {
        lab.serve(WEB);
        String flows = "/onos/v1/flows/of:0000000000000002";
        List<String> ids = Streams.stream(lab.rest().get(flows).get("flows"))
                .filter(flow -> flow.get("priority").asInt() == 600).map(flow -> flow.get("id").asText())
                .collect(toList());
        assertEquals(4, ids.size());
        Stopwatch since = Stopwatch.createStarted();
        ids.forEach(id -> lab.rest().call("DELETE", flows + "/" + id, ""));
        Waits.waitFor("four new rules").until(() -> {
            double seconds = since.elapsed().toMillis() / 1000.0;
            return lab.appFlows("s2").stream().filter(flow -> flow.priority() == 600 && flow.seconds() < seconds)
                    .count();
        }, count -> count == 4);
        awaitServedByWall(WEB);
    }

    @Test
    public void aRuleThatAnIntentLeftBehindGoes() {
        lab.serve(WEB);
        lab.rest().call("POST", "/onos/v1/flows?appId=org.onosproject.net.intent", ("{'flows': [{'priority': 600,"
                + "'isPermanent': true, 'deviceId': 'of:0000000000000002', 'treatment': {'instructions': []},"
                + "'selector': {'criteria': [{'type': 'IN_PORT', 'port': 99}]}}]}").replace('\'', '"'));
        Callable<Long> rules = () -> lab.flows("s2").stream().filter(flow -> flow.priority() == 600).count();
        Waits.waitFor("the stray rule").until(rules, count -> count == 5);
        Waits.waitFor("it to go").until(rules, count -> count == 4);
        assertServedByWall(WEB);
    }

    @Test
    public void serviceWithOnlyWrongAddressesRunsOnceOneIsRight() {
        ServiceFile wrong = ServiceFile.web(1, 1).with("health", "{'intervalMillis': 200}")
                .withReplica("r1", "address", "'10.0.0.91'").withReplica("r2", "address", "'10.0.0.92'");
        lab.rest().apply(wrong);
        assertTrue(lab.awaitSettled("web", "r1", "r2").get("allDown").asBoolean());

        lab.rest().apply(wrong.withReplica("r2", "address", "'10.0.0.12'"));
        lab.awaitSettled("web", "r1");
        assertServedByWall(wrong, "r1");
    }

    @Test
    public void replicaIsFollowedToAnotherSwitch() {
        lab.serve(WEB);
        try {
            move("r2", "s3");
            awaitServedByWall(WEB);
        } finally {
            move("r2", "s2");
        }
        awaitServedByWall(WEB);
    }

    @Test
    public void secondIngressIsFoundOrNamed() {
        lab.serve(WEB);
        String expected = lab.rest().wall("web").replicaOf(NEIGHBOUR);
        lab.run("move", "neighbour", "s3");
        lab.exec("neighbour", "ip", "route", "add", ServiceFile.VIP, "dev", "eth0");
        try {
            assertEquals(expected, lab.traffic("neighbour").ask(NEIGHBOUR, WEB.address()));
            assertEquals(Set.of("s1", "s3"), ingress(lab.awaitSettled("web")));
            assertServedByWall(WEB);

            assertEquals(Set.of("s1"), ingress(lab.serve(WEB.with("ingress", "['of:0000000000000001']"))));
            assertEquals(expected, lab.traffic("neighbour").ask(NEIGHBOUR, WEB.address()));
            assertTrue(lab.appFlows("s3").stream().noneMatch(flow -> flow.actions().contains("->ip_")));
        } finally {
            lab.run("move", "neighbour", "s1");
            lab.exec("neighbour", "ip", "route", "flush", ServiceFile.VIP);
            lab.rest().apply(WEB);
            lab.rest().awaitStatus("web", "one ingress", status -> ingress(status).equals(Set.of("s1")));
        }
    }

    @Test
    public void pinsHoldWhenConnectionsEnterAtAnotherIngress() {
        ServiceFile even = ServiceFile.web(1, 1, 1, 1)
                .with("ingress", "['of:0000000000000001', 'of:0000000000000003']");
        lab.serve(even);
        try (Connections old = lab.traffic().hold(Clients.ipv4(40), even.address())) {
            lab.rest().apply(even.withReplica("r4", "weight", "9"));
            WallModel next = lab.rest().wall("web");
            Waits.waitFor("the leases").until(() -> next.surprises(lab.traffic().ask(Clients.ipv4(40), even.address())),
                    List::isEmpty);
            try (Connections young = lab.traffic().hold(Clients.ipv4(40), even.address())) {
                assertEquals(List.of(), old.broken());
                assertNotEquals(Lists.transform(old.all(), Connection::replica),
                        Lists.transform(young.all(), Connection::replica));

                lab.run("move", "router", "s3");
                assertEquals(List.of(), old.broken());
                assertEquals(List.of(), young.broken());
                assertTrue("the pins on s3 carried the packets",
                        lab.appFlows("s3").stream().anyMatch(flow -> flow.priority() == 30_000 && flow.packets() > 0));
            }
        } finally {
            lab.run("move", "router", "s1");
            lab.rest().apply(WEB);
            lab.rest().awaitStatus("web", "one ingress", status -> ingress(status).equals(Set.of("s1")));
        }
    }

    @Test
    public void fullSwitchKeepsTheLastGoodTable() {
        lab.serve(WEB);
        Map<String, String> before = answers(WEB);
        List<String> rules = rulesOfFirstSwitch();
        long room = lab.flows("s1").stream().filter(flow -> flow.table() == 0).count() + 2;
        lab.exec("ovs", "ovs-vsctl", "--", "--id=@t", "create", "flow_table", "flow_limit=" + room,
                "overflow_policy=refuse", "--", "set", "bridge", "s1", "flow_tables:0=@t");
        ServiceFile larger = WEB.with("policy", "{'type': 'chord', 'virtualNodes': 16}");
        try {
            lab.rest().apply(larger);
            JsonNode status = lab.rest().awaitStatus("web", "s1 to fail",
                    now -> switches(now).get("s1").get("state").asText().equals("failed"));
            assertTrue(status.toString(), status.get("warnings").toString().matches(".*of:0+1: [^\"]*full.*"));
            assertFalse(status.get("settled").asBoolean());
            Waits.waitFor("the last good table").until(this::rulesOfFirstSwitch, rules::equals);
            Waits.waitFor("the clients to be where they were").until(() -> answers(WEB), before::equals);
        } finally {
            lab.exec("ovs", "ovs-vsctl", "clear", "bridge", "s1", "flow_tables");
        }
        lab.awaitSettled("web");
        assertServedByWall(larger);
    }

    private void move(String replica, String to) {
        lab.run("move", replica, to);
        lab.rest().awaitStatus("web", replica + " on " + to, status -> Rest.replica(status, replica).get("location")
                .asText().startsWith("of:000000000000000" + to.substring(1)));
        lab.awaitSettled("web");
    }

    private long rulesOfAllSwitches() {
        return lab.switches().stream().mapToLong(name -> lab.appFlows(name).size()).sum();
    }

    private List<String> rulesOfFirstSwitch() {
        return lab.appFlows("s1").stream().filter(flow -> flow.match().contains("tcp")).map(Flow::rule)
                .sorted().collect(toList());
    }
}
