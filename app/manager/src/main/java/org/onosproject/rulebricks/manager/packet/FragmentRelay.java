package org.onosproject.rulebricks.manager.packet;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.onosproject.net.ConnectPoint;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.network.Catalog;
import org.onosproject.rulebricks.manager.network.Endpoint;

/**
 * Carries fragmented UDP datagrams to replicas and back. Only the first fragment has ports, and Open vSwitch hides
 * even those, so no rule can tell the service. The first fragment decides for the others.
 */
public final class FragmentRelay implements PacketHandler {
    private static final int DATAGRAMS = 1024;
    /** The largest datagram has 45 fragments on Ethernet. */
    private static final int EARLY_FRAGMENTS = 64;

    private final Catalog catalog;
    private final Courier courier;
    private final Assignments assignments;
    /** Fragmented replies, told from a replica's other traffic by their first fragment. */
    private final Cache<List<Object>, Boolean> replies = recent(DATAGRAMS);
    private final Cache<List<Object>, Consumer<Frame>> routes = recent(DATAGRAMS);
    private final Cache<List<Object>, List<Frame>> early = recent(DATAGRAMS / 8);

    public FragmentRelay(Catalog catalog, Courier courier, Assignments assignments) {
        this.catalog = catalog;
        this.courier = courier;
        this.assignments = assignments;
    }

    @Override
    public Interest interest(Frame frame) {
        return Interest.ownIf(frame.ip().filter(ip -> ip.isFragment() && ip.isUdp()).filter(ip -> {
            if (ip.sourceEndpoint().flatMap(this::answeredBy).isPresent()) {
                replies.put(ip.datagramId(), true);
            }
            return catalog.isOwn(ip.destination()) || replies.getIfPresent(ip.datagramId()) != null;
        }).isPresent());
    }

    @Override
    public void handle(Frame frame, ConnectPoint from) {
        List<Object> id = frame.ip().orElseThrow().datagramId();
        frame.source().ifPresent(source -> routes.put(id, route(source, frame.destination().orElseThrow(), from)));
        List<Frame> waiting = early.asMap().computeIfAbsent(id, key -> new ArrayList<>());
        if (waiting.size() < EARLY_FRAGMENTS) {
            waiting.add(frame);
        }
        Consumer<Frame> route = routes.getIfPresent(id);
        if (route != null) {
            early.invalidate(id);
            waiting.forEach(route);
        }
    }

    private Consumer<Frame> route(Endpoint source, Endpoint destination, ConnectPoint from) {
        Optional<ServiceSpec> answered = answeredBy(source);
        if (answered.isEmpty()) {
            return fragment -> catalog.at(destination).ifPresent(service -> assignments.replicaOf(service, source)
                    .ifPresent(replica -> courier.toReplica(fragment, service, replica)));
        }
        Endpoint front = Endpoint.of(answered.get());
        if (destination.address().equals(front.address())) {
            // The replica called the VIP, and was balanced to itself.
            return fragment -> courier.send(fragment.sentTo(fragment.sourceMac()).rewritten(ip -> {
                ip.setSource(front);
                ip.setDestination(Endpoint.of(source.address(), source.protocol(), destination.port()));
            }), from);
        }
        return fragment -> courier.deliver(
                fragment.sentTo(fragment.destinationMac()).rewritten(ip -> ip.setSource(front)), from);
    }

    /** The service that a packet from this endpoint is a reply of, with NAT or without. */
    private Optional<ServiceSpec> answeredBy(Endpoint source) {
        return catalog.at(source).or(() -> catalog.translating(source));
    }

    private static <V> Cache<List<Object>, V> recent(int size) {
        return CacheBuilder.newBuilder().maximumSize(size).expireAfterWrite(2, TimeUnit.SECONDS).build();
    }
}
