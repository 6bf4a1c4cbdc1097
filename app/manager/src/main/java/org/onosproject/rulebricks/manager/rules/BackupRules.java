package org.onosproject.rulebricks.manager.rules;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.onlab.packet.MacAddress;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.DefaultGroupBucket;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.rulebricks.core.service.Forwarding;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Move;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Fabric;
import org.onosproject.rulebricks.manager.network.Layout;
import org.onosproject.rulebricks.manager.network.Neighbour;
import org.onosproject.rulebricks.manager.network.Neighbours;
import org.onosproject.rulebricks.manager.network.Network;

/**
 * Failover inside the switch that a replica hangs off. Each piece of the replica's clients gets a fast-failover group,
 * which turns to the piece's first backup while the replica's port is down.
 *
 * <p>A diverted packet is not diverted back, since the backup has rules only for its own clients. While an update has
 * reached only some switches, that can fail to hold, and the lowered TTL then ends the loop.
 */
public final class BackupRules {
    private final Fabric fabric;
    private final Layout layout;
    private final Neighbours neighbours;

    public BackupRules(Network network) {
        this.fabric = network.fabric();
        this.layout = network.layout();
        this.neighbours = network.neighbours();
    }

    public void backups(Wanted wanted, ServiceSpec service, List<Move> firstBackups) {
        Set<PortNumber> arrivals = arrivals(wanted.device(), service);
        for (Move piece : firstBackups) {
            ReplicaSpec replica = service.replica(piece.from()).orElseThrow();
            ReplicaSpec backup = service.replica(piece.to()).orElseThrow();
            Optional<Neighbour> host = neighbours.get(replica.address())
                    .filter(found -> found.device().equals(wanted.device()));
            Optional<Neighbour> spare = neighbours.get(backup.address());
            Optional<PortNumber> way = spare.flatMap(found -> fabric.portTowards(wanted.device(), found.location()));
            if (host.isEmpty() || way.isEmpty()) {
                continue;
            }
            TrafficSelector.Builder clients = Selectors.source(
                    Selectors.to(Endpoint.served(service, replica)).matchEthDst(host.get().mac()), piece.prefix());
            PortNumber own = host.get().location().port();
            Function<PortNumber, GroupBucket> divert = out -> bucket(
                    readdress(service, backup, spare.get().mac()).setOutput(out).build(), way.get());
            // What comes in on the replica's own port shows that the port is up, and has to go back out of it.
            wanted.add(Pipeline.DIVERT, Pipeline.SAME_PORT, Selectors.to(Endpoint.served(service, replica))
                    .matchEthDst(host.get().mac()).matchInPort(own).build(), Treatments.goTo(Pipeline.DELIVER));
            add(wanted, Pipeline.PLAIN, clients.build(), own, divert.apply(way.get()));
            if (arrivals.contains(way.get())) {
                add(wanted, Pipeline.SAME_PORT, clients.matchInPort(way.get()).build(), own,
                        divert.apply(PortNumber.IN_PORT));
            }
        }
    }

    /** The ports on which packets from the ingress switches come in. */
    private Set<PortNumber> arrivals(DeviceId device, ServiceSpec service) {
        return layout.ingress(service).stream()
                .flatMap(ingress -> fabric.path(ingress, device).stream())
                .filter(path -> !path.isEmpty())
                .map(path -> Iterables.getLast(path).dst().port())
                .collect(toImmutableSet());
    }

    private static void add(Wanted wanted, int priority, TrafficSelector clients, PortNumber own, GroupBucket divert) {
        GroupId group = wanted.group(GroupDescription.Type.FAILOVER, bucket(Treatments.output(own), own), divert);
        wanted.add(Pipeline.DIVERT, priority, clients, DefaultTrafficTreatment.builder().group(group).build());
    }

    private static TrafficTreatment.Builder readdress(ServiceSpec service, ReplicaSpec backup, MacAddress mac) {
        TrafficTreatment.Builder actions = DefaultTrafficTreatment.builder().decNwTtl().setEthDst(mac);
        return service.forwarding() == Forwarding.DIRECT
                ? actions
                : Treatments.destinationPort(Treatments.destination(actions, backup.address()),
                        Endpoint.of(service, backup));
    }

    private static GroupBucket bucket(TrafficTreatment actions, PortNumber watched) {
        return DefaultGroupBucket.createFailoverGroupBucket(actions, watched, null);
    }
}
