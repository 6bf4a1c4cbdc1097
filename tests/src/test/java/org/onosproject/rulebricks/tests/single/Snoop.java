package org.onosproject.rulebricks.tests.single;

import static org.onosproject.rulebricks.lab.driver.Waits.waitFor;

import com.google.common.collect.Lists;
import java.util.List;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.tests.Capture;

/** The flow-mods that a switch receives from ONOS, in bundles or not, as the switch itself reports them. */
final class Snoop implements AutoCloseable {
    private final Capture wire;

    Snoop(Lab lab, String name) {
        wire = Capture.openFlow(lab, name);
    }

    /** Whole lines, which begin with the transaction id. */
    List<String> lines(String text) {
        return wire.lines(text);
    }

    /** As Open vSwitch prints them, such as {@code ADD priority=8250,tcp,nw_src=198.18.0.0/16,…}. */
    List<String> flowMods() {
        return Lists.transform(wire.lines("OFPT_FLOW_MOD"), line -> line.substring(line.indexOf("): ") + 3));
    }

    /** Returns once ONOS has asked for the table so many more times, and so has acted on all but the last answer. */
    void awaitPolls(int count) {
        int goal = wire.lines("OFPST_FLOW request").size() + count;
        waitFor(count + " polls of the flow table").until(() -> wire.lines("OFPST_FLOW request").size() >= goal);
    }

    @Override
    public void close() {
        wire.close();
    }
}
