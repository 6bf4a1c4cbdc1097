package org.onosproject.rulebricks.core.rules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A flow table as OpenFlow defines it, in which a lease is a flow of its own, one priority above its rule. */
final class ModelSwitch {
    private final List<Rule> flows = new ArrayList<>();

    ModelSwitch(List<Rule> rules) {
        rules.forEach(rule -> flowMods(rule, true).forEach(Runnable::run));
    }

    /** The two flow-mods that put or remove a rule: its own and its lease's. They may be run in any order. */
    List<Runnable> flowMods(Rule rule, boolean put) {
        Rule plain = rule.toBuilder().leased(false).build();
        Rule lease = rule.toBuilder().priority(rule.priority() + 1).build();
        return List.of(() -> set(plain, put), () -> set(lease, put && rule.leased()));
    }

    /** What the switch may do with a packet. It is free to choose among rules of the same priority. */
    Set<String> treatments(Scene.Packet packet) {
        Set<String> treatments = new HashSet<>(Set.of(Scene.UNSERVED));
        int highest = -1;
        for (Rule flow : flows) {
            if (flow.priority() >= highest && (packet.port & flow.sourcePortMask()) == flow.sourcePort()
                    && flow.clients().contains(packet.host)) {
                if (flow.priority() > highest) {
                    treatments.clear();
                }
                highest = flow.priority();
                treatments.add(Scene.treatment(flow));
            }
        }
        return treatments;
    }

    /** The rules, if each has its lease as it should. */
    List<Rule> rules() {
        List<Rule> rules = new ArrayList<>();
        for (Rule flow : flows) {
            if (!flow.leased()) {
                boolean leased = flows.stream().anyMatch(other -> isAt(other, flow, flow.priority() + 1));
                rules.add(flow.toBuilder().leased(leased).build());
            }
        }
        return rules;
    }

    static boolean isAt(Rule flow, Rule match, int priority) {
        return flow.priority() == priority && flow.clients().equals(match.clients())
                && flow.sourcePort() == match.sourcePort() && flow.sourcePortMask() == match.sourcePortMask();
    }

    private void set(Rule flow, boolean present) {
        flows.removeIf(other -> isAt(other, flow, flow.priority()));
        if (present) {
            flows.add(flow);
        }
    }
}
