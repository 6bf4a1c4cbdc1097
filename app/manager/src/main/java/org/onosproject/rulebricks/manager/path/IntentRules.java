package org.onosproject.rulebricks.manager.path;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.intent.FlowRuleIntent;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.Key;
import org.onosproject.rulebricks.manager.network.Fabric;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.rules.Pipeline;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Compares the app's intents with the flow store, which ONOS never does. The store loses rules when a master dies
 * before it has copied them, and keeps old ones when an intent changes while it is being installed.
 */
public final class IntentRules {
    private static final Logger LOG = LoggerFactory.getLogger(IntentRules.class);
    /** The rules of all apps' intents belong to this one. */
    private static final String COMPILER = "org.onosproject.net.intent";
    /** While ONOS moves an intent, this node may see it and its rules out of step. */
    private static final int LOOKS_FOR_LOST = 3;
    private static final int LOOKS_FOR_STRAY = 10;

    private final Onos onos;
    private final Fabric fabric;
    private final Paths paths;
    private final ApplicationId compiler;
    private final Multiset<FlowRule> lost = HashMultiset.create();
    private final Multiset<FlowRule> stray = HashMultiset.create();

    /** It asks the store, so it is not made on the loop. */
    public IntentRules(Onos onos, Fabric fabric, Paths paths) {
        this.onos = onos;
        this.fabric = fabric;
        this.paths = paths;
        this.compiler = onos.core().registerApplication(COMPILER);
    }

    /** Looks at the switches that this node is the master of. To be called about every second. */
    public void audit() {
        Set<FlowRule> stored = fabric.localSwitches().stream()
                .flatMap(device -> Streams.stream(onos.flows().getFlowEntries(device)))
                .filter(entry -> entry.appId() == compiler.id() && isInBand(entry.priority()))
                .map(DefaultFlowRule::new).collect(toImmutableSet());
        FlowRule[] puts = lasting(lost, Sets.difference(rulesOf(paths.installed()), stored), LOOKS_FOR_LOST);
        if (puts.length > 0) {
            LOG.info("The flow store lacks {} rules of installed intents; putting them again", puts.length);
            onos.flows().applyFlowRules(puts);
        }
        FlowRule[] removals = lasting(stray, strays(stored), LOOKS_FOR_STRAY);
        if (removals.length > 0) {
            LOG.info("The flow store has {} rules that their intents left behind; removing them", removals.length);
            onos.flows().removeFlowRules(removals);
        }
    }

    /**
     * A rule does not name its intent. So none counts as a stray while another app uses the same priorities, or while
     * ONOS is set to compile intents to flow objectives, whose rules cannot be foreseen.
     */
    private Set<FlowRule> strays(Set<FlowRule> stored) {
        if (stored.isEmpty() || fabric.isDiscovering() || !paths.isSettled()) {
            return Set.of();
        }
        List<Intent> intents = Streams.stream(onos.intents().getIntents())
                .filter(intent -> isInBand(intent.priority())).collect(toImmutableList());
        return intents.stream().allMatch(intent -> intent.appId().equals(onos.appId())
                && onos.intents().getInstallableIntents(intent.key()).stream()
                        .allMatch(FlowRuleIntent.class::isInstance))
                ? Sets.difference(stored, rulesOf(intents.stream().map(Intent::key))) : Set.of();
    }

    private Set<FlowRule> rulesOf(Stream<Key> intents) {
        return intents.flatMap(key -> onos.intents().getInstallableIntents(key).stream())
                .filter(FlowRuleIntent.class::isInstance)
                .flatMap(part -> ((FlowRuleIntent) part).flowRules().stream())
                .filter(rule -> fabric.isLocal(rule.deviceId())).collect(toImmutableSet());
    }

    /** Counts one more look, and takes out those that have been found in so many in a row. */
    private static FlowRule[] lasting(Multiset<FlowRule> counts, Set<FlowRule> found, int looks) {
        counts.retainAll(found);
        counts.addAll(found);
        Set<FlowRule> due = Sets.filter(found, rule -> counts.count(rule) >= looks).stream().collect(toImmutableSet());
        counts.removeAll(due);
        return due.toArray(FlowRule[]::new);
    }

    private static boolean isInBand(int priority) {
        return Math.abs(priority - Pipeline.INTENT) <= 1;
    }
}
