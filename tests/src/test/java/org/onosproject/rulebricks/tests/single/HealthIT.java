package org.onosproject.rulebricks.tests.single;

import static java.util.stream.Collectors.toList;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;

/** What each kind of probe notices, and what it must not. */
public class HealthIT extends OnSingle {
    private static final List<String> CLIENTS = Clients.ipv4(100);

    @Test
    public void tcpProbeGivesReasonAndTimeAndCountsFallAndRise() {
        lab.serve(probed("{'type': 'tcp', 'intervalMillis': 400, 'fall': 5, 'rise': 8}"));

        // A probe may be under way, so n of them span at least n - 2 intervals.
        Instant killed = Instant.now();
        lab.run("kill", "r2");
        JsonNode down = Rest.replica(lab.awaitSettled("web", "r2"), "r2");
        assertReason("refused", down);
        assertTrue(down.toString(), since(down).isAfter(killed.plusMillis(3 * 400)));

        Instant started = Instant.now();
        lab.run("start", "r2");
        JsonNode up = Rest.replica(lab.awaitSettled("web"), "r2");
        assertTrue(up.toString(), since(up).isAfter(started.plusMillis(6 * 400)));
        assertEquals(List.of("r2 replica-down", "r2 replica-up"),
                rest.eventsSince(killed).stream().filter(event -> event.startsWith("r2 replica")).collect(toList()));
    }

    @Test
    public void httpProbeTakesOutAReplicaThatStillAcceptsConnections() {
        ServiceFile web = probed("{'type': 'http', 'intervalMillis': 500, 'path': '/health'}");
        lab.serve(web);

        lab.setHealth("r1", 503);
        assertReason("503", Rest.replica(lab.awaitSettled("web", "r1"), "r1"));
        assertServed(web, "r1");

        rest.apply(probed("{'type': 'http', 'intervalMillis': 500, 'path': '/health', 'expectedStatus': 503}"));
        assertReason("200", Rest.replica(lab.awaitSettled("web", "r2", "r3"), "r2"));
        assertServed(web, "r2", "r3");
    }

    /** A hung server keeps each probe's port taken for a whole interval, and there are 16. */
    @Test
    public void manyDirectServicesOnOneReplicaAllGetTheirVerdicts() {
        List<ServiceFile> services = IntStream.range(100, 140)
                .mapToObj(i -> ServiceFile.of("s" + i, "203.0.113." + i, 80, 1, 1).with("forwarding", "'direct'")
                        .with("health", "{'type': 'http', 'intervalMillis': 1000, 'fall': 2}"))
                .collect(toList());
        services.forEach(rest::apply);
        services.forEach(service -> lab.awaitSettled(service.name()));

        lab.run("pause", "r1");
        services.forEach(service -> lab.awaitSettled(service.name(), "r1"));
        lab.run("resume", "r1");
        services.forEach(service -> lab.awaitSettled(service.name()));
    }

    @Test
    public void httpProbeNoticesAServerThatHangs() {
        lab.serve(probed("{'type': 'http', 'intervalMillis': 500}"));

        lab.run("pause", "r3");

        assertReason("no HTTP reply", Rest.replica(lab.awaitSettled("web", "r3"), "r3"));
    }

    @Test
    public void arpProbeSeesTheHostAndNotItsServer() {
        lab.serve(probed("{'type': 'arp', 'intervalMillis': 500}"));

        // By the time r1 has missed its probes, r2 would have too.
        lab.run("kill", "r2");
        lab.exec("r1", "sysctl", "net.ipv4.conf.eth0.arp_ignore=8");
        try {
            assertReason("ARP", Rest.replica(lab.awaitSettled("web", "r1"), "r1"));
        } finally {
            lab.exec("r1", "sysctl", "net.ipv4.conf.eth0.arp_ignore=0");
        }
        lab.awaitSettled("web");
    }

    @Test
    public void portDownWaitsForNoProbe() {
        // Probes alone would take ten minutes.
        ServiceFile web = probed("{'type': 'tcp', 'intervalMillis': 60000, 'fall': 10}");
        lab.serve(web);

        lab.run("cut", "r2");

        assertReason("port", Rest.replica(lab.awaitSettled("web", "r2"), "r2"));
        assertServed(web, "r2");
    }

    @Test
    public void withEveryReplicaDownTrafficKeepsFlowing() {
        ServiceFile web = probed("{'type': 'http', 'intervalMillis': 500, 'path': '/health'}");
        lab.serve(web);
        lab.setHealth("r1", 500);
        lab.setHealth("r2", 500);
        assertFalse(lab.awaitSettled("web", "r1", "r2").get("allDown").asBoolean());

        lab.setHealth("r3", 500);
        JsonNode status = lab.awaitSettled("web", "r1", "r2", "r3");

        assertTrue(status.get("allDown").asBoolean());
        assertTrue(status.toString(), status.get("warnings").toString().contains("every replica is down"));
        assertServed(web, "r1", "r2");
    }

    @Test
    public void losingTheSwitchIsNotAFailureOfItsReplicas() {
        ServiceFile web = probed("{'type': 'tcp', 'intervalMillis': 500, 'fall': 2}");
        Instant upSince = since(Rest.replica(lab.serve(web), "r1"));

        lab.run("cut", "s1");
        rest.awaitStatus("web", "s1 offline",
                status -> status.at("/switches/0/state").asText().equals("offline"));
        Waits.waitFor("every replica to stay up for six intervals").during(Duration.ofSeconds(3))
                .until(() -> rest.status("web").get("replicas").findValuesAsText("health"),
                        List.of("up", "up", "up")::equals);
        assertServed(web);

        lab.run("heal", "s1");
        assertEquals(upSince, since(Rest.replica(lab.awaitSettled("web"), "r1")));
    }

    private static ServiceFile probed(String health) {
        return ServiceFile.web(3, 4, 1).with("health", health).with("transition", "{'mode': 'immediate'}");
    }

    private void assertServed(ServiceFile web, String... dead) {
        assertEquals(List.of(), rest.wall("web").surprises(lab.traffic().ask(CLIENTS, web.address()), dead));
    }

    private static void assertReason(String expected, JsonNode replica) {
        assertTrue(replica.toString(), replica.get("reason").asText().contains(expected));
    }

    private static Instant since(JsonNode replica) {
        return Instant.parse(replica.get("since").asText());
    }
}
