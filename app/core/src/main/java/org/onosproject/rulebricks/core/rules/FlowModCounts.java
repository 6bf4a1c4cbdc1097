package org.onosproject.rulebricks.core.rules;

import com.google.auto.value.AutoValue;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.onosproject.rulebricks.core.algebra.Match;

/** The size of an update, on one ingress switch. Leases and pins are not counted. */
@AutoValue
public abstract class FlowModCounts {
    public static final FlowModCounts NONE = of(0, 0, 0, 0);

    public static FlowModCounts of(int adds, int replacements, int removals, int priorityChanges) {
        return new AutoValue_FlowModCounts(adds, replacements, removals, priorityChanges);
    }

    /** What {@link RuleUpdate#between} sends for the same rules. Half an update may have left a match there twice. */
    public static FlowModCounts between(Collection<Rule> installed, Collection<Rule> wanted) {
        Map<Match, Map<Integer, Rule>> present = new HashMap<>();
        for (Rule rule : installed) {
            present.computeIfAbsent(rule.match(), match -> new HashMap<>(2)).put(rule.priority(), rule);
        }
        int adds = 0;
        int replacements = 0;
        int priorityChanges = 0;
        for (Rule rule : wanted) {
            Map<Integer, Rule> byPriority = present.get(rule.match());
            if (byPriority == null) {
                adds++;
            } else if (!byPriority.containsKey(rule.priority())) {
                priorityChanges++;
            } else if (!byPriority.get(rule.priority()).replica().equals(rule.replica())) {
                replacements++;
            }
        }
        return of(adds, replacements, installed.size() + adds - wanted.size(), priorityChanges);
    }

    /** Rules with a match that the switch did not have. */
    public abstract int adds();

    /** Rules that keep match and priority, and do something else. */
    public abstract int replacements();

    /** Rules whose match is no longer needed. */
    public abstract int removals();

    /** Rules that keep their match at another priority. OpenFlow has no message for that: each takes two. */
    public abstract int priorityChanges();

    /** The flow-mods on the wire. */
    public final int total() {
        return adds() + replacements() + removals() + 2 * priorityChanges();
    }

    public final FlowModCounts plus(FlowModCounts other) {
        return of(adds() + other.adds(), replacements() + other.replacements(), removals() + other.removals(),
                priorityChanges() + other.priorityChanges());
    }
}
