package org.onosproject.rulebricks.manager.packet;

import static java.util.stream.Collectors.toList;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Bytes;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.Test;
import org.onlab.packet.Data;
import org.onlab.packet.IPv4;
import org.onlab.packet.IPv6;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onlab.packet.UDP;
import org.onosproject.rulebricks.core.service.Protocol;
import org.onosproject.rulebricks.manager.network.Addresses;
import org.onosproject.rulebricks.manager.network.Endpoint;

/** Rewriting in place, against packets that are built afresh and against the rule by which a receiver checks them. */
public class IpPacketTest {
    private static final MacAddress MAC = MacAddress.valueOf("02:00:00:00:00:0b");

    private final Random random = new Random(1);

    @Test
    public void rewritingGivesTheBytesOfAPacketBuiltThatWay() {
        for (int round = 0; round < 4000; round++) {
            IpAddress.Version family = IpAddress.Version.values()[round % 2];
            Protocol protocol = Protocol.values()[round / 2 % 2];
            List<Endpoint> ends = Stream.generate(() -> endpoint(family, protocol)).limit(4).collect(toList());
            byte[] data = bytes(random.nextInt(80));

            Frame rewritten = build(ends.get(0), ends.get(1), data).rewritten(ip -> {
                ip.setSource(ends.get(2));
                ip.setDestination(ends.get(3));
            });

            assertEquals(ends.toString(), build(ends.get(2), ends.get(3), data).buffer(), rewritten.buffer());
            assertEquals(Optional.of(ends.get(2)), rewritten.source());
            assertReceiverAccepts(rewritten.buffer().array(), ends.get(2), data.length);
        }
    }

    @Test
    public void laterFragmentHasNoPortsAndKeepsItsPayload() {
        Endpoint from = endpoint(IpAddress.Version.INET, Protocol.UDP);
        Endpoint to = endpoint(IpAddress.Version.INET, Protocol.UDP);
        byte[] bytes = build(from, from, bytes(40)).buffer().putShort(Frame.HEADER + 6, (short) 185).array();

        Frame rewritten = Frame.of(bytes).rewritten(ip -> ip.setDestination(to));

        assertEquals(Optional.empty(), rewritten.destination());
        assertEquals(to.address(), rewritten.ip().orElseThrow().destination());
        assertEquals(ByteBuffer.wrap(bytes).position(34), rewritten.buffer().position(34));
    }

    @Test
    public void paddingIsNoData() {
        Endpoint end = endpoint(IpAddress.Version.INET, Protocol.TCP);
        Frame frame = build(end, end, new byte[] {42});

        assertEquals(60, frame.buffer().remaining());
        assertArrayEquals(new byte[] {42}, frame.ip().orElseThrow().tcpData());
    }

    @Test
    public void questionsAndAnswersReadBack() {
        for (IpAddress address : List.of(IpAddress.valueOf("10.0.0.11"), IpAddress.valueOf("2001:db8:1::11"))) {
            Resolution question = Resolution.in(Resolution.ask(address)).orElseThrow();
            Resolution answer = Resolution.in(question.answer()).orElseThrow();

            assertEquals(List.of(true, address), List.of(question.question(), question.target()));
            assertEquals(List.of(false, address, question.sender(), Addresses.MAC),
                    List.of(answer.question(), answer.sender(), answer.target(), answer.senderMac()));
        }
    }

    /** Whatever a host sends, reading it and passing it on must not throw. */
    @Test
    public void truncatedAndDamagedFramesAreHarmless() {
        List<Frame> seeds = new ArrayList<>();
        for (IpAddress.Version family : IpAddress.Version.values()) {
            Endpoint end = endpoint(family, Protocol.TCP);
            Frame segment = build(end, end, bytes(30));
            boolean v4 = end.address().isIp4();
            byte[] error = Bytes.concat(new byte[] {(byte) (v4 ? 3 : 2), 4, 0, 0, 0, 0, 5, 0},
                    Arrays.copyOfRange(segment.buffer().array(), Frame.HEADER, segment.buffer().limit()));
            seeds.addAll(List.of(segment, Resolution.ask(end.address()),
                    build(endpoint(family, Protocol.UDP), end, bytes(30)),
                    Frames.ip(end.address(), end.address(), v4 ? IPv4.PROTOCOL_ICMP : IPv6.PROTOCOL_ICMP6,
                            new Data(error), MAC)));
        }
        Multiset<String> reached = HashMultiset.create();
        for (int round = 0; round < 200_000; round++) {
            byte[] seed = seeds.get(round % seeds.size()).buffer().array();
            byte[] bytes = Arrays.copyOf(seed, random.nextBoolean() ? seed.length : random.nextInt(seed.length));
            for (int damage = random.nextInt(4); damage > 0 && bytes.length > 0; damage--) {
                bytes[random.nextInt(bytes.length)] = (byte) (random.nextBoolean() ? 44 : random.nextInt());
            }
            useInEveryWay(Frame.of(bytes), reached);
        }
        assertEquals(Set.of("resolution", "segment", "error", "fragment"), reached.elementSet());
    }

    private void useInEveryWay(Frame frame, Multiset<String> reached) {
        Resolution.in(frame).map(Resolution::answer).ifPresent(answer -> reached.add("resolution"));
        frame.sentTo(frame.sourceMac()).rewritten(ip -> {
            Endpoint other = endpoint(ip.source().version(), Protocol.UDP);
            assertEquals(ip.sourceEndpoint().isPresent(), ip.destinationEndpoint().isPresent());
            ip.setSource(other);
            ip.setDestination(other);
            if (ip.isFragment() && ip.datagramId().contains(other.address())) {
                reached.add("fragment");
            }
            if (ip.tcpFlags() != 0 && ip.tcpData().length < frame.buffer().limit()) {
                reached.add("segment");
            }
            if (ip.isEchoRequest()) {
                ip.answerEcho();
            }
            ip.quoted().ifPresent(quoted -> {
                quoted.setSource(other);
                ip.seal();
                reached.add("error");
            });
        });
    }

    /** Read as one number, what a checksum covers is a multiple of 65,535. */
    private static void assertReceiverAccepts(byte[] frame, Endpoint source, int dataLength) {
        boolean v4 = source.address().isIp4();
        int length = dataLength + (source.protocol() == Protocol.TCP ? 20 : 8);
        byte[] addressesOnwards = Arrays.copyOfRange(frame, v4 ? 26 : 22, (v4 ? 34 : 54) + length + length % 2);
        BigInteger covered = new BigInteger(1, addressesOnwards).add(BigInteger.valueOf(length + source.ipProtocol()));
        BigInteger header = v4 ? new BigInteger(1, Arrays.copyOfRange(frame, 14, 34)) : BigInteger.ZERO;
        assertEquals(List.of(0, 0), Lists.transform(List.of(covered, header),
                sum -> sum.mod(BigInteger.valueOf(0xffff)).intValue()));
    }

    private static Frame build(Endpoint from, Endpoint to, byte[] data) {
        if (from.protocol() == Protocol.TCP) {
            return Frames.tcp(from, to, MAC, Frame.ACK, 7, 9, data);
        }
        UDP udp = new UDP().setSourcePort(from.port()).setDestinationPort(to.port());
        udp.setPayload(new Data(data));
        return Frames.ip(from.address(), to.address(), IPv4.PROTOCOL_UDP, udp, MAC);
    }

    private Endpoint endpoint(IpAddress.Version family, Protocol protocol) {
        return Endpoint.of(IpAddress.valueOf(family, bytes(IpAddress.byteLength(family))), protocol,
                random.nextInt(65_536));
    }

    private byte[] bytes(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }
}
