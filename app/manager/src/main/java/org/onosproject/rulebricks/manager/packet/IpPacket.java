package org.onosproject.rulebricks.manager.packet;

import com.google.common.primitives.Shorts;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IPv4;
import org.onlab.packet.IPv6;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.service.Protocol;
import org.onosproject.rulebricks.manager.network.Endpoint;

/**
 * An IPv4 or IPv6 packet inside an array, possibly cut short as the one that an ICMP error quotes is. The setters
 * change the array and keep the checksums right; {@link Frame#rewritten} gives them a copy to work on.
 */
public final class IpPacket {
    private static final int ICMP_HEADER = 8;

    private final byte[] array;
    private final ByteBuffer data;
    private final int start;
    private final boolean v6;
    private final int end;
    /** Where the bytes after the IP headers begin. */
    private final int payload;
    private final byte protocol;
    private final int fragmentId;
    private final boolean laterFragment;
    private final boolean fragment;

    private IpPacket(byte[] array, int start, boolean v6) {
        this.array = array;
        this.data = ByteBuffer.wrap(array);
        this.start = start;
        this.v6 = v6;
        this.end = Math.min(data.limit(), start + (v6 ? 40 + u16(start + 4) : u16(start + 2)));
        if (v6) {
            fragment = data.get(start + 6) == IPv6.PROTOCOL_FRAG && end >= start + 48;
            payload = start + (fragment ? 48 : 40);
            protocol = data.get(start + (fragment ? 40 : 6));
            fragmentId = fragment ? data.getInt(start + 44) : 0;
            laterFragment = fragment && (u16(start + 42) & 0xfff8) != 0;
        } else {
            fragment = (u16(start + 6) & 0x3fff) != 0;
            payload = start + 4 * (data.get(start) & 0xf);
            protocol = data.get(start + 9);
            fragmentId = u16(start + 4);
            laterFragment = (u16(start + 6) & 0x1fff) != 0;
        }
    }

    /** The packet that begins at an offset, if its header is whole. */
    static Optional<IpPacket> at(byte[] bytes, int start) {
        int length = bytes.length - start;
        int version = length > 0 ? (bytes[start] >> 4) & 0xf : 0;
        if ((version == 4 && length >= 20) || (version == 6 && length >= 40)) {
            return Optional.of(new IpPacket(bytes, start, version == 6))
                    .filter(packet -> packet.payload >= start + 20 && packet.payload <= packet.end);
        }
        return Optional.empty();
    }

    int etherType() {
        return Short.toUnsignedInt(v6 ? Ethernet.TYPE_IPV6 : Ethernet.TYPE_IPV4);
    }

    public IpAddress source() {
        return address(sourceAt());
    }

    public IpAddress destination() {
        return address(destinationAt());
    }

    public boolean isFragment() {
        return fragment;
    }

    /** What the fragments of one datagram have in common, and no others. */
    public List<Object> datagramId() {
        return List.of(source(), destination(), protocol, fragmentId);
    }

    public boolean isUdp() {
        return protocol == IPv4.PROTOCOL_UDP;
    }

    /** Empty unless this is TCP or UDP with its ports in sight. */
    public Optional<Endpoint> sourceEndpoint() {
        return transport().map(kind -> Endpoint.of(source(), kind, u16(payload)));
    }

    public Optional<Endpoint> destinationEndpoint() {
        return transport().map(kind -> Endpoint.of(destination(), kind, u16(payload + 2)));
    }

    /** The flags of a TCP segment, such as {@link Frame#SYN}, and 0 for anything else. */
    public int tcpFlags() {
        return isTcpWithHeader() ? data.get(payload + 13) & 0xff : 0;
    }

    /** Of a segment that has flags. */
    public int tcpSequence() {
        return data.getInt(payload + 4);
    }

    /** Of a segment that has flags. */
    public int tcpAcknowledgement() {
        return data.getInt(payload + 8);
    }

    /** Of a segment that has flags. */
    public byte[] tcpData() {
        return bytes(Math.min(end, payload + 4 * ((data.get(payload + 12) >> 4) & 0xf)), end);
    }

    /** The type of an ICMP or ICMPv6 message, and -1 for anything else. */
    public int icmpType() {
        return protocol == (v6 ? IPv6.PROTOCOL_ICMP6 : IPv4.PROTOCOL_ICMP) && !fragment && has(ICMP_HEADER)
                ? data.get(payload) & 0xff
                : -1;
    }

    /** What follows the first eight bytes of an ICMP message. */
    byte[] icmpBody() {
        return bytes(payload + ICMP_HEADER, end);
    }

    public boolean isEchoRequest() {
        return icmpType() == (v6 ? 128 : 8);
    }

    /** The packet that caused an ICMP error. After changing it, call {@link #seal} on this one. */
    public Optional<IpPacket> quoted() {
        int type = icmpType();
        boolean error = v6 ? type >= 1 && type <= 4 : type == 3 || type == 11 || type == 12;
        return error ? at(array, payload + ICMP_HEADER).filter(inner -> inner.v6 == v6) : Optional.empty();
    }

    /** Sets the address, and the port if it is in sight. */
    public void setSource(Endpoint source) {
        set(sourceAt(), payload, source);
    }

    /** Sets the address, and the port if it is in sight. */
    public void setDestination(Endpoint destination) {
        set(destinationAt(), payload + 2, destination);
    }

    /** Turns an echo request into its reply. */
    void answerEcho() {
        byte[] asker = source().toOctets();
        replace(sourceAt(), destination().toOctets(), true);
        replace(destinationAt(), asker, true);
        data.put(payload, (byte) (v6 ? 129 : 0));
        seal();
    }

    /** Computes the checksums of a whole TCP, UDP or ICMP packet afresh. */
    void seal() {
        if (!v6) {
            data.putShort(start + 10, (short) 0).putShort(start + 10, (short) ~fold(sum(bytes(start, payload))));
        }
        int at = payload + (isTcpWithHeader() ? 16 : isUdp() ? 6 : 2);
        long pseudoHeader = protocol == IPv4.PROTOCOL_ICMP
                ? 0
                : sum(source().toOctets()) + sum(destination().toOctets()) + protocol + (end - payload);
        data.putShort(at, (short) 0).putShort(at, (short) ~fold(pseudoHeader + sum(bytes(payload, end))));
        avoidZeroUdpChecksum();
    }

    private void set(int addressAt, int portAt, Endpoint value) {
        replace(addressAt, value.address().toOctets(), true);
        if (transport().isPresent()) {
            replace(portAt, Shorts.toByteArray((short) value.port()), false);
        }
    }

    /** Adjusts the checksums as RFC 1624 does, since a first fragment does not hold all that its checksum covers. */
    private void replace(int at, byte[] value, boolean inIpHeader) {
        long change = (~fold(sum(bytes(at, at + value.length))) & 0xffff) + sum(value);
        System.arraycopy(value, 0, array, at, value.length);
        if (inIpHeader && !v6) {
            adjust(start + 10, change);
        }
        if (isTcpWithHeader()) {
            adjust(payload + 16, change);
        } else if (isUdp() && has(8) && u16(payload + 6) != 0) {
            adjust(payload + 6, change);
            avoidZeroUdpChecksum();
        }
    }

    /** In UDP, zero says that there is no checksum. */
    private void avoidZeroUdpChecksum() {
        if (isUdp() && u16(payload + 6) == 0) {
            data.putShort(payload + 6, (short) 0xffff);
        }
    }

    private void adjust(int checksumAt, long change) {
        data.putShort(checksumAt, (short) ~fold((~u16(checksumAt) & 0xffff) + change));
    }

    private Optional<Protocol> transport() {
        if (!has(4) || !(isUdp() || protocol == IPv4.PROTOCOL_TCP)) {
            return Optional.empty();
        }
        return Optional.of(isUdp() ? Protocol.UDP : Protocol.TCP);
    }

    private boolean isTcpWithHeader() {
        return protocol == IPv4.PROTOCOL_TCP && has(20);
    }

    private boolean has(int headerBytes) {
        return !laterFragment && end - payload >= headerBytes;
    }

    private int sourceAt() {
        return start + (v6 ? 8 : 12);
    }

    private int destinationAt() {
        return start + (v6 ? 24 : 16);
    }

    private IpAddress address(int at) {
        return IpAddress.valueOf(v6 ? IpAddress.Version.INET6 : IpAddress.Version.INET, array, at);
    }

    private byte[] bytes(int from, int to) {
        return Arrays.copyOfRange(array, from, to);
    }

    private int u16(int at) {
        return Short.toUnsignedInt(data.getShort(at));
    }

    private static long sum(byte[] words) {
        long sum = 0;
        for (int i = 0; i < words.length; i++) {
            sum += (words[i] & 0xffL) << (i % 2 == 0 ? 8 : 0);
        }
        return sum;
    }

    private static int fold(long sum) {
        long folded = sum;
        while (folded > 0xffff) {
            folded = (folded & 0xffff) + (folded >> 16);
        }
        return (int) folded;
    }
}
