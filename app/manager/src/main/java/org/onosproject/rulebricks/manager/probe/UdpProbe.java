package org.onosproject.rulebricks.manager.probe;

import java.util.function.Consumer;
import org.onlab.packet.MacAddress;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.packet.Frame;
import org.onosproject.rulebricks.manager.packet.Frames;
import org.onosproject.rulebricks.manager.packet.Resolution;

/**
 * Sends an empty datagram. Most servers ignore one, so silence passes as long as the host is there, and only an ICMP
 * error fails.
 */
final class UdpProbe implements Probe {
    private final Frame datagram;
    private final Endpoint replica;
    private final Consumer<Frame> wire;
    private final Outcome outcome;
    private final boolean justRefused;
    private boolean hostAnswered;

    /** Hosts send only about one ICMP error a second, so just after one, silence means that nothing has changed. */
    UdpProbe(Endpoint source, Endpoint replica, MacAddress mac, boolean justRefused, Consumer<Frame> wire,
            Outcome outcome) {
        this.datagram = Frames.udp(source, replica, mac);
        this.replica = replica;
        this.justRefused = justRefused;
        this.wire = wire;
        this.outcome = outcome;
    }

    @Override
    public void start() {
        wire.accept(datagram);
        wire.accept(Resolution.ask(replica.address()));
    }

    @Override
    public void receive(Frame frame) {
        if (frame.source().isPresent()) {
            outcome.passed();
        } else {
            refused();
        }
    }

    @Override
    public void resolved() {
        hostAnswered = true;
    }

    @Override
    public void expire() {
        if (!hostAnswered) {
            outcome.failed(ResolutionProbe.silence(replica.address()));
        } else if (justRefused) {
            refused();
        } else {
            outcome.passed();
        }
    }

    private void refused() {
        outcome.failed("UDP port " + replica.port() + " is closed");
    }
}
