package org.onosproject.rulebricks.manager.probe;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.service.Protocol;
import org.onosproject.rulebricks.manager.network.Endpoint;

/** More probes of one replica than there are ports. */
public class ProbePortsTest {
    private static final IpAddress FROM = IpAddress.valueOf("192.0.0.8");
    private static final Endpoint REPLICA = Endpoint.of(IpAddress.valueOf("10.0.0.11"), Protocol.TCP, 443);

    private final ProbePorts ports = new ProbePorts(source -> source.port() == 1010);

    @Test
    public void noPortIsGivenTwiceNorThatOfAService() {
        List<Endpoint> taken = takeAll();
        assertEquals(15, Set.copyOf(taken).size());
        assertTrue(taken.stream().noneMatch(source -> source.port() == 1010));
        assertEquals(Optional.empty(), open(REPLICA));
        assertTrue(open(Endpoint.of(REPLICA.address(), Protocol.TCP, 80)).isPresent());
    }

    @Test
    public void thoseWhoWaitAreServedInTurn() {
        List<Endpoint> taken = takeAll();
        List<String> served = new ArrayList<>();
        Runnable first = () -> served.add("first");
        ports.await(FROM, REPLICA, first);
        Runnable withdraw = ports.await(FROM, REPLICA, () -> served.add("withdrawn"));
        ports.await(FROM, REPLICA, () -> served.add("last"));
        ports.await(FROM, REPLICA, first);
        withdraw.run();

        ports.close(taken.get(0), REPLICA);
        assertEquals(List.of("first"), served);
        taken.subList(1, 4).forEach(source -> ports.close(source, REPLICA));
        assertEquals(List.of("first", "last"), served);
    }

    private List<Endpoint> takeAll() {
        return Stream.generate(() -> open(REPLICA)).limit(20).flatMap(Optional::stream).collect(Collectors.toList());
    }

    private Optional<Endpoint> open(Endpoint replica) {
        return ports.open(FROM, replica, frame -> { });
    }
}
