package org.onosproject.rulebricks.core.policy.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.net.Prefixes;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.WallIndex;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Column;
import org.onosproject.rulebricks.core.wall.Wall;

/**
 * Where the operator's own bricks lie in a service's wall. From the top: the service's {@code bricks}, the policy's
 * exposed bricks, the service's {@code backups}, and the rest of the policy's.
 *
 * <p>Backups are a list of their own because a brick in {@code bricks} could lie beneath the policy's choice only by
 * copying that choice above it, and the copy would hold those clients still through every later change of weights.
 */
public final class OperatorBricks {
    private OperatorBricks() {
    }

    /** The whole wall of a service whose policy laid the given one. */
    public static Wall around(ServiceSpec spec, Wall policyWall) {
        if (spec.bricks().isEmpty() && spec.backups().isEmpty()) {
            return policyWall;
        }
        List<Brick> wall = new ArrayList<>(spec.bricks());
        if (!spec.backups().isEmpty()) {
            wall.addAll(exposedWithin(spec, policyWall,
                    spec.backups().stream().map(Brick::prefix).collect(Collectors.toList())));
            wall.addAll(spec.backups());
        }
        wall.addAll(policyWall.bricks());
        return Wall.of(wall);
    }

    /** The service with a brick on top of its wall. The operator's earlier copy of that brick is then of no use. */
    public static ServiceSpec drop(ServiceSpec spec, Brick brick) {
        List<Brick> beneath = new ArrayList<>(spec.bricks());
        beneath.removeIf(brick::equals);
        return spec.toBuilder().bricks(Wall.of(beneath).drop(brick).bricks()).build();
    }

    /**
     * The service with a brick directly beneath the exposed ones: among the operator's bricks where those are exposed,
     * and among the backups where the policy's are.
     */
    public static ServiceSpec insert(ServiceSpec spec, Brick brick, Wall policyWall) {
        Wall own = Wall.of(spec.bricks());
        if (policyWall.bricks().isEmpty()) {
            return spec.toBuilder().bricks(insertOnce(spec, own, brick).bricks()).build();
        }
        List<Prefix> covered = Prefixes.merge(exposedWithin(spec, own, List.of(brick.prefix())).stream()
                .map(Brick::prefix).collect(Collectors.toList()));
        for (Prefix prefix : covered) {
            own = insertOnce(spec, own, Brick.of(prefix, brick.replica()));
        }
        List<Brick> backups = new ArrayList<>(spec.backups());
        if (!covered.contains(brick.prefix())) {
            backups.removeIf(brick::equals);
            backups.add(0, brick);
        }
        return spec.toBuilder().bricks(own.bricks()).backups(backups).build();
    }

    private static Wall insertOnce(ServiceSpec spec, Wall wall, Brick brick) {
        Predicate<String> active = name -> isActive(spec, name);
        boolean inPlace = Column.of(wall, brick.prefix(), active.or(brick.replica()::equals), 2).stream()
                .allMatch(column -> column.replicas().contains(brick.replica()));
        return inPlace ? wall : wall.insert(brick, active);
    }

    /** What the active replicas expose of a wall, cut to some prefixes. */
    private static List<Brick> exposedWithin(ServiceSpec spec, Wall wall, List<Prefix> prefixes) {
        NavigableSet<Prefix> within = new TreeSet<>(Prefixes.merge(prefixes));
        List<Brick> cut = new ArrayList<>();
        for (Brick piece : WallIndex.of(wall).exposed(name -> isActive(spec, name))) {
            Prefix around = within.floor(piece.prefix());
            if (around != null && around.contains(piece.prefix())) {
                cut.add(piece);
            } else {
                within.tailSet(piece.prefix()).stream().takeWhile(piece.prefix()::contains)
                        .forEach(inner -> cut.add(Brick.of(inner, piece.replica())));
            }
        }
        return cut;
    }

    private static boolean isActive(ServiceSpec spec, String name) {
        return spec.replica(name).filter(replica -> replica.state() == ReplicaState.ACTIVE).isPresent();
    }
}
