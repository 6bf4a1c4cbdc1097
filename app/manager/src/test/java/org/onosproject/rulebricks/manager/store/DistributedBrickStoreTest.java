package org.onosproject.rulebricks.manager.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.After;
import org.junit.Test;
import org.onosproject.rulebricks.api.StoreUnavailableException;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.json.PlannedServiceJson;
import org.onosproject.rulebricks.core.json.ServiceJson;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.store.service.Versioned;

/** What a node does with a store that it cannot wholly use. */
public class DistributedBrickStoreTest {
    private static final PlannedService WEB = Planner.plan(ServiceJson.read(
            "{'name': 'web', 'vip': '203.0.113.10', 'port': 80, 'replicas': [{'name': 'r1', 'address': '10.0.0.11'}]}"
                    .replace('\'', '"').getBytes(UTF_8)));

    private final FakeStore atomix = new FakeStore();
    private final DistributedBrickStore store = new DistributedBrickStore();

    @After
    public void stop() {
        store.deactivate();
    }

    @Test
    public void aMemberThatAnswersReadsWithoutItsQuorumCountsAsLost() {
        FakeStore.Connection connection = atomix.connect();
        store.storage = connection.storage();
        store.activate();
        store.write(WEB, Optional.empty());

        connection.lacksQuorum = true;
        await().atMost(Duration.ofMinutes(1)).until(store::isStale);
        assertThrows(StoreUnavailableException.class, () -> store.fetch("web"));

        connection.lacksQuorum = false;
        await().atMost(Duration.ofMinutes(1)).until(() -> !store.isStale());
        assertEquals(WEB, store.fetch("web").orElseThrow().planned());
    }

    @Test
    public void aNewerFormatIsNeitherRunNorOverwritten() {
        atomix.write("web", PlannedServiceJson.write(WEB).put("format", PlannedServiceJson.FORMAT + 1).toString());
        Versioned<String> newer = atomix.stored("web");
        store.storage = atomix.connect().storage();
        store.activate();

        assertEquals(List.of(), List.copyOf(store.services()));
        assertTrue(store.problems().toString(), store.problems().get(0).contains("written by a newer RuleBricks"));
        // Every edit and deletion begins with a fetch.
        assertEquals(store.problems().get(0),
                assertThrows(InvalidInputException.class, () -> store.fetch("web")).reason());
        assertEquals(Optional.empty(), store.write(WEB, Optional.empty()));
        assertEquals(newer, atomix.stored("web"));
    }
}
