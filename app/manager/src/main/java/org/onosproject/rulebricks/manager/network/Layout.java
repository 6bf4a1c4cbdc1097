package org.onosproject.rulebricks.manager.network;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.Sets;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.rulebricks.core.service.Failover;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/**
 * Which switch plays which part.
 *
 * <p>An <i>ingress</i> switch holds a service's bricks. Unless the service names them, these are the switches that
 * next hops hang off. A <i>sender</i> starts packets on their way to neighbours: it is an ingress switch, or one that
 * fails over by itself. Any other switch only forwards, by intents.
 */
public final class Layout {
    private final Fabric fabric;
    private final Neighbours neighbours;
    private final Catalog catalog;
    private Set<DeviceId> found = Set.of();
    private Set<DeviceId> senders = Set.of();
    private Set<DeviceId> involved = Set.of();

    public Layout(Fabric fabric, Neighbours neighbours, Catalog catalog) {
        this.fabric = fabric;
        this.neighbours = neighbours;
        this.catalog = catalog;
    }

    /** Hands out the parts again, and says whether any changed. */
    public boolean refresh() {
        List<Set<DeviceId>> before = List.of(found, senders, involved);
        found = findIngress();
        senders = new HashSet<>();
        catalog.kinds().forEach(service -> senders.addAll(ingress(service)));
        catalog.withFailover(Failover.SWITCH).flatMap(service -> service.replicas().stream())
                .forEach(replica -> neighbours.get(replica.address()).ifPresent(host -> senders.add(host.device())));
        involved = new HashSet<>(senders);
        neighbours.all().forEach(host -> involved.add(host.device()));
        return !before.equals(List.of(found, senders, involved));
    }

    /** The ingress switches of a service, in the order of their names. Some may be out of touch. */
    public Set<DeviceId> ingress(ServiceSpec service) {
        return service.ingress().isEmpty() ? found : sorted(service.ingress().stream().map(DeviceId::deviceId));
    }

    /** Those of them that some node is in touch with. */
    public Set<DeviceId> ingressInTouch(ServiceSpec service) {
        return Sets.intersection(ingress(service), fabric.switches());
    }

    /** The first ingress switch that is in touch. Its master decides for the service, and paths are judged from it. */
    public Optional<DeviceId> home(ServiceSpec service) {
        return ingressInTouch(service).stream().findFirst();
    }

    /** Whether this node decides for a service. */
    public boolean isOwner(ServiceSpec service) {
        return home(service).filter(fabric::isLocal).isPresent();
    }

    public Set<DeviceId> senders() {
        return Collections.unmodifiableSet(senders);
    }

    /** The senders, and the switches that have a neighbour. */
    public Set<DeviceId> involved() {
        return Collections.unmodifiableSet(involved);
    }

    /** Until a next hop has shown itself, any port that no replica is known to be on may have one. */
    private Set<DeviceId> findIngress() {
        Set<DeviceId> withNextHops = sorted(neighbours.nextHops().stream().map(Neighbour::device));
        if (!withNextHops.isEmpty()) {
            return withNextHops;
        }
        Set<ConnectPoint> taken = neighbours.all().stream().map(Neighbour::location).collect(toImmutableSet());
        Set<DeviceId> open = sorted(fabric.switches().stream().filter(id -> !taken.containsAll(fabric.edgePorts(id))));
        return open.isEmpty() ? sorted(fabric.switches().stream()) : open;
    }

    private static Set<DeviceId> sorted(Stream<DeviceId> devices) {
        return devices.sorted(Comparator.comparing(DeviceId::toString)).collect(toImmutableSet());
    }
}
