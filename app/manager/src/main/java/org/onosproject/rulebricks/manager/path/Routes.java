package org.onosproject.rulebricks.manager.path;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multimaps;
import com.google.common.collect.SetMultimap;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.rulebricks.core.service.Forwarding;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.flow.PartName;
import org.onosproject.rulebricks.manager.network.Addresses;
import org.onosproject.rulebricks.manager.network.Catalog;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Fabric;
import org.onosproject.rulebricks.manager.network.Layout;
import org.onosproject.rulebricks.manager.network.Neighbour;
import org.onosproject.rulebricks.manager.network.Neighbours;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.rules.Pipeline;
import org.onosproject.rulebricks.manager.rules.Selectors;

/**
 * What the switches without bricks have to forward, each route under the key of its intent. A route begins or ends one
 * link away from a sender, whose own rules do the rest.
 */
final class Routes {
    private final Catalog catalog;
    private final Fabric fabric;
    private final Layout layout;
    private final Neighbours neighbours;

    Routes(Network network) {
        this.catalog = network.catalog();
        this.fabric = network.fabric();
        this.layout = network.layout();
        this.neighbours = network.neighbours();
    }

    Map<String, Route> of(PartName part) {
        Map<String, Route> routes = new HashMap<>();
        if (catalog.names().isEmpty()) {
            return routes;
        }
        if (part.kind() == PartName.Kind.HOST) {
            toHost(routes, MacAddress.valueOf(part.subject()));
        } else if (part.kind() == PartName.Kind.SERVICE) {
            catalog.spec(part.subject()).ifPresent(service -> {
                replies(routes, service);
                calls(routes, service);
            });
        } else if (part.kind() == PartName.Kind.BASE) {
            // For the replicas of one service that call another.
            catalog.kinds().filter(service -> service.ingress().isEmpty()).findAny().ifPresent(service ->
                    calls(routes, "calls", layout.ingress(service), neighbours.all().stream(),
                            DefaultTrafficSelector.builder().matchEthDst(Addresses.MAC).build(), Pipeline.INTENT - 1));
        }
        return routes;
    }

    /** Marked packets go to a host by its MAC, which serves NAT and direct forwarding alike. */
    private void toHost(Map<String, Route> routes, MacAddress mac) {
        neighbours.locate(mac).ifPresent(location -> {
            Set<ConnectPoint> from = layout.senders().stream()
                    .flatMap(sender -> fabric.path(sender, location.deviceId()).stream())
                    .filter(path -> !path.isEmpty())
                    .map(path -> path.get(0).dst())
                    .filter(port -> !layout.senders().contains(port.deviceId()))
                    .collect(toImmutableSet());
            if (!from.isEmpty()) {
                TrafficSelector marked =
                        DefaultTrafficSelector.builder().matchEthSrc(Addresses.MAC).matchEthDst(mac).build();
                routes.put("to " + mac, Route.of(marked, from, location, Pipeline.INTENT));
            }
        });
    }

    /**
     * Replies go to the nearest ingress switch, whichever next hop they are for. ONOS removes a rule with the first
     * intent that goes, so no two may share one. Those of direct replicas all come from the VIP, and differ in the MAC.
     */
    private void replies(Map<String, Route> routes, ServiceSpec service) {
        Set<TrafficSelector> seen = new HashSet<>();
        for (ReplicaSpec replica : service.replicas()) {
            neighbours.get(replica.address()).ifPresent(host -> wayTo(layout.ingress(service), host).ifPresent(way -> {
                TrafficSelector.Builder replies = Selectors.from(Endpoint.served(service, replica));
                TrafficSelector selector =
                        (service.forwarding() == Forwarding.NAT ? replies : replies.matchEthSrc(host.mac())).build();
                if (seen.add(selector)) {
                    routes.put(service.name() + " replies of " + replica.name(),
                            Route.of(selector, Set.of(host.location()), way, Pipeline.INTENT));
                }
            }));
        }
    }

    /**
     * Hosts on other switches reach a service through the nearest ingress switch. Its own replicas do so even if they
     * send by way of their router, and so do all neighbours if the service names its ingress.
     */
    private void calls(Map<String, Route> routes, ServiceSpec service) {
        Stream<Neighbour> callers = service.ingress().isEmpty()
                ? service.replicas().stream().flatMap(replica -> neighbours.get(replica.address()).stream())
                : neighbours.all().stream();
        calls(routes, service.name() + " calls", layout.ingress(service), callers,
                Selectors.to(Endpoint.of(service)).build(), Pipeline.INTENT + 1);
    }

    private void calls(Map<String, Route> routes, String name, Set<DeviceId> ingress, Stream<Neighbour> callers,
            TrafficSelector selector, int priority) {
        SetMultimap<ConnectPoint, ConnectPoint> byWay = HashMultimap.create();
        callers.forEach(host -> wayTo(ingress, host).ifPresent(way -> byWay.put(way, host.location())));
        Multimaps.asMap(byWay).forEach(
                (way, from) -> routes.put(name + " by " + way, Route.of(selector, from, way, priority)));
    }

    /** The port that faces the ingress switch nearest to a host. Empty if the host is on one, or reaches none. */
    private Optional<ConnectPoint> wayTo(Set<DeviceId> ingress, Neighbour host) {
        return ingress.stream()
                .flatMap(device -> fabric.path(host.device(), device).stream())
                .min(Comparator.<List<Link>, Boolean>comparing(path -> !fabric.isLive(path)).thenComparing(List::size))
                .filter(path -> !path.isEmpty())
                .map(path -> Iterables.getLast(path).src());
    }
}
