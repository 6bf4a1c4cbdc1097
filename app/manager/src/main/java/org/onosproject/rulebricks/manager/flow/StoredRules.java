package org.onosproject.rulebricks.manager.flow;

import com.google.common.collect.Streams;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.rulebricks.manager.network.Fabric;
import org.onosproject.rulebricks.manager.platform.Onos;

/** The app's rules in ONOS's flow store. */
public final class StoredRules {

    private final Onos onos;
    private final Fabric fabric;
    /** When a poll last saw each rule that was to be removed, as of the last audit. */
    private Map<FlowRule, Long> leaving = Map.of();

    public StoredRules(Onos onos, Fabric fabric) {
        this.onos = onos;
        this.fabric = fabric;
    }

    /** Those that are on a switch or on their way to it. Ask only the switch's master, or this blocks. */
    public static Stream<FlowEntry> standing(Onos onos, DeviceId device) {
        return all(onos, device).filter(entry -> entry.state() != FlowEntry.FlowEntryState.PENDING_REMOVE
                && entry.state() != FlowEntry.FlowEntryState.REMOVED);
    }

    /** Removes again what polls still find. Before 2.7, ONOS does not repeat a removal that a dying master lost. */
    public void audit() {
        Map<FlowRule, Long> before = leaving;
        leaving = new HashMap<>();
        fabric.localSwitches().stream().flatMap(device -> all(onos, device))
                .filter(entry -> entry.state() == FlowEntry.FlowEntryState.PENDING_REMOVE)
                .forEach(entry -> leaving.put(new DefaultFlowRule(entry), entry.lastSeen()));
        leaving.forEach((rule, seen) -> {
            if (seen > before.getOrDefault(rule, Long.MAX_VALUE)) {
                onos.flows().removeFlowRules(rule);
            }
        });
    }

    private static Stream<FlowEntry> all(Onos onos, DeviceId device) {
        return Streams.stream(onos.flows().getFlowEntries(device)).filter(entry -> entry.appId() == onos.appId().id());
    }
}
