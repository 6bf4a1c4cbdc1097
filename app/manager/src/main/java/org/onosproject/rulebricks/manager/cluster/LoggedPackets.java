package org.onosproject.rulebricks.manager.cluster;

import com.google.common.collect.Sets;
import com.google.common.util.concurrent.AtomicLongMap;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.rulebricks.core.log.Application;
import org.onosproject.rulebricks.core.log.Event;
import org.onosproject.rulebricks.core.log.ReplicatedLog;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.transition.Connection;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.packet.Courier;
import org.onosproject.rulebricks.manager.packet.Frame;
import org.onosproject.rulebricks.manager.transition.LeasedPackets;
import org.onosproject.rulebricks.manager.transition.Pin;
import org.onosproject.rulebricks.manager.transition.PinRules;
import org.onosproject.rulebricks.manager.transition.Transitions;

/** The packets of leases as the log's application: the same decisions as a node makes alone, taken in one order. */
final class LoggedPackets implements Application<Release> {
    /**
     * A SYN that has waited this long, as for a new master, counts as an open connection. Its client may since have
     * sent it again, past a lapsed lease to the old replica, and the old replica is right in either case.
     */
    private static final Duration LATE = Duration.ofMillis(900);
    /**
     * How far before its start a node heeds the log: enough for the pins that a reinstall found unstored. An older pin
     * is stored or has ended, and must not come back.
     */
    private static final Duration LOOK_BACK = Duration.ofSeconds(5);

    private final Network network;
    private final LeasedPackets packets;
    private final PinRules pinRules;
    private final Predicate<DeviceId> committedHere;
    private final AtomicLongMap<String> applied = AtomicLongMap.create();
    private final Instant oldestHeeded = Instant.now().minus(LOOK_BACK);

    LoggedPackets(Network network, Transitions transitions, Predicate<DeviceId> committedHere) {
        this.network = network;
        this.packets = transitions.packets();
        this.pinRules = transitions.pinRules();
        this.committedHere = committedHere;
    }

    @Override
    public Function<Event, Optional<Release>> decider() {
        Instant now = Instant.now();
        Instant late = now.minus(LATE);
        Map<String, Map<Connection, Pin>> planned = new HashMap<>();
        Map<String, DeviceId> devices = new HashMap<>();
        return event -> {
            Frame frame = Frame.of(event.packet());
            ConnectPoint from = new ConnectPoint(devices.computeIfAbsent(event.device(), DeviceId::deviceId),
                    PortNumber.portNumber(event.port()));
            return packets.decide(frame, from, event.received().isBefore(late), planned).map(decision ->
                    Release.of(from, frame, decision.replica().name(), decision.pin().isPresent(), now));
        };
    }

    /** A node that starts reads the whole ring, which may be days old. */
    @Override
    public Collection<String> apply(Release release) {
        Optional<ServiceSpec> service = serviceOf(release);
        if (service.isEmpty() || release.decided().isBefore(oldestHeeded)
                || release.decided().plus(ReplicatedLog.KEPT).isBefore(Instant.now())) {
            return List.of();
        }
        applied.incrementAndGet(service.get().name());
        Set<String> targets = Sets.newHashSet(release.from().deviceId().toString());
        pinOf(release).ifPresent(pin -> {
            pinRules.remember(pin, committedHere);
            network.layout().ingress(service.get()).forEach(device -> targets.add(device.toString()));
        });
        if (committedHere.test(release.from().deviceId())) {
            packets.decided(service.get().name(), release.frame(), release.from());
        }
        return targets;
    }

    long applied(String service) {
        return applied.get(service);
    }

    void forgetDeleted() {
        Sets.difference(applied.asMap().keySet(), network.catalog().names()).immutableCopy().forEach(applied::remove);
    }

    Optional<Pin> pinOf(Release release) {
        return !release.pins() ? Optional.empty() : serviceOf(release)
                .map(service -> Pin.of(service, LeasedPackets.connection(release.frame()), release.replica()));
    }

    /**
     * The packet as it leaves the switch that it came from, with the port. It takes the path of its pin, so that it
     * cannot get ahead of the pin by way of another switch.
     */
    Optional<Map.Entry<PortNumber, byte[]>> packetOf(Release release) {
        return serviceOf(release).flatMap(service -> service.replica(release.replica()).flatMap(replica ->
                network.neighbours().get(replica.address()).flatMap(host ->
                        network.fabric().portTowards(release.from().deviceId(), host.location()).map(port -> Map.entry(
                                port, Courier.balanced(release.frame(), service, replica, host).buffer().array())))));
    }

    private Optional<ServiceSpec> serviceOf(Release release) {
        return release.frame().destination().flatMap(network.catalog()::at);
    }
}
