package org.onosproject.rulebricks.core.rules;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.algebra.Classifier;
import org.onosproject.rulebricks.core.algebra.Entry;
import org.onosproject.rulebricks.core.algebra.Match;
import org.onosproject.rulebricks.core.algebra.Placed;
import org.onosproject.rulebricks.core.algebra.Rewrite;
import org.onosproject.rulebricks.core.algebra.Span;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.service.AccessEntry;
import org.onosproject.rulebricks.core.table.Table;

/**
 * Says a service in the table algebra, and where in the band its rules belong.
 *
 * <p>Among rules for any source port, a longer prefix always lies over a shorter, or it would win no packet. With a
 * level for each length they never have to move. Only access entries that name ports break that order, so each of
 * them starts a new tier of such levels. The first tier has the lower half of the band, and the others share the rest.
 */
final class Composition {
    private Composition() {
    }

    static List<Rule> rules(List<AccessEntry> access, Table table, List<Hold> holds, Collection<Prefix> measured,
            List<Rule> previous) {
        Classifier<Target> balancing = longestFirst(holds, Hold::prefix, h -> new Target(h.replica(), true, h.leased()))
                .over(longestFirst(table.rules(), b -> b.prefix(), b -> new Target(b.replica(), false, false)));
        // A measured prefix does nothing to a packet. Its effect is to cut the rules, and the counters, along its edge.
        Classifier<Optional<Target>> counted =
                balancing.beside(longestFirst(measured, prefix -> prefix, prefix -> prefix), (target, cut) -> target);
        if (access.isEmpty() && counted.entries().isEmpty()) {
            return List.of();
        }
        Prefix sample = access.isEmpty() ? counted.entries().get(0).match().source() : access.get(0).clients();
        Classifier<Decision> decisions = gates(access, sample.version())
                .then(counted, gate -> gate.open ? Optional.of(Rewrite.NONE) : Optional.empty(),
                        (gate, target) -> new Decision(gate, target.flatMap(Function.identity())))
                .without(decision -> decision.gate.open && decision.target.isEmpty());
        int upperTiers = (int) access.stream().filter(entry -> !entry.anyPort()).count();
        return prioritise(decisions, previous, upperTiers, sample.width());
    }

    private static <T, A> Classifier<A> longestFirst(Collection<T> items, Function<T, Prefix> prefix,
            Function<T, A> action) {
        List<Entry<A>> entries = new ArrayList<>(items.size());
        items.forEach(item -> entries.add(Entry.of(Match.from(prefix.apply(item)), action.apply(item))));
        entries.sort(Comparator.comparing((Entry<A> entry) -> entry.match().source()).reversed());
        return Classifier.of(entries);
    }

    /** The access list, with a last entry that allows the rest. */
    private static Classifier<Gate> gates(List<AccessEntry> access, IpAddress.Version version) {
        List<Entry<Gate>> bottomFirst = new ArrayList<>();
        int tier = 0;
        for (AccessEntry entry : Lists.reverse(access)) {
            tier += entry.anyPort() ? 0 : 1;
            Gate gate = new Gate(entry.action() == AccessEntry.Action.ALLOW, tier);
            for (Span ports : Span.of(entry.firstPort(), entry.lastPort()).blocks()) {
                bottomFirst.add(Entry.of(Match.from(entry.clients()).withSourcePorts(ports), gate));
            }
        }
        // Each entry that allows gets its own copy of the rules within it, so those that shield no one are left out.
        return Classifier.of(Lists.reverse(bottomFirst)).without(gate -> gate.open)
                .over(Classifier.of(List.of(Entry.of(Match.all(version), new Gate(true, 0)))));
    }

    private static List<Rule> prioritise(Classifier<Decision> decisions, List<Rule> previous, int upperTiers,
            int width) {
        Map<Match, Integer> priorities = Maps.newHashMapWithExpectedSize(previous.size());
        previous.forEach(rule -> priorities.put(rule.match(), rule.priority()));
        int levelsInTier = width + 2;
        List<Placed<Decision>> placed = RuleSet.PRIORITISER.assign(decisions, priorities,
                2 * levelsInTier * Math.max(1, upperTiers), position -> {
                    Entry<Decision> entry = decisions.entries().get(position);
                    double inTier = (entry.match().source().length() + 1.0) / levelsInTier;
                    int tier = entry.action().gate.tier;
                    return (tier == 0 ? inTier : 1 + (tier - 1 + inTier) / upperTiers) / 2;
                });
        return placed.stream().map(Composition::rule).collect(toImmutableList());
    }

    private static Rule rule(Placed<Decision> placed) {
        Rule.Builder rule = Rule.builder(placed.match(), placed.priority());
        placed.action().target.ifPresent(to -> rule.replica(to.replica).held(to.held).leased(to.leased));
        return rule.build();
    }

    /** What the access list says. */
    private static final class Gate {
        final boolean open;
        final int tier;

        Gate(boolean open, int tier) {
            this.open = open;
            this.tier = tier;
        }
    }

    /** What the balancing says. */
    private static final class Target {
        final String replica;
        final boolean held;
        final boolean leased;

        Target(String replica, boolean held, boolean leased) {
            this.replica = replica;
            this.held = held;
            this.leased = leased;
        }
    }

    /** What both say together. There is no target behind a closed gate, or for clients that no brick covers. */
    private static final class Decision {
        final Gate gate;
        final Optional<Target> target;

        Decision(Gate gate, Optional<Target> target) {
            this.gate = gate;
            this.target = target;
        }
    }
}
