package org.onosproject.rulebricks.manager.packet;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.network.Addresses;
import org.onosproject.rulebricks.manager.network.Catalog;
import org.onosproject.rulebricks.manager.network.Fabric;
import org.onosproject.rulebricks.manager.network.Neighbour;
import org.onosproject.rulebricks.manager.network.Neighbours;
import org.onosproject.rulebricks.manager.network.Network;

/**
 * Serves ARP and neighbour discovery. It answers for VIPs, and carries the questions and answers that have a replica
 * at one end, so that no other app is needed. From both it learns where the neighbours are.
 */
public final class Resolver implements PacketHandler {
    /** How often next hops are asked whether they are still there. */
    public static final Duration ROLL_CALL = Duration.ofSeconds(10);
    private static final int MISSED_CALLS = 12;
    private static final int ECHO_MILLIS = 100;

    private final Catalog catalog;
    private final Fabric fabric;
    private final Neighbours neighbours;
    private final Courier courier;
    private final Executor whenInSync;
    private final Consumer<IpAddress> onAnswer;
    private final Multiset<IpAddress> missed = HashMultiset.create();
    /** A relayed frame comes back if it crosses a link that is not yet discovered, and must end there. */
    private final Cache<Resolution, ConnectPoint> relayed =
            CacheBuilder.newBuilder().maximumSize(4096).expireAfterWrite(ECHO_MILLIS, TimeUnit.MILLISECONDS).build();

    /** The executor runs a task once the switches hold all rules; the consumer hears who answered the app. */
    public Resolver(Network network, Courier courier, Executor whenInSync, Consumer<IpAddress> onAnswer) {
        this.catalog = network.catalog();
        this.fabric = network.fabric();
        this.neighbours = network.neighbours();
        this.courier = courier;
        this.whenInSync = whenInSync;
        this.onAnswer = onAnswer;
    }

    @Override
    public Interest interest(Frame frame) {
        return Resolution.in(frame).map(message -> {
            if (frame.sourceMac().equals(Addresses.MAC) || frame.destinationMac().equals(Addresses.MAC)
                    || asksForApp(message)) {
                return Interest.OWN;
            }
            return catalog.names().isEmpty() ? Interest.NONE : Interest.SHARED;
        }).orElse(Interest.NONE);
    }

    @Override
    public void handle(Frame frame, ConnectPoint from) {
        Resolution message = Resolution.in(frame).orElseThrow();
        ConnectPoint firstSeen = relayed.getIfPresent(message);
        if (frame.sourceMac().equals(Addresses.MAC) || !fabric.isEdge(from) || catalog.isOwn(message.sender())
                || (firstSeen != null && !firstSeen.equals(from))) {
            return;
        }
        boolean ofReplica = catalog.isReplica(message.sender()) || catalog.isReplica(message.target())
                || isReplica(message.senderMac()) || isReplica(frame.destinationMac());
        boolean fresh = learn(message, from, asksForApp(message) || catalog.isReplica(message.target())
                || isReplica(frame.destinationMac()));
        // A new neighbour sends as soon as it hears, so the rules for it must be there first.
        Executor when = fresh ? whenInSync : Runnable::run;
        if (asksForApp(message)) {
            when.execute(() -> courier.send(message.answer(), from));
        } else if (frame.destinationMac().equals(Addresses.MAC)) {
            onAnswer.accept(message.sender());
        } else if (ofReplica) {
            when.execute(() -> relay(frame, message, from));
        }
    }

    /** The handler for the answers to the app's own questions, which should not queue behind other hosts' ARP. */
    public PacketHandler answers() {
        return new PacketHandler() {
            @Override
            public Interest interest(Frame frame) {
                return Interest.ownIf(frame.destinationMac().equals(Addresses.MAC)
                        && Resolution.in(frame).filter(message -> !message.question()).isPresent());
            }

            @Override
            public void handle(Frame frame, ConnectPoint from) {
                Resolver.this.handle(frame, from);
            }
        };
    }

    /** Follows a change of a service: a known host may have become a replica, and a replica may be one no more. */
    public void follow(Optional<ServiceSpec> before, Optional<ServiceSpec> after) {
        if (fabric.isLeader()) {
            Stream.concat(before.stream(), after.stream()).flatMap(service -> service.replicas().stream())
                    .flatMap(replica -> neighbours.get(replica.address()).stream())
                    .forEach(host -> {
                        if (catalog.isReplica(host.address())) {
                            neighbours.learn(Neighbour.of(host.address(), host.mac(), host.location(), true));
                        } else {
                            forget(host);
                        }
                    });
        }
    }

    /** Tells the hosts on this node's switches of a VIP, in case another device had it before. */
    public void announce(IpAddress vip) {
        courier.flood(Resolution.announce(vip), fabric.localSwitches(), port -> false);
    }

    /** Asks on a port that has just come up for the hosts whose own port is down, since one may have moved there. */
    public void portUp(ConnectPoint port) {
        if (fabric.isLocal(port.deviceId()) && fabric.isEdge(port)) {
            neighbours.all().stream().filter(host -> !fabric.isUp(host.location()))
                    .forEach(host -> courier.send(Resolution.ask(host.address()), port));
        }
    }

    /** Asks the next hops on this node's switches for an answer, and forgets the long silent and the misplaced. */
    public void callRoll() {
        missed.elementSet().removeIf(address -> neighbours.get(address).isEmpty());
        for (Neighbour host : List.copyOf(neighbours.all())) {
            if (!fabric.isLocal(host.device())) {
                continue;
            }
            boolean replica = catalog.isReplica(host.address());
            if (!fabric.isEdge(host.location()) || (host.replica() && !replica)
                    || missed.count(host.address()) >= MISSED_CALLS) {
                forget(host);
            } else if (!replica && isServed(host.address())) {
                Frame question = Resolution.ask(host.address());
                if (missed.add(host.address(), 1) == 0) {
                    courier.send(question, host.location());
                } else {
                    courier.flood(question, fabric.localSwitches(), port -> false);
                }
            }
        }
    }

    /** A former replica's other addresses go with it, or they would pass for next hops. */
    private void forget(Neighbour host) {
        neighbours.forget(host.address());
        if (host.replica() && !isReplica(host.mac())) {
            List.copyOf(neighbours.withMac(host.mac())).forEach(other -> neighbours.forget(other.address()));
        }
    }

    /** Without a service of its family, no rule would bring a host's answer here. */
    private boolean isServed(IpAddress address) {
        return catalog.hasVip(address.version());
    }

    private boolean asksForApp(Resolution message) {
        return message.question() && catalog.isOwn(message.target());
    }

    private boolean isReplica(MacAddress mac) {
        return neighbours.withMac(mac).stream().anyMatch(Neighbour::replica);
    }

    /** Notes the sender if it is known, a replica, or of concern to one. Says whether that is news. */
    private boolean learn(Resolution message, ConnectPoint from, boolean ofConcern) {
        boolean replica = catalog.isReplica(message.sender());
        Optional<Neighbour> known = neighbours.get(message.sender());
        if (message.sender().isZero() || message.senderMac().isMulticast() || message.senderMac().isBroadcast()
                || !(replica || ofConcern || known.isPresent())) {
            return false;
        }
        missed.setCount(message.sender(), 0);
        neighbours.learn(Neighbour.of(message.sender(), message.senderMac(), from, replica));
        return !known.equals(neighbours.get(message.sender()));
    }

    private void relay(Frame frame, Resolution message, ConnectPoint from) {
        relayed.put(message, from);
        Optional<ConnectPoint> known = neighbours.locate(frame.destinationMac());
        if (known.isEmpty()) {
            courier.flood(frame, fabric.switches(), from::equals);
        } else if (!known.get().equals(from)) {
            courier.send(frame, known.get());
        }
    }
}
