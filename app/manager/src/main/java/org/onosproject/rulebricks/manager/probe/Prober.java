package org.onosproject.rulebricks.manager.probe;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.network.Addresses;
import org.onosproject.rulebricks.manager.network.Catalog;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Fabric;
import org.onosproject.rulebricks.manager.network.Layout;
import org.onosproject.rulebricks.manager.network.Neighbour;
import org.onosproject.rulebricks.manager.network.Neighbours;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.packet.Courier;
import org.onosproject.rulebricks.manager.packet.Frame;
import org.onosproject.rulebricks.manager.packet.IpPacket;
import org.onosproject.rulebricks.manager.packet.PacketHandler;
import org.onosproject.rulebricks.manager.packet.Resolution;
import org.onosproject.rulebricks.manager.platform.Loop;

/** Keeps a {@link Watch} on every replica, and brings each the packets that answer its probes. */
public final class Prober implements PacketHandler {
    /** A search goes out of every edge port, so one address is searched for no more often than this. */
    private static final int SEARCH_PAUSE_MILLIS = 900;

    private final Loop loop;
    private final Catalog catalog;
    private final Fabric fabric;
    private final Layout layout;
    private final Neighbours neighbours;
    private final Verdicts verdicts;
    private final Courier courier;
    private final Predicate<ServiceSpec> ready;
    private final Witness witness;
    private final ProbePorts ports;
    /** By the replica's address, and then by the key of its verdict. */
    private final Map<IpAddress, Map<String, Watch>> watches = new HashMap<>();
    private final Cache<IpAddress, Boolean> searched =
            CacheBuilder.newBuilder().expireAfterWrite(SEARCH_PAUSE_MILLIS, TimeUnit.MILLISECONDS).build();
    /** Each of a service's new replicas asks, and the answer takes a look at all of them. */
    private final Cache<ServiceSpec, Boolean> readiness =
            CacheBuilder.newBuilder().weakKeys().expireAfterWrite(10, TimeUnit.MILLISECONDS).build();

    /** The predicate says whether the switches hold a service's rules. No replica is first found up before that. */
    public Prober(Loop loop, Network network, Verdicts verdicts, Courier courier, Predicate<ServiceSpec> ready) {
        this.loop = loop;
        this.catalog = network.catalog();
        this.fabric = network.fabric();
        this.layout = network.layout();
        this.neighbours = network.neighbours();
        this.verdicts = verdicts;
        this.courier = courier;
        this.ready = ready;
        this.witness = new Witness(courier);
        this.ports = new ProbePorts(source -> catalog.at(source).isPresent());
    }

    public Witness witness() {
        return witness;
    }

    /** Follows a service that was added, changed or removed. */
    public void follow(Optional<ServiceSpec> before, Optional<ServiceSpec> after) {
        Set<Watch> kept = new HashSet<>();
        after.ifPresent(service -> service.replicas().forEach(replica -> {
            Watch watch = watches.computeIfAbsent(replica.address(), address -> new HashMap<>())
                    .computeIfAbsent(Verdicts.key(service, replica), key -> new Watch(this, key));
            watch.follow(service, replica);
            kept.add(watch);
        }));
        before.ifPresent(service -> service.replicas().forEach(replica -> {
            Map<String, Watch> atAddress = watches.get(replica.address());
            String key = Verdicts.key(service, replica);
            if (!kept.contains(atAddress.get(key))) {
                atAddress.remove(key).stop();
                watches.remove(replica.address(), Map.of());
            }
        }));
    }

    /** Acts at once on a port that a switch reports as down. */
    public void portDown(ConnectPoint port) {
        if (fabric.isLocal(port.deviceId())) {
            neighbours.all().stream().filter(host -> host.location().equals(port)).collect(toImmutableList())
                    .forEach(host -> at(host.address()).forEach(watch -> watch.portDown(port)));
        }
    }

    /** Takes in that a host has been found, or has moved. */
    public void found(IpAddress address) {
        at(address).forEach(Watch::found);
    }

    /** Takes in that a host has answered the app's ARP or neighbour discovery. */
    public void resolved(IpAddress address) {
        at(address).forEach(Watch::resolved);
    }

    @Override
    public Interest interest(Frame frame) {
        return Interest.ownIf(socketOf(frame).map(ends -> ends.get(0)).filter(own ->
                Addresses.isProbePort(own.port()) && catalog.isOwn(own.address()) && catalog.at(own).isEmpty())
                .isPresent());
    }

    @Override
    public void handle(Frame frame, ConnectPoint from) {
        socketOf(frame).flatMap(ends -> ports.receiver(ends.get(0), ends.get(1)))
                .ifPresent(socket -> socket.accept(frame));
    }

    ProbePorts ports() {
        return ports;
    }

    /** The switch of this node's that a replica is probed from: its own or, until it is found, the service's home. */
    Optional<DeviceId> probedFrom(ServiceSpec service, Optional<Neighbour> host) {
        return host.map(Neighbour::device).or(() -> layout.home(service)).filter(fabric::isLocal);
    }

    /** Asks for an address on all of this node's switches, since a silent replica may have moved. */
    void search(IpAddress address) {
        if (searched.asMap().putIfAbsent(address, true) == null) {
            flood(Resolution.ask(address));
        }
    }

    void flood(Frame frame) {
        courier.flood(frame, fabric.localSwitches(), port -> false);
    }

    void send(Frame frame, ConnectPoint port) {
        courier.send(frame, port);
    }

    Optional<Neighbour> locate(ReplicaSpec replica) {
        return neighbours.get(replica.address());
    }

    boolean isUp(ConnectPoint port) {
        return fabric.isUp(port);
    }

    boolean isReady(ServiceSpec service) {
        return readiness.asMap().computeIfAbsent(service, ready::test);
    }

    Loop loop() {
        return loop;
    }

    Verdicts verdicts() {
        return verdicts;
    }

    private List<Watch> at(IpAddress address) {
        return List.copyOf(watches.getOrDefault(address, Map.of()).values());
    }

    /** The probe's end and the replica's, of an answer or of the packet that an ICMP error quotes. */
    private static Optional<List<Endpoint>> socketOf(Frame frame) {
        Optional<IpPacket> quoted = frame.ip().flatMap(IpPacket::quoted);
        Optional<Endpoint> own = quoted.isPresent() ? quoted.get().sourceEndpoint() : frame.destination();
        Optional<Endpoint> other = quoted.isPresent() ? quoted.get().destinationEndpoint() : frame.source();
        return own.map(end -> List.of(end, other.orElseThrow()));
    }
}
