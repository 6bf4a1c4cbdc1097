package org.onosproject.rulebricks.manager.packet;

import java.util.Collection;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Host;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Fabric;
import org.onosproject.rulebricks.manager.network.Neighbour;
import org.onosproject.rulebricks.manager.network.Neighbours;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;

/** Sends frames out of switches. A packet-out keeps only its outputs, so frames are rewritten here beforehand. */
public final class Courier {
    private static final int MOST_WAITING = 32_768;
    /** A frame that has waited for so long is of no use to anyone. */
    private static final long STALE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final Onos onos;
    /** ONOS looks up the switch's master for each frame, which blocks once the store is out of reach. */
    private final Executor sender;
    private final Fabric fabric;
    private final Neighbours neighbours;

    public Courier(Onos onos, Loop loop, Network network) {
        this.onos = onos;
        this.sender = loop.thread("courier", MOST_WAITING);
        this.fabric = network.fabric();
        this.neighbours = network.neighbours();
    }

    public void send(Frame frame, ConnectPoint port) {
        long queued = System.nanoTime();
        sender.execute(() -> {
            if (System.nanoTime() - queued < STALE_NANOS) {
                TrafficTreatment output = DefaultTrafficTreatment.builder().setOutput(port.port()).build();
                onos.packets().emit(new DefaultOutboundPacket(port.deviceId(), output, frame.buffer()));
            }
        });
    }

    /** Sends a frame out of every edge port of some switches, but for those to be skipped. */
    public void flood(Frame frame, Collection<DeviceId> switches, Predicate<ConnectPoint> skip) {
        switches.stream()
                .flatMap(device -> fabric.edgePorts(device).stream())
                .filter(skip.negate())
                .forEach(port -> send(frame, port));
    }

    /** Does with a client's packet what a brick of that replica would. It is lost if the replica was never found. */
    public void toReplica(Frame frame, ServiceSpec service, ReplicaSpec replica) {
        neighbours.get(replica.address())
                .ifPresent(host -> send(balanced(frame, service, replica, host), host.location()));
    }

    /** A client's packet as a brick of that replica would rewrite it. */
    public static Frame balanced(Frame frame, ServiceSpec service, ReplicaSpec replica, Neighbour host) {
        return frame.sentTo(host.mac()).rewritten(ip -> {
            ip.setDestination(Endpoint.served(service, replica));
            if (ip.source().equals(ip.destination())) {
                int port = ip.sourceEndpoint().map(Endpoint::port).orElse(0);
                ip.setSource(Endpoint.of(service.vip(), service.protocol(), port));
            }
        });
    }

    /** Sends a frame to the host that it is addressed to or, if nobody knows where that is, to all. */
    public void deliver(Frame frame, ConnectPoint from) {
        neighbours.locate(frame.destinationMac())
                .or(() -> onos.hosts().getHostsByMac(frame.destinationMac()).stream().findFirst().map(Host::location))
                .ifPresentOrElse(port -> send(frame, port), () -> flood(frame, fabric.switches(), from::equals));
    }
}
