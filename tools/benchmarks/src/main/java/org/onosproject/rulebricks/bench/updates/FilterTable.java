package org.onosproject.rulebricks.bench.updates;

import static com.google.common.base.Preconditions.checkState;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.onosproject.rulebricks.core.algebra.Classifier;
import org.onosproject.rulebricks.core.algebra.Entry;
import org.onosproject.rulebricks.core.algebra.Match;
import org.onosproject.rulebricks.core.algebra.Placed;
import org.onosproject.rulebricks.core.algebra.Span;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.RuleSet;

/** A filter set compiled for a switch, by the prioritiser that services use. */
final class FilterTable {
    static final FilterTable EMPTY = new FilterTable(List.of());

    private final List<Placed<Integer>> rules;

    private FilterTable(List<Placed<Integer>> rules) {
        this.rules = rules;
    }

    List<Placed<Integer>> rules() {
        return rules;
    }

    /** The table that follows this one. */
    FilterTable next(List<Entry<Integer>> filters) {
        Map<Match, Integer> priorities = new HashMap<>();
        rules.forEach(rule -> priorities.put(rule.match(), rule.priority()));
        return new FilterTable(RuleSet.PRIORITISER.assign(Classifier.of(FilterSets.masked(filters)), priorities));
    }

    /** The same rules with the consecutive priorities of a naive compiler. */
    FilterTable consecutive() {
        List<Placed<Integer>> numbered = new ArrayList<>();
        rules.forEach(rule -> numbered.add(Placed.of(rule.match(), rules.size() - numbered.size(), rule.action())));
        return new FilterTable(numbered);
    }

    /** The same rules as if priorities did not exist. */
    FilterTable level() {
        List<Placed<Integer>> level = new ArrayList<>();
        rules.forEach(rule -> level.add(Placed.of(rule.match(), 0, rule.action())));
        return new FilterTable(level);
    }

    /** One for each rule that comes, goes or gets another action, and two for each that gets another priority. */
    int flowModsTo(FilterTable next) {
        Map<Match, Placed<Integer>> left = new HashMap<>();
        rules.forEach(rule -> left.put(rule.match(), rule));
        int flowMods = 0;
        for (Placed<Integer> rule : next.rules) {
            Placed<Integer> old = left.remove(rule.match());
            if (!rule.equals(old)) {
                flowMods += old != null && old.priority() != rule.priority() ? 2 : 1;
            }
        }
        return flowMods + left.size();
    }

    /** Sends packets from random filters through the table and through the filters, which must agree. */
    void verify(List<Entry<Integer>> filters, Random random, int packets) {
        for (int i = 0; i < packets; i++) {
            Match filter = filters.get(random.nextInt(filters.size())).match();
            Match packet = Match.of(pick(filter.source(), random), pick(filter.destination(), random),
                    pick(filter.protocols(), random), pick(filter.sourcePorts(), random),
                    pick(filter.destinationPorts(), random));
            Optional<Integer> meant = filters.stream().filter(f -> f.match().contains(packet)).findFirst()
                    .map(Entry::action);
            // Of equal priorities this takes the last filter, so that a tie shows up as a fault.
            Optional<Integer> done = rules.stream().filter(rule -> rule.match().contains(packet))
                    .sorted(Comparator.comparingInt(Placed::priority)).reduce((lower, higher) -> higher)
                    .map(Placed::action);
            checkState(meant.equals(done), "%s belongs to line %s, but went to line %s", packet, meant, done);
        }
    }

    private static Prefix pick(Prefix prefix, Random random) {
        return prefix.isHost() ? prefix : pick(prefix.child(random.nextInt(2)), random);
    }

    private static Span pick(Span span, Random random) {
        int value = span.first() + random.nextInt(span.size());
        return Span.of(value, value);
    }
}
