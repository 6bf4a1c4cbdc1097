package org.onosproject.rulebricks.manager.flow;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.Collections2;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.rulebricks.core.rules.FlowModCounts;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.rules.RuleUpdate;
import org.onosproject.rulebricks.core.rules.Stage;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.rules.Pipeline;
import org.onosproject.rulebricks.manager.rules.Selectors;

/**
 * The way from one part's installed rules to its wanted ones: first what the new bricks rely on, then the bricks in
 * the order of their dependencies, and last what only the old ones relied on.
 *
 * <p>Two flow rules are equal if they have the same place on a switch, whatever they do there.
 */
final class Difference {
    private final Deque<Batch> batches = new ArrayDeque<>();
    private final Map<FlowRule, FlowRule> before;
    /** The matches that stay, but at another priority. */
    private final Set<TrafficSelector> shifted;

    Difference(Collection<FlowRule> installed, Collection<FlowRule> wanted) {
        before = byPlace(installed);
        Map<FlowRule, FlowRule> after = byPlace(wanted);
        List<FlowRule> changed = after.values().stream()
                .filter(rule -> !before.containsKey(rule) || !before.get(rule).treatment().equals(rule.treatment()))
                .collect(toImmutableList());
        Set<FlowRule> gone = Sets.difference(before.keySet(), after.keySet());
        shifted = Sets.intersection(matches(gone), matches(Sets.difference(after.keySet(), before.keySet())));
        add(Batch.of(Collections2.filter(changed, rule -> !Pipeline.isBrick(rule)), List.of()));
        Stream.concat(changed.stream(), gone.stream()).filter(Pipeline::isBrick).map(Selectors::frontOf).distinct()
                .forEach(front -> orderBricks(bricks(before.values(), front), bricks(after.values(), front)));
        add(Batch.of(List.of(), Sets.filter(gone, rule -> !Pipeline.isBrick(rule))));
    }

    /** The batches still to send, each once the switch has confirmed the one before. */
    Deque<Batch> batches() {
        return batches;
    }

    private void orderBricks(Map<Rule, FlowRule> from, Map<Rule, FlowRule> to) {
        for (Stage stage : RuleUpdate.between(from.keySet(), to.keySet())) {
            List<FlowRule> puts = Lists.transform(stage.puts(), to::get);
            List<FlowRule> removals = Lists.transform(stage.removals(), from::get);
            int replaced = Collections2.filter(puts, before::containsKey).size();
            int raised = Collections2.filter(puts, rule -> !before.containsKey(rule) && isShifted(rule)).size();
            add(Batch.of(puts, removals, FlowModCounts.of(puts.size() - replaced - raised, replaced,
                    Collections2.filter(removals, rule -> !isShifted(rule)).size(), raised)));
        }
    }

    private boolean isShifted(FlowRule rule) {
        return shifted.contains(rule.selector());
    }

    private static Set<TrafficSelector> matches(Set<FlowRule> rules) {
        return rules.stream().map(FlowRule::selector).collect(toImmutableSet());
    }

    private void add(Batch batch) {
        if (!batch.isEmpty()) {
            batches.add(batch);
        }
    }

    /** A brick on a switch names no replica, so its actions stand in for the name. */
    private static Map<Rule, FlowRule> bricks(Collection<FlowRule> rules, Endpoint front) {
        Map<Rule, FlowRule> bricks = new LinkedHashMap<>();
        Map<TrafficTreatment, String> names = new HashMap<>();
        for (FlowRule rule : rules) {
            if (Pipeline.isBrick(rule) && Selectors.frontOf(rule).equals(front)) {
                String name = names.computeIfAbsent(rule.treatment(), actions -> actions.allInstructions().toString());
                bricks.put(Selectors.ruleOf(rule).replica(name).build(), rule);
            }
        }
        return bricks;
    }

    private static Map<FlowRule, FlowRule> byPlace(Collection<FlowRule> rules) {
        Map<FlowRule, FlowRule> byPlace = new LinkedHashMap<>();
        rules.forEach(rule -> byPlace.put(rule, rule));
        return byPlace;
    }
}
