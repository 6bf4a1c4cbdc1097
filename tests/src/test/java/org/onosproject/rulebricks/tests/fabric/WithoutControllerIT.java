package org.onosproject.rulebricks.tests.fabric;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.Waits;
import org.onosproject.rulebricks.lab.driver.WallModel;

/** What the switches do by themselves while every controller is dead. */
public class WithoutControllerIT extends OnFabric {
    private static final ServiceFile FOUR = WEB.with("failover", "'switch'").withReplica("r3", "port", "8080");
    private static final ServiceFile SIX = ServiceFile.of("web6", ServiceFile.VIP6, 80, 1, 1, 1, 1)
            .with("failover", "'switch'").with("transition", AT_ONCE);
    private static final ServiceFile DIRECT = ServiceFile.of("direct", ServiceFile.DIRECT_VIP, 80, 1, 2, 3, 4)
            .with("failover", "'switch'").with("forwarding", "'direct'").with("transition", AT_ONCE);
    private static final String VIP_MAC = "02:52:42:00:00:01";

    @Test
    public void switchesAnswerArpAndFailOverWithoutALoop() {
        JsonNode dryRun = lab.rest().call("PUT", "services/web?dryRun=true", FOUR.toString()).get("switchFailover");
        JsonNode status = lab.serve(FOUR);
        assertEquals(dryRun.get("groups").asInt(),
                switches(status).values().stream().mapToInt(entry -> entry.get("groups").asInt()).sum());
        assertEquals(dryRun.get("rules").asLong(), Stream.of("s2", "s3").flatMap(name -> lab.appFlows(name).stream())
                .filter(flow -> flow.table() == 1 && flow.priority() > 101).count());
        Map<ServiceFile, WallModel> walls = new LinkedHashMap<>();
        for (ServiceFile service : List.of(FOUR, SIX, DIRECT)) {
            lab.serve(service);
            assertServedByWall(service);
            walls.put(service, lab.rest().wall(service.name()));
        }

        lab.run("kill", "node1");
        // Empty caches are what an outage of any length comes to. IPv6 gets the entries that the manual asks for.
        lab.exec("router", "sh", "-c", "ip neighbour flush dev eth0"
                + " && ip neighbour replace " + ServiceFile.VIP6 + " lladdr " + VIP_MAC + " dev eth0");
        lab.replicas().forEach(replica -> lab.exec(replica, "sh", "-c", "ip neighbour flush dev eth0"
                + " && ip neighbour replace 2001:db8:1::1 lladdr 02:00:00:00:00:01 dev eth0"));
        try {
            walls.forEach((service, wall) -> assertEquals(List.of(), wall.surprises(answers(service))));

            unplug("r1");
            walls.forEach((service, wall) -> assertEquals(List.of(), wall.surprises(answers(service), "r1")));

            unplug("r3");
            assertNoLoop(walls.get(FOUR));
        } finally {
            Stream.concat(Stream.of("router"), lab.replicas().stream())
                    .forEach(host -> lab.exec(host, "ip", "neighbour", "flush", "dev", "eth0", "nud", "permanent"));
        }
    }

    /** Clients whose replica and first backup are both gone are lost, and their packets cross the link only once. */
    private void assertNoLoop(WallModel wall) {
        Set<String> dead = Set.of("r1", "r3");
        Map<Boolean, List<String>> lost = CLIENTS.stream().collect(Collectors.partitioningBy(client ->
                dead.contains(wall.replicaOf(client))
                        && dead.contains(wall.replicaOf(client, wall.replicaOf(client)))));
        assertFalse(lost.get(true).isEmpty());
        assertEquals(List.of(), wall.surprises(lab.traffic().ask(lost.get(false), FOUR.address()), "r1", "r3"));

        long before = packetsBetweenReplicaSwitches();
        Map<String, String> answers =
                lab.traffic().withTimeout(Duration.ofMillis(500)).ask(lost.get(true), FOUR.address());
        assertTrue(answers.toString(), answers.values().stream().allMatch(answer -> answer.startsWith(Traffic.FAILED)));
        long crossed = packetsBetweenReplicaSwitches() - before;
        assertTrue(crossed + " crossings", crossed >= answers.size() && crossed <= 3L * answers.size());
    }

    private void unplug(String replica) {
        lab.run("cut", replica);
        String name = lab.exec("ovs", "ovs-vsctl", "port-to-br", replica).trim();
        Waits.waitFor(name + " to see it").until(
                () -> lab.exec("ovs", "ovs-ofctl", "-O", "OpenFlow13", "dump-ports-desc", name),
                Pattern.compile("\\(" + replica + "\\).*\\s+config:.*\\s+state: +LINK_DOWN").asPredicate());
        lab.dropCachedFlows();
    }

    private long packetsBetweenReplicaSwitches() {
        return Stream.of("s2-s3", "s3-s2").mapToLong(end -> Long.parseLong(
                lab.exec("ovs", "cat", "/sys/class/net/" + end + "/statistics/tx_packets").trim())).sum();
    }
}
