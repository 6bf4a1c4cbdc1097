package org.onosproject.rulebricks.core.log;

import java.util.List;

/** What the simulation's application decides. Each is an object of its own, even for identical packets. */
final class Verdict {
    final int packet;
    final List<String> targets;

    Verdict(int packet, List<String> targets) {
        this.packet = packet;
        this.targets = targets;
    }

    @Override
    public String toString() {
        return "packet " + packet;
    }
}
