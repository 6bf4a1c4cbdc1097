package org.onosproject.rulebricks.manager.transition;

import com.google.auto.value.AutoValue;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.run.Pinning;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.transition.Connection;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.packet.Courier;
import org.onosproject.rulebricks.manager.packet.Frame;
import org.onosproject.rulebricks.manager.packet.IpPacket;
import org.onosproject.rulebricks.manager.packet.PacketHandler;
import org.onosproject.rulebricks.manager.platform.Settings;
import org.onosproject.rulebricks.manager.run.Runs;

/** Pins and delivers the packets that leases send to the controller. */
public final class LeasedPackets implements PacketHandler {
    private static final int SYNS_KEPT = 32_768;

    private final Settings settings;
    private final Network network;
    private final Runs runs;
    private final Courier courier;
    private final Pins pins;
    private final PinRules pinRules;
    private final Leases leases;
    /** The connections whose SYN has just gone to the old replica without a pin. A repeat of it must follow. */
    private final Cache<Connection, Boolean> unpinnedSyns =
            CacheBuilder.newBuilder().expireAfterWrite(10, TimeUnit.SECONDS).maximumSize(SYNS_KEPT).build();
    private long second;
    private int thisSecond;

    LeasedPackets(Settings settings, Network network, Runs runs, Courier courier, Pins pins, PinRules pinRules,
            Leases leases) {
        this.settings = settings;
        this.network = network;
        this.runs = runs;
        this.courier = courier;
        this.pins = pins;
        this.pinRules = pinRules;
        this.leases = leases;
    }

    @Override
    public Interest interest(Frame frame) {
        return Interest.ownIf(frame.destination().flatMap(network.catalog()::at).isPresent());
    }

    @Override
    public void handle(Frame frame, ConnectPoint from) {
        decide(frame, from).ifPresent(decision -> {
            count(decision.service().name(), from.deviceId());
            decision.pin().ifPresent(pins::add);
            Optional<Pin> pin = pins.get(decision.service().name(), connection(frame));
            if (isOpening(frame) && pin.isPresent()) {
                // Should the lease lapse, an ACK that overtook its pin would reach the old replica and be reset.
                // The switch may also refuse the pin, so the packet is decided on again.
                pinRules.whenInstalled(pin.get(), () -> decide(frame, from).filter(again -> again.pin().isEmpty())
                        .ifPresent(again -> release(frame, from, again)));
            } else {
                release(frame, from, decision);
            }
        });
    }

    /**
     * Where a packet goes, or empty to drop it. This sends nothing, and changes only {@code planned}: by service, the
     * pins that were decided on and are not yet remembered. A SYN that is {@code late} counts as an open connection.
     */
    public Optional<Decision> decide(Frame frame, ConnectPoint from, boolean late,
            Map<String, Map<Connection, Pin>> planned) {
        return frame.destination().flatMap(network.catalog()::at).flatMap(service -> {
            String name = service.name();
            Connection connection = connection(frame);
            Map<Connection, Pin> more = planned.computeIfAbsent(name, key -> new HashMap<>());
            Optional<String> pinned = pins.get(name, connection).or(() -> Optional.ofNullable(more.get(connection)))
                    .map(Pin::replica);
            boolean room = pins.count(name) + more.size() < service.transition().maxPins()
                    && leases.allowsPins(name, from.deviceId());
            boolean opening = isOpening(frame) && !late && unpinnedSyns.getIfPresent(connection) == null;
            return Pinning.decide(runs.run(name), connection, opening, pinned, room).flatMap(choice -> {
                Optional<Pin> pin = choice.pin()
                        ? Optional.of(Pin.of(service, connection, choice.replica())) : Optional.empty();
                pin.ifPresent(fresh -> more.put(connection, fresh));
                return service.replica(choice.replica()).map(replica -> Decision.of(service, replica, pin));
            });
        });
    }

    /** Takes note of a packet that the log releases from one of this node's switches. */
    public void decided(String service, Frame frame, ConnectPoint from) {
        count(service, from.deviceId());
        noteLeak(service, frame, from);
    }

    private Optional<Decision> decide(Frame frame, ConnectPoint from) {
        return decide(frame, from, false, new HashMap<>());
    }

    private void release(Frame frame, ConnectPoint from, Decision decision) {
        noteLeak(decision.service().name(), frame, from);
        courier.toReplica(frame, decision.service(), decision.replica());
    }

    private void noteLeak(String name, Frame frame, ConnectPoint from) {
        Connection connection = connection(frame);
        boolean unpinned = pins.get(name, connection).map(pin -> pinRules.putAgainIfLost(pin, from.deviceId()))
                .orElseGet(() -> runs.run(name).rules()
                        .ruleFor(connection.client().address(), connection.port()).filter(Rule::held).isPresent());
        if (unpinned) {
            leases.leak(name, from.deviceId());
            if (isOpening(frame)) {
                unpinnedSyns.put(connection, true);
            }
        }
    }

    private void count(String service, DeviceId device) {
        long now = Instant.now().getEpochSecond();
        thisSecond = now == second ? thisSecond + 1 : 1;
        second = now;
        if (thisSecond > settings.leasedPacketsPerSecond()) {
            leases.suspend(service, device);
        }
    }

    public static boolean isOpening(Frame frame) {
        IpPacket ip = frame.ip().orElseThrow();
        return !ip.isUdp() && (ip.tcpFlags() & (Frame.SYN | Frame.ACK)) == Frame.SYN;
    }

    public static Connection connection(Frame frame) {
        Endpoint client = frame.source().orElseThrow();
        return Connection.of(Prefix.of(client.address()), client.port());
    }

    /** What becomes of one packet. */
    @AutoValue
    public abstract static class Decision {
        static Decision of(ServiceSpec service, ReplicaSpec replica, Optional<Pin> pin) {
            return new AutoValue_LeasedPackets_Decision(service, replica, pin);
        }

        public abstract ServiceSpec service();

        public abstract ReplicaSpec replica();

        /** Present only if the pin is new. */
        public abstract Optional<Pin> pin();
    }
}
