package org.onosproject.rulebricks.bench.peers;

import com.google.common.collect.Lists;
import java.util.List;
import org.onosproject.rulebricks.lab.driver.Lab;

/** The lab's switch as a learning switch, away from ONOS, which would remove rules that it does not know. */
final class DetachedSwitch implements AutoCloseable {
    private static final String NAME = "s1";

    private final Lab lab;
    private final String protocols;

    DetachedSwitch(Lab lab) {
        this.lab = lab;
        this.protocols = lab.exec("ovs", "ovs-vsctl", "get", "bridge", NAME, "protocols").replaceAll("\\s", "");
        lab.run("cut", NAME);
        // Only OpenFlow 1.5 can name the fields that a select group hashes.
        lab.exec("ovs", "ovs-vsctl", "add", "bridge", NAME, "protocols", "OpenFlow15");
        control("del-flows");
        control("add-flow", "priority=1,actions=normal");
    }

    /** Runs a command of ovs-ofctl, and returns once no cached flow is older than it. */
    void control(String command, String... arguments) {
        List<String> line = Lists.newArrayList("ovs-ofctl", "-O", "OpenFlow15", command, NAME);
        line.addAll(List.of(arguments));
        lab.exec("ovs", line.toArray(new String[0]));
        lab.dropCachedFlows();
    }

    @Override
    public void close() {
        control("del-flows");
        lab.exec("ovs", "ovs-vsctl", "set", "bridge", NAME, "protocols=" + protocols);
        lab.run("heal", NAME);
    }
}
