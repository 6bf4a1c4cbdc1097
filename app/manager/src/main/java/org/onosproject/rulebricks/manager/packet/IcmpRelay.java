package org.onosproject.rulebricks.manager.packet;

import org.onosproject.net.ConnectPoint;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.network.Catalog;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Neighbours;
import org.onosproject.rulebricks.manager.network.Network;

/**
 * Answers pings to a VIP, and passes an ICMP error on to the replica whose packet caused it. Without that, a replica
 * never learns of a narrow link on the way to a client, and downloads hang. A switch cannot see into the error.
 */
public final class IcmpRelay implements PacketHandler {
    private final Catalog catalog;
    private final Neighbours neighbours;
    private final Courier courier;
    private final Assignments assignments;

    public IcmpRelay(Network network, Courier courier, Assignments assignments) {
        this.catalog = network.catalog();
        this.neighbours = network.neighbours();
        this.courier = courier;
        this.assignments = assignments;
    }

    @Override
    public Interest interest(Frame frame) {
        return Interest.ownIf(
                frame.ip().filter(ip -> ip.icmpType() >= 0 && catalog.isOwn(ip.destination())).isPresent());
    }

    @Override
    public void handle(Frame frame, ConnectPoint from) {
        IpPacket ip = frame.ip().orElseThrow();
        if (ip.isEchoRequest()) {
            courier.send(frame.sentTo(frame.sourceMac()).rewritten(IpPacket::answerEcho), from);
        }
        ip.quoted().ifPresent(quoted -> quoted.sourceEndpoint().flatMap(catalog::at).ifPresent(service ->
                assignments.replicaOf(service, quoted.destinationEndpoint().orElseThrow())
                        .ifPresent(replica -> pass(frame, service, replica))));
    }

    private void pass(Frame error, ServiceSpec service, ReplicaSpec replica) {
        Endpoint served = Endpoint.served(service, replica);
        neighbours.get(replica.address()).ifPresent(host -> courier.send(error.sentTo(host.mac()).rewritten(ip -> {
            ip.setDestination(served);
            ip.quoted().orElseThrow().setSource(served);
            ip.seal();
        }), host.location()));
    }
}
