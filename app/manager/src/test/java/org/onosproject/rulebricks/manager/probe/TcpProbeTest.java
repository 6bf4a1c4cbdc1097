package org.onosproject.rulebricks.manager.probe;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onosproject.rulebricks.core.service.HealthSpec;
import org.onosproject.rulebricks.core.service.Protocol;
import org.onosproject.rulebricks.manager.network.Addresses;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.packet.Frame;
import org.onosproject.rulebricks.manager.packet.Frames;
import org.onosproject.rulebricks.manager.packet.IpPacket;

/** What a real server does only rarely, and the lab's never does. */
public class TcpProbeTest implements Probe.Outcome {
    private static final Endpoint OWN = Endpoint.of(IpAddress.valueOf("203.0.113.10"), Protocol.TCP, 1008);
    private static final Endpoint REPLICA = Endpoint.of(IpAddress.valueOf("10.0.0.11"), Protocol.TCP, 80);

    private final List<IpPacket> sent = new ArrayList<>();
    private final List<String> outcomes = new ArrayList<>();
    private final TcpProbe probe = new TcpProbe(OWN, REPLICA, MacAddress.valueOf(11),
            HealthSpec.of(HealthSpec.Type.HTTP), frame -> sent.add(frame.ip().orElseThrow()), this);
    private int sequence = 500;

    @Override
    public void passed() {
        outcomes.add("passed");
    }

    @Override
    public void failed(String reason) {
        outcomes.add(reason);
    }

    @Test
    public void statusLineMayComeInPieces() {
        connect();
        reply("HTTP/1.");
        reply("1 20");
        assertEquals(List.of(), outcomes);
        reply("0 OK\r\n");
        assertEquals(List.of("passed"), outcomes);
        assertEquals(Frame.RST, Iterables.getLast(sent).tcpFlags());
    }

    @Test
    public void redirectIsNotFollowed() {
        connect();
        reply("HTTP/1.1 302 Found\r\nLocation: http://10.0.0.12/\r\n\r\n");
        assertEquals(List.of("HTTP status 302, expected 200"), outcomes);
        assertEquals(List.of(Frame.SYN, Frame.ACK, Frame.RST), Lists.transform(sent, IpPacket::tcpFlags));
        assertTrue(sent.stream().allMatch(packet -> packet.destination().equals(REPLICA.address())));
    }

    @Test
    public void endlessLineIsCutOffAndNotQuoted() {
        connect();
        reply("<script>".repeat(100));
        assertEquals(List.of("the reply on port 80 is not HTTP"), outcomes);
    }

    @Test
    public void leftoverConnectionIsResetAndTheProbeGoesOn() {
        probe.start();
        int first = sent.get(0).tcpSequence();
        receive(Frame.ACK, first - 1000, "");
        assertEquals(List.of(Frame.SYN, Frame.RST, Frame.SYN), Lists.transform(sent, IpPacket::tcpFlags));
        assertEquals(List.of(first, first - 1000, first), Lists.transform(sent, IpPacket::tcpSequence));
        assertEquals(List.of(), outcomes);
    }

    private void connect() {
        probe.start();
        receive(Frame.SYN | Frame.ACK, sent.get(0).tcpSequence() + 1, "");
        sequence++;
    }

    private void reply(String text) {
        receive(Frame.ACK, 0, text);
    }

    private void receive(int flags, int acknowledgement, String text) {
        byte[] data = text.getBytes(StandardCharsets.US_ASCII);
        probe.receive(Frames.tcp(REPLICA, OWN, Addresses.MAC, flags, sequence, acknowledgement, data));
        sequence += data.length;
    }
}
