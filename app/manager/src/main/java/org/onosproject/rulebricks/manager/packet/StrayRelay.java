package org.onosproject.rulebricks.manager.packet;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Host;
import org.onosproject.rulebricks.manager.network.Addresses;
import org.onosproject.rulebricks.manager.network.Catalog;
import org.onosproject.rulebricks.manager.network.Neighbour;
import org.onosproject.rulebricks.manager.network.Neighbours;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.platform.Onos;

/**
 * Delivers balanced packets and translated replies that a switch has no rule to forward. That happens for a moment
 * after a neighbour appears, and for next hops that resolved nothing while the app was watching.
 */
public final class StrayRelay implements PacketHandler {
    private final Onos onos;
    private final Catalog catalog;
    private final Neighbours neighbours;
    private final Courier courier;
    /** A flooded frame comes back if it crosses a link that is not yet discovered, and must end there. */
    private final Cache<ByteBuffer, Boolean> seen =
            CacheBuilder.newBuilder().maximumSize(1024).expireAfterWrite(100, TimeUnit.MILLISECONDS).build();

    public StrayRelay(Onos onos, Network network, Courier courier) {
        this.onos = onos;
        this.catalog = network.catalog();
        this.neighbours = network.neighbours();
        this.courier = courier;
    }

    @Override
    public Interest interest(Frame frame) {
        return Interest.ownIf(frame.sourceMac().equals(Addresses.MAC) && frame.ip().isPresent());
    }

    @Override
    public void handle(Frame frame, ConnectPoint from) {
        if (seen.asMap().putIfAbsent(frame.buffer(), true) != null) {
            return;
        }
        MacAddress mac = frame.destinationMac();
        if (neighbours.locate(mac).isEmpty()) {
            for (Host host : onos.hosts().getHostsByMac(mac)) {
                ConnectPoint port = new ConnectPoint(host.location().deviceId(), host.location().port());
                host.ipAddresses().stream().filter(address -> !catalog.isOwn(address)).forEach(
                        address -> neighbours.learn(Neighbour.of(address, mac, port, catalog.isReplica(address))));
            }
        }
        courier.deliver(frame, from);
    }
}
