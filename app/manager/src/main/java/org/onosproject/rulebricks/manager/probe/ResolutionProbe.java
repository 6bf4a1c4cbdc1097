package org.onosproject.rulebricks.manager.probe;

import java.util.function.Consumer;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.manager.packet.Frame;
import org.onosproject.rulebricks.manager.packet.Resolution;

/** Passes if the replica answers ARP or, in IPv6, neighbour discovery. */
final class ResolutionProbe implements Probe {
    private final IpAddress address;
    private final Consumer<Frame> wire;
    private final Outcome outcome;

    ResolutionProbe(IpAddress address, Consumer<Frame> wire, Outcome outcome) {
        this.address = address;
        this.wire = wire;
        this.outcome = outcome;
    }

    static String silence(IpAddress address) {
        return "no answer to " + (address.isIp4() ? "ARP" : "neighbour discovery") + " for " + address;
    }

    @Override
    public void start() {
        wire.accept(Resolution.ask(address));
    }

    @Override
    public void resolved() {
        outcome.passed();
    }

    @Override
    public void expire() {
        outcome.failed(silence(address));
    }
}
