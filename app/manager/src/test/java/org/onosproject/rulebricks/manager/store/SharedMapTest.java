package org.onosproject.rulebricks.manager.store;

import static org.awaitility.Awaitility.await;
import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.After;
import org.junit.Test;
import org.onosproject.rulebricks.manager.platform.Loop;

/** The nodes' views come together, whatever each did meanwhile. */
public class SharedMapTest {
    private final FakeStore store = new FakeStore();
    private final List<Node> nodes = new ArrayList<>();

    @After
    public void stop() {
        nodes.forEach(node -> {
            node.loop.stop();
            node.map.close();
        });
    }

    @Test
    public void aNodeThatStartsLateHasTheLastOfABurst() {
        Node first = new Node();
        IntStream.rangeClosed(1, 500).forEach(value -> first.put("r1", "verdict " + value));
        Node late = new Node();
        awaitEverywhere(Map.of("r1", "verdict 500"));
        late.put("r1", null);
        awaitEverywhere(Map.of());
    }

    @Test
    public void aNodeThatWasCutOffCatchesUpAndBringsNothingBack() {
        Node old = new Node();
        Node next = new Node();
        List.of("r1", "r2", "r3", "r4").forEach(key -> old.put(key, "up"));
        awaitEverywhere(Map.of("r1", "up", "r2", "up", "r3", "up", "r4", "up"));

        old.connection.setCut(true);
        old.put("r1", "stale");
        old.put("r2", "stale");
        old.put("r4", null);
        next.put("r1", "down");
        next.put("r2", null);
        next.put("r3", null);
        next.put("r4", "down");
        next.put("r5", "up");
        Node witness = new Node();
        Map<String, String> truth = Map.of("r1", "down", "r4", "down", "r5", "up");
        await().until(witness::view, truth::equals);
        assertEquals(Map.of("r1", "stale", "r2", "stale", "r3", "up"), old.view());

        old.connection.setCut(false);
        awaitEverywhere(truth);
    }

    @Test
    public void anEventThatIsLostWellAfterAnOutageIsMadeUpFor() {
        Node deaf = new Node();
        deaf.connection.setCut(true);
        deaf.connection.deaf = true;
        deaf.connection.setCut(false);
        await().until(() -> deaf.connection.readings.get() >= 3);
        new Node().put("r1", "down");
        awaitEverywhere(Map.of("r1", "down"));
    }

    @Test
    public void aReadingThatIsCutShortRemovesNothing() {
        new Node().put("r1", "up");
        Node node = new Node();
        awaitEverywhere(Map.of("r1", "up"));
        node.connection.walksEndEarly = true;
        node.connection.setCut(false);
        await().until(() -> node.connection.readings.get() >= 3);
        assertEquals(Map.of("r1", "up"), node.view());
    }

    @Test
    public void aWriteThatNobodyOvertookArrivesAfterTheOutage() {
        Node lone = new Node();
        new Node().put("r1", "up");
        awaitEverywhere(Map.of("r1", "up"));
        lone.connection.setCut(true);
        lone.put("r1", "down");
        assertEquals(Map.of("r1", "down"), lone.view());
        lone.connection.setCut(false);
        awaitEverywhere(Map.of("r1", "down"));
    }

    @Test
    public void nodesThatWriteTheSameKeysAtOnceAgreeInTheEnd() {
        List<Node> writers = List.of(new Node(), new Node(), new Node());
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            writers.get(random.nextInt(3)).put("r" + random.nextInt(8), random.nextInt(4) == 0 ? null : "value " + i);
        }
        await().during(Duration.ofMillis(200)).until(() -> writers.stream().map(Node::view).distinct().count() == 1);
    }

    private void awaitEverywhere(Map<String, String> view) {
        nodes.forEach(node -> await().until(node::view, view::equals));
    }

    private final class Node {
        private final Loop loop = new Loop();
        private final FakeStore.Connection connection = store.connect();
        private final SharedMap<String> map =
                new SharedMap<>(connection.onos(), loop, "verdicts", JsonNode::asText, TextNode::valueOf);

        Node() {
            nodes.add(this);
        }

        /** Null removes the key. */
        void put(String key, String value) {
            loop.execute(() -> Optional.ofNullable(value)
                    .ifPresentOrElse(present -> map.put(key, present), () -> map.remove(key)));
        }

        Map<String, String> view() {
            return loop.ask(() -> Map.copyOf(map.all()));
        }
    }
}
