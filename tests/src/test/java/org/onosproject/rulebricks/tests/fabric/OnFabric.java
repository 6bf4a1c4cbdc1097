package org.onosproject.rulebricks.tests.fabric;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Maps;
import java.net.Inet6Address;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.Before;
import org.junit.Rule;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;
import org.onosproject.rulebricks.lab.driver.WallModel;
import org.onosproject.rulebricks.tests.LabRule;

/** What the tests on the triangle share. */
abstract class OnFabric {
    static final List<String> CLIENTS = Clients.ipv4(200);
    static final List<String> CLIENTS6 = Clients.ipv6(200);
    /** Open connections are not what these tests are about, so clients come back at once. */
    static final String AT_ONCE = "{'mode': 'immediate'}";
    static final ServiceFile WEB = ServiceFile.web(3, 4, 1, 2).with("transition", AT_ONCE);

    @Rule
    public final LabRule rule = LabRule.fabric();

    Lab lab;

    @Before
    public void takeLab() {
        lab = rule.get();
    }

    /** Asks from every client, with the service's protocol, and compares each answer with the wall. */
    void assertServedByWall(ServiceFile service, String... dead) {
        assertEquals(List.of(), lab.rest().wall(service.name()).surprises(answers(service), dead));
    }

    Map<String, String> answers(ServiceFile service) {
        List<String> clients = service.address().getAddress() instanceof Inet6Address ? CLIENTS6 : CLIENTS;
        return Rest.json(service.toString()).path("protocol").asText().equals("udp")
                ? lab.traffic().askUdp(clients, service.address())
                : lab.traffic().ask(clients, service.address());
    }

    /** Waits for the state, and not for a time: the datapath's cache and ONOS's intents follow a moment behind. */
    void awaitServedByWall(ServiceFile service, String... dead) {
        WallModel wall = lab.rest().wall(service.name());
        Waits.waitFor("every client to reach its replica").until(() -> wall.surprises(
                lab.traffic().withTimeout(Duration.ofMillis(500)).ask(Clients.ipv4(32), service.address()), dead),
                List::isEmpty);
        assertServedByWall(service, dead);
    }

    /** ONOS counts each cable as two links. */
    void awaitLinks(int count) {
        Waits.waitFor(count + " links").until(() -> lab.rest().get("/onos/v1/links").get("links"),
                links -> links.size() == count);
    }

    /** Each switch in a status, by the name that the lab gives it. */
    static Map<String, JsonNode> switches(JsonNode status) {
        return Maps.uniqueIndex(status.get("switches"),
                entry -> "s" + Long.parseLong(entry.get("device").asText().substring("of:".length()), 16));
    }

    static Set<String> ingress(JsonNode status) {
        return Maps.filterValues(switches(status), entry -> entry.get("ingress").asBoolean()).keySet();
    }
}
