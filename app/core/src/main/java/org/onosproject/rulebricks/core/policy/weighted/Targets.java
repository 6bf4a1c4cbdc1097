package org.onosproject.rulebricks.core.policy.weighted;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/**
 * The replicas that are due a share, and the band that each share must lie in. They are numbered from 0, heaviest
 * first. One more number, {@link #count}, stands for all that are due nothing but still have clients.
 */
final class Targets {
    /** Shares that differ by less are the same, and the difference is rounding. */
    static final double NOISE = 1e-13;
    private static final int ENOUGH_PEERS = 64;

    private final List<String> names;
    private final Map<String, Integer> numbers;
    private final double[] shares;
    private final double tolerance;
    private final int[] peers;

    private Targets(List<String> names, Map<String, Integer> numbers, double[] shares, double tolerance) {
        this.names = names;
        this.numbers = numbers;
        this.shares = shares;
        this.tolerance = tolerance;
        this.peers = IntStream.range(0, count()).map(replica -> Math.max(
                countFrom(shares[replica]), Math.min(ENOUGH_PEERS, countFrom(shares[replica] / 2)))).toArray();
    }

    static Targets of(ServiceSpec spec) {
        List<ReplicaSpec> replicas = new ArrayList<>(serving(spec).values());
        double heaviest = replicas.stream().mapToDouble(ReplicaSpec::weight).max().orElseThrow();
        if (heaviest > 0) {
            replicas.removeIf(replica -> replica.weight() / heaviest < NOISE);
        } else {
            replicas.replaceAll(replica -> replica.withWeight(1));
        }
        replicas.sort(Comparator.comparingDouble(ReplicaSpec::weight).reversed().thenComparing(ReplicaSpec::name));
        List<String> names = new ArrayList<>();
        Map<String, Integer> numbers = new HashMap<>();
        double total = 0;
        for (ReplicaSpec replica : replicas) {
            numbers.put(replica.name(), names.size());
            names.add(replica.name());
            total += replica.weight();
        }
        double[] shares = new double[names.size() + 1];
        for (int i = 0; i < names.size(); i++) {
            shares[i] = replicas.get(i).weight() / total;
        }
        return new Targets(names, numbers, shares, spec.policy().tolerance());
    }

    /** The active replicas. With none active the wall is laid for all, ready for their return. */
    static Map<String, ReplicaSpec> serving(ServiceSpec spec) {
        Map<String, ReplicaSpec> active = ImmutableMap.copyOf(
                Maps.filterValues(spec.replicasByName(), replica -> replica.state() == ReplicaState.ACTIVE));
        return active.isEmpty() ? spec.replicasByName() : active;
    }

    Targets withTolerance(double other) {
        return new Targets(names, numbers, shares, other);
    }

    /**
     * The targets when some load cannot move. A replica that has more of it than its share is due just that, and the
     * others divide the rest by weight.
     */
    Targets atLeast(double[] fixed) {
        boolean[] full = new boolean[count()];
        double scale = 1;
        for (boolean changed = true; changed;) {
            changed = false;
            double load = 1;
            double weight = 0;
            for (int i = 0; i < count(); i++) {
                changed |= !full[i] && fixed[i] > high(i) * scale;
                full[i] |= fixed[i] > high(i) * scale;
                load -= full[i] ? fixed[i] : 0;
                weight += full[i] ? 0 : shares[i];
            }
            scale = changed && weight > 0 ? Math.max(0, load) / weight : scale;
        }
        double[] result = new double[shares.length];
        for (int i = 0; i < count(); i++) {
            result[i] = full[i] ? fixed[i] : shares[i] * scale;
        }
        return new Targets(names, numbers, result, tolerance);
    }

    int count() {
        return names.size();
    }

    /**
     * One of all the replicas, in an order in which to ask them to stand in for one. Those that are about as heavy or
     * more come first, since they take large pieces. Each replica and each turn starts at its own place among those,
     * so that several failures do not fall on the same few.
     */
    int peer(int replica, int turn, int index) {
        int count = peers[replica];
        int start = Math.floorMod(((name(replica).hashCode() + turn * 7919) * 0x9E3779B1) >> 8, count);
        return index < count ? (start + index) % count : index;
    }

    /** How many replicas are due at least this share. They have the lowest numbers. */
    private int countFrom(double share) {
        int low = 0;
        int high = count();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (shares[middle] >= share) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    String name(int replica) {
        return names.get(replica);
    }

    /** A replica's number, or {@link #count} if it is due nothing. */
    int number(String name) {
        return numbers.getOrDefault(name, count());
    }

    double tolerance() {
        return tolerance;
    }

    double share(int replica) {
        return shares[replica];
    }

    double low(int replica) {
        return Math.max(0, shares[replica] * (1 - tolerance));
    }

    double high(int replica) {
        return shares[replica] * (1 + tolerance);
    }

    /** How far a load lies outside the replica's band. */
    double violation(int replica, double load) {
        return Math.max(0, Math.max(low(replica) - load, load - high(replica)));
    }

    /** The least that must move to get from other targets to these: half the sum of the changes in share. */
    double distanceFrom(Targets other) {
        double gained = 0;
        for (int i = 0; i < count(); i++) {
            gained += Math.max(0, shares[i] - other.share(other.number(name(i))));
        }
        return gained;
    }
}
