package org.onosproject.rulebricks.manager.path;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.HashSet;
import java.util.Set;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.intent.FlowRuleIntent;
import org.onosproject.rulebricks.manager.network.Fabric;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts back the rules of installed intents that the flow store has lost, as when a master died before it had copied
 * them. ONOS clears them off the switch, and goes on showing their intents as installed.
 */
public final class LostRules {
    private static final Logger LOG = LoggerFactory.getLogger(LostRules.class);
    /** While ONOS moves an intent, this node may still see its old rules. */
    private static final int LOOKS = 3;

    private final Onos onos;
    private final Fabric fabric;
    private final Paths paths;
    private final Multiset<FlowRule> missed = HashMultiset.create();

    public LostRules(Onos onos, Fabric fabric, Paths paths) {
        this.onos = onos;
        this.fabric = fabric;
        this.paths = paths;
    }

    /** Looks at the switches that this node is the master of. To be called about every second. */
    public void audit() {
        Set<FlowRule> lost = new HashSet<>();
        paths.installed().flatMap(key -> onos.intents().getInstallableIntents(key).stream())
                .filter(FlowRuleIntent.class::isInstance)
                .flatMap(part -> ((FlowRuleIntent) part).flowRules().stream())
                .filter(rule -> fabric.isLocal(rule.deviceId())).forEach(lost::add);
        lost.stream().map(FlowRule::deviceId).collect(toImmutableSet())
                .forEach(device -> onos.flows().getFlowEntries(device).forEach(lost::remove));
        missed.retainAll(lost);
        missed.addAll(lost);
        lost.removeIf(rule -> missed.count(rule) < LOOKS);
        if (!lost.isEmpty()) {
            LOG.info("The flow store lacks {} rules of installed intents; putting them again", lost.size());
            onos.flows().applyFlowRules(lost.toArray(FlowRule[]::new));
            missed.removeAll(lost);
        }
    }
}
