package org.onosproject.rulebricks.manager.packet;

import org.onlab.packet.Data;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IPacket;
import org.onlab.packet.IPv4;
import org.onlab.packet.IPv6;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onlab.packet.TCP;
import org.onlab.packet.UDP;
import org.onosproject.rulebricks.manager.network.Addresses;
import org.onosproject.rulebricks.manager.network.Endpoint;

/** Builds the frames that the app sends on its own account. All come from its MAC. */
public final class Frames {
    /** Neighbour discovery demands the most there is, and it does the others no harm. */
    private static final byte HOP_LIMIT = (byte) 255;
    private static final short WINDOW = 4096;

    private Frames() {
    }

    public static Frame tcp(Endpoint from, Endpoint to, MacAddress mac, int flags, int sequence, int acknowledgement,
            byte[] data) {
        TCP tcp = new TCP().setSourcePort(from.port()).setDestinationPort(to.port()).setFlags((short) flags)
                .setSequence(sequence).setAcknowledge(acknowledgement).setWindowSize(WINDOW);
        tcp.setPayload(new Data(data));
        return ip(from.address(), to.address(), from.ipProtocol(), tcp, mac);
    }

    /** A datagram with nothing in it. */
    public static Frame udp(Endpoint from, Endpoint to, MacAddress mac) {
        UDP udp = new UDP().setSourcePort(from.port()).setDestinationPort(to.port());
        return ip(from.address(), to.address(), from.ipProtocol(), udp, mac);
    }

    public static Frame ethernet(short type, IPacket payload, MacAddress to) {
        Ethernet ethernet = new Ethernet()
                .setEtherType(type).setSourceMACAddress(Addresses.MAC).setDestinationMACAddress(to).setPad(true);
        ethernet.setPayload(payload);
        return Frame.of(ethernet.serialize());
    }

    static Frame ip(IpAddress from, IpAddress to, byte protocol, IPacket payload, MacAddress mac) {
        IPacket ip = from.isIp4()
                ? new IPv4().setSourceAddress(from.getIp4Address().toInt())
                        .setDestinationAddress(to.getIp4Address().toInt()).setProtocol(protocol).setTtl(HOP_LIMIT)
                : new IPv6().setSourceAddress(from.toOctets())
                        .setDestinationAddress(to.toOctets()).setNextHeader(protocol).setHopLimit(HOP_LIMIT);
        ip.setPayload(payload);
        payload.setParent(ip);
        // ONOS's classes drop a carry, which spoils one checksum in a few thousand.
        return ethernet(from.isIp4() ? Ethernet.TYPE_IPV4 : Ethernet.TYPE_IPV6, ip, mac).rewritten(IpPacket::seal);
    }
}
