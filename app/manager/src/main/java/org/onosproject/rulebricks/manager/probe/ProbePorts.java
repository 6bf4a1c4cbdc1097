package org.onosproject.rulebricks.manager.probe;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.manager.network.Addresses;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.packet.Frame;

/**
 * The ports that probes come from. There are few, and direct services that share a replica share them too. A probe that
 * gets no answer keeps its port for a whole interval, so those who find none free are served in turn.
 */
final class ProbePorts {
    private final Predicate<Endpoint> isService;
    /** The probes under way, by their own end and the replica's. */
    private final Map<List<Endpoint>, Consumer<Frame>> sockets = new HashMap<>();
    /** By the probes' address and the replica's end. */
    private final Multimap<List<Object>, Runnable> waiting = LinkedHashMultimap.create();
    private int nextPort;

    ProbePorts(Predicate<Endpoint> isService) {
        this.isService = isService;
    }

    /** Takes the next port in turn that neither a service nor another probe of the same replica has. */
    Optional<Endpoint> open(IpAddress from, Endpoint replica, Consumer<Frame> receiver) {
        for (int tries = 0; tries < Addresses.PROBE_PORTS; tries++) {
            nextPort = (nextPort + 1) % Addresses.PROBE_PORTS;
            Endpoint source = Endpoint.of(from, replica.protocol(), Addresses.FIRST_PROBE_PORT + nextPort);
            if (!isService.test(source) && sockets.putIfAbsent(List.of(source, replica), receiver) == null) {
                return Optional.of(source);
            }
        }
        return Optional.empty();
    }

    /** Runs a task once a port is free for it, and returns what withdraws it. To ask again keeps its turn. */
    Runnable await(IpAddress from, Endpoint replica, Runnable task) {
        List<Object> key = List.of(from, replica);
        waiting.put(key, task);
        return () -> waiting.remove(key, task);
    }

    void close(Endpoint source, Endpoint replica) {
        sockets.remove(List.of(source, replica));
        List<Object> key = List.of(source.address(), replica);
        waiting.get(key).stream().findFirst().ifPresent(next -> {
            waiting.remove(key, next);
            next.run();
        });
    }

    Optional<Consumer<Frame>> receiver(Endpoint source, Endpoint replica) {
        return Optional.ofNullable(sockets.get(List.of(source, replica)));
    }
}
