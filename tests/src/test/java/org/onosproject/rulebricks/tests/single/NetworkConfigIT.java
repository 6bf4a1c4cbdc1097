package org.onosproject.rulebricks.tests.single;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.After;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;

/** Services in ONOS's network configuration, and the rule that the latest change wins. */
public class NetworkConfigIT extends OnSingleWithoutFaults {
    private static final String CONFIG = "/onos/v1/network/configuration/apps/" + Lab.APP + "/services";
    private static final ServiceFile WEB = ServiceFile.web(3, 4, 1);
    private static final ServiceFile API = ServiceFile.of("api", ServiceFile.VIP, 8080, 1);

    /** The last entry shows when all before it have been withdrawn, so that the next test can declare them anew. */
    @After
    public void removeConfiguration() {
        declare(ServiceFile.of("last", "203.0.113.12", 83, 1));
        Waits.waitFor("the last entry").until(() -> rest.get("services/last").isObject());
        rest.call("DELETE", CONFIG, "");
        Waits.waitFor("it to go").until(() -> rest.send("GET", "services/last", "").statusCode() == 404);
    }

    @Test
    public void anEditLastsUntilItsEntryChanges() {
        declare(WEB);
        awaitServices("web");
        lab.awaitSettled("web");
        assertEquals(List.of(), rest.wall("web").surprises(lab.traffic().ask(Clients.ipv4(50), WEB.address())));

        rest.apply(ServiceFile.web(7, 4, 1));
        // The entries are followed in order, so once api is there, web has been passed over.
        declare(WEB, API);
        awaitServices("api", "web");
        assertEquals(7, firstWeight());

        declare(ServiceFile.web(5, 4, 1), API);
        Waits.waitFor("the changed entry").until(this::firstWeight, weight -> weight == 5);
    }

    @Test
    public void aRestartOfTheAppNeitherDeletesNorResets() {
        declare(WEB);
        awaitServices("web");
        rest.apply(ServiceFile.web(7, 4, 1));
        JsonNode wall = rest.plan("web").get("bricks");
        rest.setAppActive(false);
        declare(WEB, API);
        rest.setAppActive(true);
        awaitServices("api", "web");
        assertEquals(7, firstWeight());
        assertEquals(wall, rest.plan("web").get("bricks"));
    }

    @Test
    public void aRemovedEntryDeletesItsServiceUnlessThatWasEdited() {
        rest.apply(ServiceFile.of("own", "203.0.113.11", 81, 1));
        declare(WEB, API);
        awaitServices("api", "own", "web");
        rest.apply(ServiceFile.web(7, 4, 1));
        declare(API, ServiceFile.of("next", "203.0.113.11", 82, 1));
        awaitServices("api", "next", "own", "web");
        rest.call("DELETE", CONFIG, "");
        awaitServices("own", "web");
    }

    @Test
    public void anInvalidEntryIsShownAndHoldsUpNoOther() {
        declare(WEB);
        awaitServices("web");
        declare(WEB.withReplica("r1", "weight", "-3"), API);
        assertEquals("network configuration of service 'web': replicas[0].weight: must not be negative, but is -3",
                awaitProblems(1).get(0).asText());
        assertTrue(lab.cli("bricks").contains("Warning: network configuration of service 'web'"));
        awaitServices("api", "web");
        assertEquals(3, firstWeight());
    }

    @Test
    public void anEntryInConflictIsAppliedOnceTheWayIsFree() {
        rest.apply(WEB.with("name", "'old'"));
        declare(WEB);
        assertTrue(awaitProblems(1).get(0).asText().contains("already belongs to service old"));
        rest.delete("old");
        awaitServices("web");
        awaitProblems(0);
    }

    private void declare(ServiceFile... services) {
        rest.call("POST", CONFIG, Stream.of(services).map(service -> "\"" + service.name() + "\": " + service)
                .collect(Collectors.joining(",", "{", "}")));
    }

    private void awaitServices(String... names) {
        Waits.waitFor("the services " + List.of(names)).until(
                () -> Streams.stream(rest.get("services")).map(service -> service.get("name").asText())
                        .collect(Collectors.toList()),
                List.of(names)::equals);
    }

    private JsonNode awaitProblems(int count) {
        return Waits.waitFor(count + " problems").until(() -> rest.get("status").get("problems"),
                problems -> problems.size() == count);
    }

    private int firstWeight() {
        return rest.get("services/web").at("/replicas/0/weight").asInt();
    }
}
