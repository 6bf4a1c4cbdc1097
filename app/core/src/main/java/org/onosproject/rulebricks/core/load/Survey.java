package org.onosproject.rulebricks.core.load;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.table.Demand;

/**
 * A map of where the load comes from, built from a few counters at a time. It remembers what earlier counters showed,
 * so the rules that measure can move on, and the map can be far finer than {@code maxRules}.
 */
final class Survey {
    /** Known load that grows by more than this factor is taken for new clients, who can be anywhere in the rule. */
    private static final double MAX_GROWTH = 1.5;
    /** Load is seldom even within a plot, so spare rules cut it this much finer than an even load would need. */
    private static final int OVERCUT = 4;

    /** The share of the load in each of some disjoint prefixes, which together hold every address. */
    private NavigableMap<Prefix, Double> plots = new TreeMap<>();
    /** The plots that have had a counter to themselves. The shares of the others are guesses. */
    private final Set<Prefix> known = new HashSet<>();
    /** For each guess, the load of all the guesses under its rule, any of which may really have it all. */
    private final NavigableMap<Prefix, Double> doubts = new TreeMap<>();

    /** A survey that assumes this demand until counters say otherwise. */
    Survey(Demand assumed) {
        List<Prefix> parts = new ArrayList<>();
        cut(assumed.prefixes().get(0).ancestor(0), new TreeSet<>(assumed.prefixes()), parts);
        parts.forEach(part -> plots.put(part, assumed.share(part)));
    }

    /**
     * Fits the map to one round of counters.
     *
     * @param counted each rule's share of the packets; a packet counts for the longest prefix over it only
     */
    void learn(Map<Prefix, Double> counted) {
        NavigableSet<Prefix> rules = new TreeSet<>(counted.keySet());
        Map<Prefix, List<Prefix>> byRule = new HashMap<>();
        for (Prefix plot : List.copyOf(plots.keySet())) {
            double share = plots.remove(plot);
            List<Prefix> parts = new ArrayList<>();
            cut(plot, rules, parts);
            for (Prefix part : parts) {
                plots.put(part, Math.scalb(share, plot.length() - part.length()));
                Prefix rule = part;
                while (rule.length() > 0 && !rules.contains(rule)) {
                    rule = rule.parent();
                }
                byRule.computeIfAbsent(rule, key -> new ArrayList<>()).add(part);
            }
        }
        known.retainAll(plots.keySet());
        doubts.clear();
        byRule.forEach((rule, parts) -> fit(counted.getOrDefault(rule, 0.0), parts));
    }

    /** Forgets the border between any two halves that together have at most this share. */
    void mergeCold(double share) {
        NavigableMap<Prefix, Double> merged = new TreeMap<>();
        plots.forEach((prefix, load) -> {
            Prefix whole = prefix;
            double sum = load;
            while (whole.length() > 0 && merged.getOrDefault(whole.sibling(), 1.0) + sum <= share) {
                sum += merged.remove(whole.sibling());
                if (known.contains(whole) && known.contains(whole.sibling())) {
                    known.add(whole.parent());
                } else {
                    doubts.put(whole.parent(),
                            Math.max(doubts.getOrDefault(whole, 0.0), doubts.getOrDefault(whole.sibling(), 0.0)));
                }
                whole = whole.parent();
            }
            merged.put(whole, sum);
        });
        plots = merged;
        known.retainAll(plots.keySet());
    }

    /** Up to so many prefixes whose counters would check the guesses and split the plots above a share. */
    List<Prefix> splits(double share, int budget) {
        Queue<Map.Entry<Prefix, Double>> hot = new PriorityQueue<>(Map.Entry.<Prefix, Double>comparingByValue()
                .reversed().thenComparing(Map.Entry.comparingByKey()));
        plots.forEach((plot, load) -> {
            if (load > share) {
                hot.add(Map.entry(plot, load));
            }
        });
        Set<Prefix> splits = new LinkedHashSet<>();
        doubts.keySet().stream().filter(plot -> doubts.get(plot) > share && plots.containsKey(plot))
                .sorted(Comparator.comparing(doubts::get).thenComparing(plots::get).reversed())
                .limit(Math.max(0, budget / 2)).forEachOrdered(splits::add);
        while (splits.size() + 1 < budget && !hot.isEmpty() && hot.element().getValue() > share / OVERCUT) {
            Map.Entry<Prefix, Double> plot = hot.remove();
            if (plots.containsKey(plot.getKey())) {
                splits.add(plot.getKey());
            }
            if (!plot.getKey().isHost()) {
                // One half is enough: the counter of the whole then counts the other.
                splits.add(plot.getKey().child(1));
                hot.add(Map.entry(plot.getKey().child(0), plot.getValue() / 2));
                hot.add(Map.entry(plot.getKey().child(1), plot.getValue() / 2));
            }
        }
        return List.copyOf(splits);
    }

    /** Whether more than a share of the load is still to be placed within some plot, or among some guesses. */
    boolean isVagueAbove(double share) {
        return plots.keySet().stream().anyMatch(plot -> plots.get(plot) > share && !isClient(plot))
                || doubts.values().stream().anyMatch(doubt -> doubt > share);
    }

    /** The single clients that have more than a share, heaviest first. */
    Map<Prefix, Double> clientsAbove(double share) {
        Map<Prefix, Double> heavy = new LinkedHashMap<>();
        plots.entrySet().stream().filter(plot -> plot.getValue() > share && isClient(plot.getKey()))
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .forEachOrdered(plot -> heavy.put(plot.getKey(), plot.getValue()));
        return heavy;
    }

    Demand demand() {
        return Demand.measured(plots);
    }

    private boolean isClient(Prefix plot) {
        return plot.isHost() && known.contains(plot);
    }

    /** Shares one rule's count among the plots under it. A surprise goes to the guesses, if there are any. */
    private void fit(double count, List<Prefix> parts) {
        List<Prefix> guesses = parts.stream().filter(part -> !known.contains(part)).collect(Collectors.toList());
        double forGuesses = count - sum(parts) + sum(guesses);
        if (!guesses.isEmpty() && forGuesses >= 0) {
            spread(forGuesses, guesses, sum(guesses) > 0 ? forGuesses / sum(guesses) : 0);
        } else {
            guesses.forEach(guess -> plots.put(guess, 0.0));
            double scale = sum(parts) > 0 ? count / sum(parts) : Double.POSITIVE_INFINITY;
            spread(count, parts, Math.min(MAX_GROWTH, scale));
            if (count > 0 && scale > MAX_GROWTH) {
                parts.forEach(known::remove);
            }
        }
        if (parts.size() == 1) {
            known.add(parts.get(0));
        }
        List<Prefix> doubtful = parts.stream().filter(part -> !known.contains(part)).collect(Collectors.toList());
        double doubt = sum(doubtful);
        doubtful.forEach(part -> doubts.put(part, doubt));
    }

    /** Scales some plots, and spreads evenly over their addresses whatever is then still missing from a total. */
    private void spread(double total, List<Prefix> parts, double scale) {
        double density = Math.max(0, total - scale * sum(parts)) / parts.stream().mapToDouble(Survey::size).sum();
        parts.forEach(part -> plots.put(part, scale * plots.get(part) + density * size(part)));
    }

    private double sum(List<Prefix> parts) {
        return parts.stream().mapToDouble(plots::get).sum();
    }

    private static double size(Prefix prefix) {
        return Math.scalb(1.0, -prefix.length());
    }

    /** Cuts a prefix until no part has one of the borders inside it. */
    private static void cut(Prefix prefix, NavigableSet<Prefix> borders, List<Prefix> parts) {
        Prefix following = borders.higher(prefix);
        if (following == null || !prefix.contains(following)) {
            parts.add(prefix);
        } else {
            cut(prefix.child(0), borders, parts);
            cut(prefix.child(1), borders, parts);
        }
    }
}
