package org.onosproject.rulebricks.core.transition;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.service.TransitionSpec.Mode;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.table.Move;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.wall.Brick;

/**
 * Works out the transitions to a new table. They always lead from where unpinned connections are now to where the table
 * wants them, so a second change, a change back and a death need no cases of their own.
 */
public final class Retargeting {
    private Retargeting() {
    }

    /** Where connections without a pin go. */
    public static Table inForce(Table table, List<Transition> transitions) {
        return transitions.isEmpty() ? table : table.with(transitions.stream()
                .map(transition -> Brick.of(transition.prefix(), transition.from()))
                .collect(Collectors.toList()));
    }

    /**
     * The transitions that lead to the next table, sorted. New ones are staged; those under way keep their clocks.
     *
     * @param serving the replicas that may keep their connections; the clients of others move with no transition
     */
    public static List<Transition> towards(Table next, Table table, List<Transition> transitions,
            Set<String> serving, Demand addresses, Instant now) {
        NavigableMap<Prefix, Transition> earlier = byPrefix(transitions);
        List<Transition> result = new ArrayList<>();
        for (Move move : inForce(table, transitions).movesTo(next)) {
            if (serving.contains(move.from())) {
                Transition fresh = Transition.builder().prefix(move.prefix()).from(move.from()).to(move.to())
                        .mode(Mode.WILDCARD).staged(true).started(now).deadline(now).share(0).build();
                carve(move.prefix(), fresh, earlier, addresses, result);
            }
        }
        return result;
    }

    static NavigableMap<Prefix, Transition> byPrefix(List<Transition> transitions) {
        NavigableMap<Prefix, Transition> sorted = new TreeMap<>();
        transitions.forEach(transition -> sorted.put(transition.prefix(), transition));
        return sorted;
    }

    /** The one of these disjoint transitions that contains a prefix, or null. */
    static Transition around(Prefix prefix, NavigableMap<Prefix, Transition> transitions) {
        Map.Entry<Prefix, Transition> before = transitions.floorEntry(prefix);
        return before != null && before.getKey().contains(prefix) ? before.getValue() : null;
    }

    /** Cuts part of a move along the borders of the earlier transitions. */
    private static void carve(Prefix part, Transition fresh, NavigableMap<Prefix, Transition> earlier,
            Demand addresses, List<Transition> result) {
        Transition underWay = around(part, earlier);
        Prefix following = earlier.higherKey(part);
        if (underWay != null) {
            result.add(underWay.toBuilder().to(fresh.to()).build().narrowedTo(part, addresses));
        } else if (following == null || !part.contains(following)) {
            result.add(fresh.narrowedTo(part, addresses));
        } else {
            carve(part.child(0), fresh, earlier, addresses, result);
            carve(part.child(1), fresh, earlier, addresses, result);
        }
    }
}
