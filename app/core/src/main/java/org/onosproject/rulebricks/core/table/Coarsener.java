package org.onosproject.rulebricks.core.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.wall.Brick;

/**
 * Fits a table into its budget when so many replicas have failed that their backups overflow it.
 *
 * <p>Each healthy rule of a failed replica goes whole to one of its backups, which takes no room. What room is left
 * goes to the heaviest pieces that the wall gives to others. The healthy rules of survivors are never touched.
 */
public final class Coarsener {
    /** Compiling often frees some of the room that a round of pieces took. */
    private static final int ROUNDS = 3;

    private Coarsener() {
    }

    /**
     * A table of at most {@code maxRules} rules that is close to the exact one.
     *
     * @param healthy the table before any failure, which must fit
     * @param exact what the wall gives after the failures
     */
    public static Table fit(Table healthy, Table exact, Demand demand, int maxRules) {
        Map<Prefix, List<Brick>> orphans = new TreeMap<>();
        Map<String, Double> surplus = new HashMap<>();
        for (Move move : healthy.movesTo(exact)) {
            orphans.computeIfAbsent(healthy.ruleOver(move.prefix()).orElseThrow().prefix(), rule -> new ArrayList<>())
                    .add(Brick.of(move.prefix(), move.to()));
        }
        // A rule whose clients the wall leaves without a replica must not go on naming the failed one.
        List<String> survivors = new ArrayList<>(demand.shares(exact).keySet());
        List<Brick> rules = new ArrayList<>();
        List<Brick> displaced = new ArrayList<>();
        for (Brick rule : healthy.rules()) {
            List<Brick> pieces = orphans.get(rule.prefix());
            if (pieces == null) {
                boolean lives = Collections.binarySearch(survivors, rule.replica()) >= 0;
                rules.add(lives ? rule : Brick.of(rule.prefix(), survivors.get(0)));
            } else {
                String heir = heir(pieces, demand, surplus);
                rules.add(Brick.of(rule.prefix(), heir));
                pieces.stream().filter(piece -> !piece.replica().equals(heir)).forEach(displaced::add);
            }
        }
        displaced.sort(Comparator.comparingDouble(piece -> -demand.share(piece.prefix())));
        Table table = TableCompiler.compile(Table.of(rules).pieces(), healthy);
        int next = 0;
        for (int round = 0; round < ROUNDS && next < displaced.size() && table.rules().size() < maxRules; round++) {
            int end = Math.min(displaced.size(), next + maxRules - table.rules().size());
            table = TableCompiler.compile(table.with(displaced.subList(next, end)).pieces(), healthy);
            next = end;
        }
        return table;
    }

    /** Of the backups of one rule, the one that has so far got least beyond what the wall gives it. */
    private static String heir(List<Brick> pieces, Demand demand, Map<String, Double> surplus) {
        double total = 0;
        for (Brick piece : pieces) {
            double share = demand.share(piece.prefix());
            surplus.merge(piece.replica(), -share, Double::sum);
            total += share;
        }
        String heir = pieces.stream().map(Brick::replica).min(Comparator.comparing(surplus::get)).orElseThrow();
        surplus.merge(heir, total, Double::sum);
        return heir;
    }
}
