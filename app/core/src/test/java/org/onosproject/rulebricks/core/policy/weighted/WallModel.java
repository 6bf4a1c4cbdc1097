package org.onosproject.rulebricks.core.policy.weighted;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.wall.Brick;

/** What a wall means, worked out the slow way: addresses are halved until no brick cuts through any part. */
public final class WallModel {
    private final PlannedService service;
    private final List<Prefix> parts = new ArrayList<>();
    private final List<List<Brick>> stacks = new ArrayList<>();
    private final List<Double> shares = new ArrayList<>();

    public WallModel(PlannedService service) {
        this.service = service;
        cut(Prefix.all(service.spec().vip().version()), service.wall().bricks());
    }

    /** Disjoint prefixes that hold every address, each with one order of replicas. */
    public List<Prefix> parts() {
        return parts;
    }

    public Optional<String> replicaOf(int part, Set<String> down) {
        for (Brick brick : stacks.get(part)) {
            if (lives(brick.replica(), down)) {
                return Optional.of(brick.replica());
            }
        }
        return Optional.empty();
    }

    public Map<String, Double> shares(Set<String> down) {
        Map<String, Double> loads = new HashMap<>();
        for (int part = 0; part < parts.size(); part++) {
            loads.merge(replicaOf(part, down).orElseThrow(), shares.get(part), Double::sum);
        }
        return loads;
    }

    public Map<String, Double> fairShares(Set<String> down) {
        List<ReplicaSpec> live = service.spec().replicas().stream()
                .filter(replica -> replica.weight() > 0 && lives(replica.name(), down)).collect(Collectors.toList());
        double total = live.stream().mapToDouble(ReplicaSpec::weight).sum();
        return live.stream().collect(Collectors.toMap(ReplicaSpec::name, replica -> replica.weight() / total));
    }

    /** The largest distance of a share from the fair one, over the fair one, with nothing down. */
    public double error() {
        Map<String, Double> loads = shares(Set.of());
        return fairShares(Set.of()).entrySet().stream()
                .mapToDouble(fair -> Math.abs(loads.getOrDefault(fair.getKey(), 0.0) / fair.getValue() - 1))
                .max().orElseThrow();
    }

    /** The largest share over the fair one. */
    public double peak(Set<String> down) {
        Map<String, Double> fair = fairShares(down);
        return shares(down).entrySet().stream()
                .mapToDouble(load -> load.getValue() / fair.getOrDefault(load.getKey(), 0.0)).max().orElseThrow();
    }

    public double peakAfterOne() {
        return service.active().stream().mapToDouble(name -> peak(Set.of(name))).max().orElseThrow();
    }

    /** The share of the load that has another replica in a later wall. */
    public double movedTo(WallModel later) {
        double moved = 0;
        for (int i = 0, j = 0; i < parts.size();) {
            boolean mine = later.parts.get(j).contains(parts.get(i));
            boolean theirs = parts.get(i).contains(later.parts.get(j));
            if (!replicaOf(i, Set.of()).equals(later.replicaOf(j, Set.of()))) {
                moved += later.share(mine ? parts.get(i) : later.parts.get(j));
            }
            boolean mineEnds = mine || j + 1 == later.parts.size() || !parts.get(i).contains(later.parts.get(j + 1));
            boolean theirsEnds = theirs || i + 1 == parts.size() || !later.parts.get(j).contains(parts.get(i + 1));
            i += mineEnds ? 1 : 0;
            j += theirsEnds ? 1 : 0;
        }
        return moved;
    }

    /** Half the sum of the changes in share. */
    public static double distance(Map<String, Double> before, Map<String, Double> after) {
        return after.entrySet().stream()
                .mapToDouble(share -> Math.max(0, share.getValue() - before.getOrDefault(share.getKey(), 0.0))).sum();
    }

    /** Every set of one or two active replicas. */
    public List<Set<String>> smallFailures() {
        List<String> names = service.active().asList();
        List<Set<String>> failures = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            for (int j = 0; j <= i; j++) {
                failures.add(Set.copyOf(List.of(names.get(i), names.get(j))));
            }
        }
        return failures;
    }

    private boolean lives(String name, Set<String> down) {
        return !down.contains(name) && service.spec().replica(name).orElseThrow().state() == ReplicaState.ACTIVE;
    }

    private void cut(Prefix prefix, List<Brick> wall) {
        List<Brick> over = new ArrayList<>(wall);
        over.removeIf(brick -> !brick.prefix().overlaps(prefix));
        if (over.stream().allMatch(brick -> brick.prefix().length() <= prefix.length())) {
            parts.add(prefix);
            stacks.add(over);
            shares.add(share(prefix));
        } else {
            cut(prefix.child(0), over);
            cut(prefix.child(1), over);
        }
    }

    private double share(Prefix part) {
        double inside = 0;
        double total = 0;
        for (Map.Entry<Prefix, Double> count : service.demand().requests().entrySet()) {
            total += count.getValue();
            if (part.overlaps(count.getKey())) {
                inside += Math.scalb(count.getValue(), Math.min(0, count.getKey().length() - part.length()));
            }
        }
        return inside / total;
    }
}
