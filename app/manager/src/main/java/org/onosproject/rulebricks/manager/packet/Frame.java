package org.onosproject.rulebricks.manager.packet;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.onlab.packet.MacAddress;
import org.onosproject.rulebricks.manager.network.Addresses;
import org.onosproject.rulebricks.manager.network.Endpoint;

/**
 * An untagged Ethernet frame, read in place. Any bytes make a frame: what is cut short or odd simply is not IP, or has
 * no ports.
 *
 * <p>ONOS's packet classes are used to build packets, but not to read or rewrite those of clients: they do not keep
 * every option, and take a later fragment's payload for a header.
 */
public final class Frame {
    public static final int FIN = 0x01;
    public static final int SYN = 0x02;
    public static final int RST = 0x04;
    public static final int ACK = 0x10;
    /** The length of the Ethernet header. */
    public static final int HEADER = 14;

    private final byte[] bytes;
    private final IpPacket ip;

    private Frame(byte[] bytes) {
        this.bytes = bytes;
        int type = etherType();
        this.ip = IpPacket.at(bytes, HEADER).filter(packet -> packet.etherType() == type).orElse(null);
    }

    /** A frame over these bytes, which must not change afterwards. */
    public static Frame of(byte[] bytes) {
        return new Frame(bytes.length < HEADER ? Arrays.copyOf(bytes, HEADER) : bytes);
    }

    public ByteBuffer buffer() {
        return ByteBuffer.wrap(bytes);
    }

    public MacAddress destinationMac() {
        return MacAddress.valueOf(Arrays.copyOfRange(bytes, 0, 6));
    }

    public MacAddress sourceMac() {
        return MacAddress.valueOf(Arrays.copyOfRange(bytes, 6, 12));
    }

    public int etherType() {
        return Short.toUnsignedInt(buffer().getShort(12));
    }

    public Optional<IpPacket> ip() {
        return Optional.ofNullable(ip);
    }

    /** Empty unless this is TCP or UDP with its ports in sight. */
    public Optional<Endpoint> source() {
        return ip().flatMap(IpPacket::sourceEndpoint);
    }

    public Optional<Endpoint> destination() {
        return ip().flatMap(IpPacket::destinationEndpoint);
    }

    /** A copy from the app's MAC to another. */
    public Frame sentTo(MacAddress mac) {
        byte[] copy = bytes.clone();
        ByteBuffer.wrap(copy).put(mac.toBytes()).put(Addresses.MAC.toBytes());
        return new Frame(copy);
    }

    /** A copy with its IP packet changed. */
    public Frame rewritten(Consumer<IpPacket> change) {
        Frame copy = new Frame(bytes.clone());
        copy.ip().ifPresent(change);
        return copy;
    }
}
