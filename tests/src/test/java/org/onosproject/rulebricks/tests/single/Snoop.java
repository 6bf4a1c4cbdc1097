package org.onosproject.rulebricks.tests.single;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.onosproject.rulebricks.lab.driver.Waits.waitFor;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.onosproject.rulebricks.lab.driver.Lab;

/** The flow-mods that a switch receives from ONOS, in bundles or not, as the switch itself reports them. */
final class Snoop implements AutoCloseable {
    private final Process process;
    private final List<String> flowMods = new CopyOnWriteArrayList<>();
    private final AtomicInteger polls = new AtomicInteger();
    private final AtomicBoolean attached = new AtomicBoolean();

    Snoop(Lab lab, String name) throws IOException {
        process = lab.command("exec", "ovs", "ovs-ofctl", "snoop", name).redirectErrorStream(true).start();
        Thread reader = new Thread(
                () -> new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8)).lines()
                        .forEach(this::note));
        reader.setDaemon(true);
        reader.start();
        waitFor("the first OpenFlow message of " + name).untilTrue(attached);
    }

    /** As Open vSwitch prints them, such as {@code ADD priority=8250,tcp,nw_src=198.18.0.0/16,…}. */
    List<String> flowMods() {
        return List.copyOf(flowMods);
    }

    /** Returns once ONOS has asked for the table so many more times, and so has acted on all but the last answer. */
    void awaitPolls(int count) {
        int goal = polls.get() + count;
        waitFor(count + " polls of the flow table").until(() -> polls.get() >= goal);
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroy);
        process.toHandle().destroy();
        process.onExit().join();
    }

    private void note(String line) {
        attached.compareAndSet(false, line.startsWith("OFP"));
        if (line.startsWith("OFPT_FLOW_MOD")) {
            flowMods.add(line.substring(line.indexOf("): ") + "): ".length()));
        } else if (line.startsWith("OFPST_FLOW request")) {
            polls.incrementAndGet();
        }
    }
}
