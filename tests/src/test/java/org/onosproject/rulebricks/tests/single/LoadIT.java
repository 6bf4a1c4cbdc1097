package org.onosproject.rulebricks.tests.single;

import static java.util.stream.Collectors.toList;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import com.google.common.collect.Streams;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.Waits;

/** Load as the switch counts it. One datagram is one packet, so the tests know the right figures. */
public class LoadIT extends OnSingle {
    private static final ServiceFile UDP = ServiceFile.web(1, 1, 1, 1).with("protocol", "'udp'")
            .with("transition", "{'mode': 'immediate'}");
    private static final List<String> ONE_SUBNET = Clients.within("198.18.16.0/22", 200);

    private final Multiset<String> answered = HashMultiset.create();

    @Test
    public void totalsStayRightAcrossReplacementAndResetAndOneSubnetIsReported() {
        lab.serve(UDP);
        JsonNode status = sendAndAwaitTotals(ONE_SUBNET);
        assertTrue(status.get("warnings").toString(), status.get("warnings").toString().contains("`clients`"));
        assertEquals(List.of(200), Streams.stream(status.get("prefixes"))
                .map(prefix -> prefix.get("packets").asInt()).filter(packets -> packets > 0).collect(toList()));

        String busy = Iterables.getOnlyElement(answered.elementSet());
        lab.serve(UDP.withReplica(busy, "state", "'disabled'"));
        // Without the old replica's traffic in it, the interval of the replacement needs no estimate.
        rest.awaitStatus("web", "a poll of the new rules",
                each -> !each.get("prefixes").findValuesAsText("replica").contains(busy));
        sendAndAwaitTotals(Clients.ipv4(400));

        lab.dropCachedFlows();
        lab.exec("ovs", "ovs-ofctl", "-O", "OpenFlow13", "del-flows", "s1", "udp,nw_dst=" + ServiceFile.VIP);
        Waits.waitFor("the rules to come back").until(() -> lab.appFlows("s1").stream()
                .filter(flow -> flow.match().matches("udp.*nw_dst=" + ServiceFile.VIP + ",tp_dst=80")).count(),
                count -> count == rest.status("web").get("rules").asInt());
        // Fewer for each rule than it had: a counter that is back at its old value by the next poll can hide its reset.
        assertEquals(0, sendAndAwaitTotals(Clients.within("198.19.0.0/16", 160)).get("warnings").size());
    }

    @Test
    public void rebalancingSpreadsOneSubnetAndThenTakesItsMeasuringRulesAway() {
        lab.serve(UDP.with("maxRules", "64").with("rebalance", "{'enabled': true, 'intervalSeconds': 1}"));
        Map<String, Long> shares = Waits.waitFor("the load to be shifted")
                .until(() -> Traffic.count(lab.traffic().askUdp(ONE_SUBNET, UDP.address())),
                        counts -> counts.size() == 4 && Collections.max(counts.values()) <= 55);
        assertEquals(Set.of("r1", "r2", "r3", "r4"), shares.keySet());
        assertTrue(rest.get("events").findValuesAsText("type").contains("rebalanced"));
        Waits.waitFor("the measuring rules to go").until(() -> {
            lab.traffic().askUdp(ONE_SUBNET, UDP.address());
            JsonNode status = rest.status("web");
            return status.get("prefixes").size() == status.get("rules").asInt();
        });
    }

    private JsonNode sendAndAwaitTotals(List<String> clients) {
        answered.addAll(lab.traffic().askUdp(clients, UDP.address()).values());
        return rest.awaitStatus("web", "totals of " + answered, status ->
                Streams.stream(status.get("replicas"))
                        .allMatch(each -> each.get("packets").asInt() == answered.count(each.get("name").asText())));
    }
}
