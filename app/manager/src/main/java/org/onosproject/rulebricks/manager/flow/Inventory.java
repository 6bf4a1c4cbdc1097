package org.onosproject.rulebricks.manager.flow;

import com.google.common.collect.Maps;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.rules.Pipeline;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

import static com.google.common.collect.ImmutableList.toImmutableList;

/** The app's rules on one switch, fleeting ones aside, each under its place. */
final class Inventory {
    private final Map<FlowRule, FlowRule> rules = new TreeMap<>(Pipeline.BY_PLACE);

    Inventory(Stream<FlowRule> all) {
        all.forEach(this::put);
    }

    /** As ONOS's flow store has them. */
    static Inventory stored(Onos onos, DeviceId device) {
        return new Inventory(StoredRules.standing(onos, device).filter(entry -> !Pipeline.isFleeting(entry))
                .map(DefaultFlowRule::new));
    }

    Map<FlowRule, FlowRule> byPlace() {
        return rules;
    }

    void take(Batch batch) {
        batch.puts().forEach(this::put);
        batch.removals().forEach(rules::remove);
    }

    /** These rules, with others in place of the services'. */
    Inventory withServices(Collection<FlowRule> found) {
        return new Inventory(Stream.concat(
                rules.values().stream().filter(rule -> !Pipeline.isOfService(rule)), found.stream()));
    }

    /** Whether both have no rule at a place, or the same. */
    boolean agreesAt(FlowRule place, Inventory other) {
        FlowRule here = rules.get(place);
        FlowRule there = other.rules.get(place);
        return here == null ? there == null : there != null && here.treatment().equals(there.treatment());
    }

    /** What gives the services the other's rules. Those that are to be kept stay, even if the other lacks them. */
    Batch servicesTo(Inventory other, Predicate<FlowRule> keep) {
        Predicate<FlowRule> differs = rule -> Pipeline.isOfService(rule) && !agreesAt(rule, other);
        List<FlowRule> removals = Maps.filterKeys(rules, place -> !other.rules.containsKey(place)).values().stream()
                .filter(differs.and(keep.negate())).collect(toImmutableList());
        return Batch.of(other.rules.values().stream().filter(differs).collect(toImmutableList()), removals);
    }

    private void put(FlowRule rule) {
        rules.put(rule, rule);
    }
}
