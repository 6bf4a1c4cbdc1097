package org.onosproject.rulebricks.manager.packet;

import com.google.auto.value.AutoValue;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.onlab.packet.ARP;
import org.onlab.packet.Data;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP6;
import org.onlab.packet.IPv6;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.Ip6Address;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onosproject.rulebricks.manager.network.Addresses;

/** A question or an answer about an address's MAC: ARP in IPv4, and neighbour discovery in IPv6. */
@AutoValue
public abstract class Resolution {
    private static final int SOLICITATION = Byte.toUnsignedInt(ICMP6.NEIGHBOR_SOLICITATION);
    private static final int ADVERTISEMENT = Byte.toUnsignedInt(ICMP6.NEIGHBOR_ADVERTISEMENT);
    private static final int ARP_LENGTH = 28;
    private static final byte[] ARP_FOR_IPV4 = {0, 1, 8, 0, 6, 4, 0};
    private static final int SOLICITED = 0x40000000;
    private static final int OVERRIDE = 0x20000000;

    public static Optional<Resolution> in(Frame frame) {
        if (frame.etherType() == Ethernet.TYPE_ARP) {
            return arp(frame.buffer().array());
        }
        return frame.ip().filter(ip -> ip.source().isIp6()).flatMap(ip -> discovery(ip, frame.sourceMac()));
    }

    public abstract boolean question();

    /** The address that the sender claims, which is zero in a question that claims none. */
    public abstract IpAddress sender();

    public abstract MacAddress senderMac();

    /** The address that a question is about, or that an answer is sent to. */
    public abstract IpAddress target();

    /**
     * Asks who has an address. In IPv4 it claims none of its own, as RFC 5227 allows, so that it suits any subnet and
     * changes no cache.
     */
    public static Frame ask(IpAddress target) {
        if (target.isIp4()) {
            return arp(ARP.OP_REQUEST, Ip4Address.ZERO, target, MacAddress.BROADCAST);
        }
        byte[] group = IPv6.getSolicitNodeAddress(target.toOctets());
        return discovery(SOLICITATION, 0, target, Addresses.LINK_LOCAL, Ip6Address.valueOf(group),
                MacAddress.valueOf(IPv6.getMCastMacAddress(group)));
    }

    /** Tells everyone that an address has the app's MAC. */
    public static Frame announce(IpAddress own) {
        if (own.isIp4()) {
            return arp(ARP.OP_REQUEST, own, own, MacAddress.BROADCAST);
        }
        return discovery(ADVERTISEMENT, OVERRIDE, own, own, IpAddress.valueOf("ff02::1"),
                MacAddress.valueOf("33:33:00:00:00:01"));
    }

    /** Answers this question with the app's MAC. */
    public final Frame answer() {
        if (target().isIp4()) {
            return arp(ARP.OP_REPLY, target(), sender(), senderMac());
        }
        return sender().isZero()
                ? announce(target())
                : discovery(ADVERTISEMENT, SOLICITED | OVERRIDE, target(), target(), sender(), senderMac());
    }

    private static Optional<Resolution> arp(byte[] bytes) {
        int at = Frame.HEADER;
        if (bytes.length < at + ARP_LENGTH || !Arrays.equals(bytes, at, at + 7, ARP_FOR_IPV4, 0, 7)
                || (bytes[at + 7] != ARP.OP_REQUEST && bytes[at + 7] != ARP.OP_REPLY)) {
            return Optional.empty();
        }
        return Optional.of(new AutoValue_Resolution(bytes[at + 7] == ARP.OP_REQUEST, Ip4Address.valueOf(bytes, at + 14),
                MacAddress.valueOf(Arrays.copyOfRange(bytes, at + 8, at + 14)), Ip4Address.valueOf(bytes, at + 24)));
    }

    private static Optional<Resolution> discovery(IpPacket ip, MacAddress mac) {
        int type = ip.icmpType();
        if ((type != SOLICITATION && type != ADVERTISEMENT) || ip.icmpBody().length < Ip6Address.BYTE_LENGTH) {
            return Optional.empty();
        }
        IpAddress about = Ip6Address.valueOf(ip.icmpBody(), 0);
        return Optional.of(type == SOLICITATION
                ? new AutoValue_Resolution(true, ip.source(), mac, about)
                : new AutoValue_Resolution(false, about, mac, ip.destination()));
    }

    private static Frame arp(short operation, IpAddress from, IpAddress to, MacAddress mac) {
        ARP arp = new ARP()
                .setHardwareType(ARP.HW_TYPE_ETHERNET).setHardwareAddressLength((byte) 6)
                .setProtocolType(ARP.PROTO_TYPE_IP).setProtocolAddressLength((byte) 4)
                .setOpCode(operation)
                .setSenderHardwareAddress(Addresses.MAC.toBytes()).setSenderProtocolAddress(from.toOctets())
                .setTargetHardwareAddress((mac.isBroadcast() ? MacAddress.ZERO : mac).toBytes())
                .setTargetProtocolAddress(to.toOctets());
        return Frames.ethernet(Ethernet.TYPE_ARP, arp, mac);
    }

    private static Frame discovery(int type, int flags, IpAddress about, IpAddress from, IpAddress to, MacAddress mac) {
        byte linkAddressOption = (byte) (type == SOLICITATION ? 1 : 2);
        byte[] message = ByteBuffer.allocate(32)
                .put((byte) type).put(new byte[3]).putInt(flags).put(about.toOctets())
                .put(linkAddressOption).put((byte) 1).put(Addresses.MAC.toBytes())
                .array();
        return Frames.ip(from, to, IPv6.PROTOCOL_ICMP6, new Data(message), mac);
    }
}
