package org.onosproject.rulebricks.manager.probe;

import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onlab.packet.MacAddress;
import org.onosproject.rulebricks.core.service.HealthSpec;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.packet.Frame;
import org.onosproject.rulebricks.manager.packet.Frames;
import org.onosproject.rulebricks.manager.packet.IpPacket;

/**
 * Opens a connection and resets it. For HTTP it first sends one request and reads the status line, and no more: it
 * follows no redirect, and needs only as much TCP as fits in a probe's time without a loss.
 */
final class TcpProbe implements Probe {
    private static final int LONGEST_STATUS_LINE = 256;
    private static final Pattern STATUS_LINE = Pattern.compile("HTTP/\\d\\.\\d (\\d{3})\\b.*", Pattern.DOTALL);
    private static final byte[] NOTHING = {};

    private final Endpoint source;
    private final Endpoint replica;
    private final MacAddress mac;
    private final HealthSpec health;
    private final Consumer<Frame> wire;
    private final Outcome outcome;
    private final StringBuilder reply = new StringBuilder();
    /** Grows with time, as a real one does, so that a server takes it for a new connection on a port used before. */
    private int sequence = (int) (System.nanoTime() / 4000);
    private int expected;
    private boolean connected;

    TcpProbe(Endpoint source, Endpoint replica, MacAddress mac, HealthSpec health, Consumer<Frame> wire,
            Outcome outcome) {
        this.source = source;
        this.replica = replica;
        this.mac = mac;
        this.health = health;
        this.wire = wire;
        this.outcome = outcome;
    }

    @Override
    public void start() {
        send(Frame.SYN, NOTHING);
        sequence++;
    }

    @Override
    public void receive(Frame frame) {
        IpPacket segment = frame.ip().orElseThrow();
        int flags = segment.tcpFlags();
        if (flags == 0) {
            outcome.failed("TCP port " + replica.port() + " is unreachable");
        } else if (connected) {
            read(segment);
        } else if (segment.tcpAcknowledgement() != sequence) {
            if ((flags & Frame.RST) == 0) {
                // The server still has an earlier probe's connection, whose reset was lost.
                wire.accept(Frames.tcp(source, replica, mac, Frame.RST, segment.tcpAcknowledgement(), 0, NOTHING));
                send(Frame.SYN, sequence - 1);
            }
        } else if ((flags & Frame.RST) != 0) {
            outcome.failed("connection refused on port " + replica.port());
        } else if ((flags & Frame.SYN) != 0) {
            accepted(segment);
        }
    }

    @Override
    public void expire() {
        if (connected) {
            send(Frame.RST, NOTHING);
        }
        outcome.failed("no " + (connected ? "HTTP reply" : "answer") + " on port " + replica.port() + " within "
                + health.intervalMillis() + " ms");
    }

    private void accepted(IpPacket segment) {
        expected = segment.tcpSequence() + 1;
        if (health.type() != HealthSpec.Type.HTTP) {
            send(Frame.RST, NOTHING);
            outcome.passed();
            return;
        }
        connected = true;
        String host = replica.address().isIp6() ? "[" + replica.address() + "]" : replica.address().toString();
        send(Frame.ACK, ("GET " + health.path() + " HTTP/1.1\r\nHost: " + host + ":" + replica.port()
                + "\r\nUser-Agent: RuleBricks\r\nConnection: close\r\n\r\n").getBytes(StandardCharsets.US_ASCII));
    }

    private void read(IpPacket segment) {
        if (segment.tcpSequence() != expected) {
            return;
        }
        byte[] data = segment.tcpData();
        expected += data.length;
        reply.append(new String(data, 0, Math.min(data.length, LONGEST_STATUS_LINE), StandardCharsets.ISO_8859_1));
        boolean ended = (segment.tcpFlags() & (Frame.FIN | Frame.RST)) != 0;
        if (!ended && reply.indexOf("\n") < 0 && reply.length() < LONGEST_STATUS_LINE) {
            if (data.length > 0) {
                send(Frame.ACK, NOTHING);
            }
            return;
        }
        send(Frame.RST, NOTHING);
        Matcher status = STATUS_LINE.matcher(reply);
        if (!status.matches()) {
            outcome.failed("the reply on port " + replica.port() + " is not HTTP");
        } else if (Integer.parseInt(status.group(1)) == health.expectedStatus()) {
            outcome.passed();
        } else {
            outcome.failed("HTTP status " + status.group(1) + ", expected " + health.expectedStatus());
        }
    }

    private void send(int flags, int at) {
        wire.accept(Frames.tcp(source, replica, mac, flags, at, expected, NOTHING));
    }

    private void send(int flags, byte[] data) {
        wire.accept(Frames.tcp(source, replica, mac, flags, sequence, expected, data));
        sequence += data.length;
    }
}
