package org.onosproject.rulebricks.manager.store;

import static org.awaitility.Awaitility.await;
import static org.junit.Assert.assertEquals;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.After;
import org.junit.Test;
import org.onosproject.rulebricks.api.StoredService;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.manager.platform.Loop;

/** The state of a service that was deleted while no node was the leader. */
public class LeftoversTest {
    private final Loop loop = new Loop();
    private final BrickStore store = mock(BrickStore.class);
    private final AtomicBoolean leader = new AtomicBoolean();
    private final Leftovers leftovers = new Leftovers(loop, store, leader::get);
    private final SharedMap<String> map = new SharedMap<>(new FakeStore().connect().onos(), loop, "verdicts",
            JsonNode::asText, TextNode::valueOf);

    @After
    public void stop() {
        loop.stop();
        map.close();
    }

    @Test
    public void theNextLeaderClearsOnlyWhatTheStoreItselfLacks() {
        Optional<StoredService> present = Optional.of(mock(StoredService.class));
        when(store.service("web2")).thenReturn(present);
        when(store.fetch("unheard")).thenReturn(present);
        when(store.fetch("newer")).thenThrow(new InvalidInputException("name", "cannot be read"));
        leftovers.watch(map);
        loop.execute(() -> {
            List.of("newer r1", "unheard r1", "web", "web r1", "web2 r1").forEach(key -> map.put(key, "up"));
            leftovers.clear("web");
        });
        assertEquals(5, keys().size());

        leader.set(true);
        loop.execute(leftovers::audit);
        await().until(this::keys, Set.of("newer r1", "unheard r1", "web2 r1")::equals);
    }

    private Set<String> keys() {
        return loop.ask(() -> Set.copyOf(map.all().keySet()));
    }
}
