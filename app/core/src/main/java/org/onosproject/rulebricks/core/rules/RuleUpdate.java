package org.onosproject.rulebricks.core.rules;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.onosproject.rulebricks.core.algebra.Placed;
import org.onosproject.rulebricks.core.algebra.Update;

/** Turns one set of rules into another so that, at every moment, each packet is treated as one of the two would. */
public final class RuleUpdate {
    private RuleUpdate() {
    }

    /**
     * The stages from whatever the switch holds, which may be half of an earlier update. A stage may be sent only
     * once the switch has confirmed the one before. A rule that differs only in being held is not put again; one that
     * differs only in its lease is, so that the lease comes or goes at a safe moment.
     */
    public static List<Stage> between(Collection<Rule> installed, Collection<Rule> wanted) {
        Map<Placed<Object>, Rule> before = byEffect(installed);
        Map<Placed<Object>, Rule> after = byEffect(wanted);
        return Update.between(before.keySet(), after.keySet()).stream()
                .map(step -> Stage.of(
                        Lists.transform(step.puts(), after::get), Lists.transform(step.removals(), before::get)))
                .collect(toImmutableList());
    }

    private static Map<Placed<Object>, Rule> byEffect(Collection<Rule> rules) {
        Map<Placed<Object>, Rule> placed = Maps.newLinkedHashMapWithExpectedSize(rules.size());
        for (Rule rule : rules) {
            placed.put(Placed.of(rule.match(), rule.priority(), List.of(rule.replica(), rule.leased())), rule);
        }
        return placed;
    }
}
