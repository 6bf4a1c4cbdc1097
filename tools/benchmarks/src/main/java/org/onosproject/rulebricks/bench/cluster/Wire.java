package org.onosproject.rulebricks.bench.cluster;

import com.google.common.primitives.Bytes;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The few OpenFlow 1.4 messages that an emulated switch sends, as bytes, so that it takes little of the machine. */
final class Wire {
    static final int HELLO = 0;
    static final int ECHO_REQUEST = 2;
    static final int FEATURES_REQUEST = 5;
    static final int GET_CONFIG_REQUEST = 7;
    static final int PACKET_OUT = 13;
    static final int FLOW_MOD = 14;
    static final int MULTIPART_REQUEST = 18;
    static final int BARRIER_REQUEST = 20;
    static final int ROLE_REQUEST = 24;
    static final int BUNDLE_CONTROL = 33;
    static final int BUNDLE_ADD = 34;
    static final int HEADER = 8;
    static final int CONTROLLER = 0xfffffffd;
    static final int CLIENT_PORT = 1;
    static final int REPLICA_PORT = 2;
    /** Where a SYN has its sequence number, which numbers the events. */
    static final int NUMBER_OFFSET = 38;
    static final int SYN_LENGTH = 54;
    private static final int VERSION = 5;
    private static final int ERROR = 1;
    private static final int PACKET_IN = 10;

    private Wire() {
    }

    static byte[] message(int type, int xid, byte[] body) {
        return ByteBuffer.allocate(HEADER + body.length).put((byte) VERSION).put((byte) type)
                .putShort((short) (HEADER + body.length)).putInt(xid).put(body).array();
    }

    static byte[] features(long dpid) {
        return ByteBuffer.allocate(24).putLong(dpid).putInt(0).put((byte) 254).array();
    }

    static byte[] overlapError(int xid) {
        return message(ERROR, xid, ByteBuffer.allocate(4).putShort((short) 5).putShort((short) 3).array());
    }

    static byte[] multipart(int kind, byte[] body) {
        return ByteBuffer.allocate(8 + body.length).putShort((short) kind).put(new byte[6]).put(body).array();
    }

    /** Its texts must not be empty, or ONOS takes it for another kind of switch and picks that one's driver. */
    static byte[] description() {
        ByteBuffer description = ByteBuffer.allocate(1056);
        for (int field : List.of(0, 256, 512)) {
            description.position(field).put("emulated".getBytes(StandardCharsets.US_ASCII));
        }
        return description.array();
    }

    /** Two live ports. */
    static byte[] ports() {
        ByteBuffer ports = ByteBuffer.allocate(2 * 40);
        for (int port : List.of(CLIENT_PORT, REPLICA_PORT)) {
            ports.putInt(port).putShort((short) 40).put(new byte[10]).put((byte) 'p').put((byte) ('0' + port))
                    .put(new byte[14]).putInt(0).putInt(4);
        }
        return ports.array();
    }

    /** A rule's statistics, with nothing but its table and cookie. */
    static byte[] flow(int table, long cookie) {
        return ByteBuffer.allocate(56).putShort((short) 56).put((byte) table).putLong(24, cookie)
                .putShort(48, (short) 1).putShort(50, (short) 4).array();
    }

    static byte[] packetIn(int port, byte[] frame) {
        return message(PACKET_IN, 0, ByteBuffer.allocate(34 + frame.length)
                .putInt(-1).putShort((short) frame.length).put((byte) 1).put((byte) 0).putLong(0)
                .putShort((short) 1).putShort((short) 12).putInt(0x80000004).putInt(port).put(new byte[6])
                .put(frame).array());
    }

    /** A SYN from 198.18.0.0/16 to port 80. Nothing checks its checksums. */
    static byte[] syn(byte[] vip, int number) {
        return ByteBuffer.allocate(SYN_LENGTH).put(new byte[] {2, 0x52, 0x42, 0, 0, 1, 2, 2, 0, 0, 0, vip[3]})
                .putShort((short) 0x0800).putInt(0x45000028).putInt(0).putInt(0x40060000)
                .putInt(0xc6120000 | (number & 0xffff)).put(vip)
                .putShort((short) (1024 + (number >>> 16))).putShort((short) 80).putInt(number).putInt(0)
                .putInt(0x5002ffff).array();
    }

    /** The answer to an ARP request, if that is one for this address. */
    static Optional<byte[]> arpReply(byte[] frame, byte[] address) {
        ByteBuffer request = ByteBuffer.wrap(frame);
        if (frame.length < 42 || request.getShort(12) != 0x0806 || request.getShort(20) != 1
                || !Arrays.equals(frame, 38, 42, address, 0, 4)) {
            return Optional.empty();
        }
        byte[] mac = Bytes.concat(new byte[] {2, 1}, address);
        return Optional.of(ByteBuffer.allocate(42).put(frame, 6, 6).put(mac).put(frame, 12, 8).putShort((short) 2)
                .put(mac).put(address).put(frame, 22, 10).array());
    }
}
