package org.onosproject.rulebricks.manager.tap;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;

/**
 * A way into one connection of a switch to this node, past what ONOS itself would allow. It is the OpenFlow module's,
 * and the manager works without it. Any thread may call it. Answers come on the connection's thread, in the order of
 * the switch's messages, and none comes once the connection has ended.
 */
public interface Tap {
    DeviceId device();

    /** Whether the switch has confirmed this node as its master. */
    boolean isMaster();

    /** Whether the switch speaks OpenFlow 1.4. */
    boolean hasBundles();

    /**
     * Begins a bundle. The caller then applies its rules through ONOS, in one stage, so that the flow store has them,
     * and the tap gathers the flow-mods that ONOS makes of them.
     *
     * @return what to run once ONOS has sent all that it will, which may be nothing
     */
    Runnable begin(Bundle bundle, Consumer<Outcome> outcome);

    void readMarker(Consumer<OptionalLong> marker);

    void removeMarker();

    /**
     * Puts a table marker of this node's in place of any other, and then reads the services' rules from the switch.
     * Table updates that any node began before can no longer commit, and those rules change only by table updates.
     * It waits until this node is the master, and only the latest call is answered.
     */
    void claimTables(Consumer<List<FlowRule>> found);

    /** Removes the table marker, and leaves the services' rules to ONOS again. */
    void releaseTables();

    /**
     * Holds ONOS's polls back, for 15 s at most. A new master's flow store may be two seconds behind, or empty after a
     * restart, and ONOS would take the switch back to that. A tap begins by holding them.
     */
    void holdPolls(boolean hold);
}
