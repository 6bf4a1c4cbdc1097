package org.onosproject.rulebricks.manager.transition;

import static org.awaitility.Awaitility.await;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.google.common.base.Stopwatch;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.After;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.transition.Connection;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.store.FakeStore;
import org.onosproject.store.service.Versioned;

/** What a service's owner stores of its pins, and how often. */
public class PinsTest {
    private static final ServiceSpec WEB = ServiceSpec.builder().name("web").vip(IpAddress.valueOf("203.0.113.10"))
            .port(80).replicas(List.of(ReplicaSpec.of("r1", IpAddress.valueOf("10.0.0.11"), 80))).build();

    private final FakeStore store = new FakeStore();
    private final Loop loop = new Loop();
    private Pins pins;

    @After
    public void stop() {
        loop.stop();
        pins.close();
    }

    @Test
    public void writesDoNotGrowWithConnections() {
        start();
        Stopwatch time = Stopwatch.createStarted();
        for (int port = 1; port <= 2000; port++) {
            Pin pin = pin("198.18.0.1", port);
            loop.ask(() -> {
                pins.add(pin);
                return pin;
            });
        }
        await().atMost(Duration.ofMinutes(1)).until(() -> store.stored("web") != null
                && store.stored("web").value().split("198.18.0.1").length == 2001);
        long writes = store.stored("web").version();
        assertTrue(writes + " writes in " + time, writes <= 1 + time.elapsed().toMillis() / 100);
    }

    @Test
    public void aNewOwnerKeepsItsPinsWhenTheLastOnesLedgerArrivesLate() {
        start();
        loop.execute(() -> pins.add(pin("198.18.0.1", 7)));
        await().until(() -> store.stored("web") != null);
        Versioned<String> ledger = store.write("web", "{\"format\":1,\"value\":[]}");
        await().until(() -> store.stored("web") != null && store.stored("web").value().equals(ledger.value()));
        assertEquals(List.of(pin("198.18.0.1", 7)), loop.ask(() -> pins.of("web")));
    }

    /** The text is what release 1.0 stores. It must never be edited. */
    @Test
    public void readsFormat1() {
        store.write("web", ("{'format':1,'value':[{'service':'web','front':'203.0.113.10:80/tcp','replica':'r1',"
                + "'connections':['198.18.0.1 40000','198.18.0.2 7']}]}").replace('\'', '"'));
        start();
        assertEquals(Set.of(pin("198.18.0.1", 40000), pin("198.18.0.2", 7)),
                loop.ask(() -> Set.copyOf(pins.of("web"))));
    }

    private void start() {
        pins = new Pins(store.connect().onos(), loop, service -> true, service -> true);
        loop.execute(() -> pins.start((before, after) -> { }));
    }

    private static Pin pin(String client, int port) {
        return Pin.of(WEB, Connection.of(Prefix.parse(client), port), "r1");
    }
}
