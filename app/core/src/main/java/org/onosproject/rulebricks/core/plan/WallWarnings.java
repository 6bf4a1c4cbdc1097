package org.onosproject.rulebricks.core.plan;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.net.Prefixes;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Column;
import org.onosproject.rulebricks.core.wall.Wall;

/** Names the clients that a wall leaves with no replica or no backup. Only active replicas count. */
final class WallWarnings {
    private static final int PREFIXES_NAMED = 16;

    private WallWarnings() {
    }

    static List<String> of(ServiceSpec spec, Wall wall) {
        Set<String> active = spec.replicas().stream().filter(replica -> replica.state() == ReplicaState.ACTIVE)
                .map(ReplicaSpec::name).collect(toSet());
        long matchAll = wall.bricks().stream().filter(brick -> brick.prefix().length() == 0)
                .map(Brick::replica).filter(active::contains).distinct().count();
        if (matchAll >= 2) {
            return List.of();
        }
        List<Column> columns = Column.of(wall, Prefix.all(spec.vip().version()), active::contains, 2);
        List<Prefix> clients = Demand.even(spec).prefixes();
        List<Prefix> bare = withDepth(columns, 0);
        List<Prefix> unserved = common(bare, clients);
        List<Prefix> unprotected = common(withDepth(columns, 1), clients);
        List<String> warnings = new ArrayList<>();
        if (!unserved.isEmpty()) {
            warnings.add("clients in " + list(unserved) + " have no replica; drop a brick there");
        } else if (!spec.clients().isEmpty() && !bare.isEmpty()) {
            warnings.add("addresses beyond the service's clients have no replica: " + list(bare)
                    + "; a brick on " + bare.get(0).ancestor(0) + " at the bottom would serve them");
        }
        if (!unprotected.isEmpty()) {
            warnings.add("clients in " + list(unprotected) + " have no backup; "
                    + (active.size() > 1 ? "insert a brick there" : "only one replica is active"));
        }
        return List.copyOf(warnings);
    }

    private static List<Prefix> withDepth(List<Column> columns, int depth) {
        return Prefixes.merge(columns.stream().filter(column -> column.replicas().size() == depth)
                .map(Column::prefix).collect(toList()));
    }

    /** The addresses that are in both lists, each of which is disjoint and sorted. */
    private static List<Prefix> common(List<Prefix> some, List<Prefix> others) {
        List<Prefix> common = new ArrayList<>();
        for (int i = 0, j = 0; i < some.size() && j < others.size();) {
            if (others.get(j).contains(some.get(i))) {
                common.add(some.get(i++));
            } else if (some.get(i).contains(others.get(j))) {
                common.add(others.get(j++));
            } else if (some.get(i).compareTo(others.get(j)) < 0) {
                i++;
            } else {
                j++;
            }
        }
        return common;
    }

    /** All of them, or else the widest. */
    private static String list(List<Prefix> prefixes) {
        String named = prefixes.stream().sorted(Comparator.comparingInt(Prefix::length)).limit(PREFIXES_NAMED)
                .sorted().map(Prefix::toString).collect(joining(", "));
        return prefixes.size() > PREFIXES_NAMED
                ? named + " and " + (prefixes.size() - PREFIXES_NAMED) + " more" : named;
    }
}
