package org.onosproject.rulebricks.core.table;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.net.Prefixes;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.wall.Brick;

/** Where a service's load comes from. The shares of all addresses add up to 1. */
public final class Demand {
    private static final List<Prefix> UNICAST_IPV4 = List.of(
            Prefix.parse("0.0.0.0/1"), Prefix.parse("128.0.0.0/2"), Prefix.parse("192.0.0.0/3"));
    private static final List<Prefix> UNICAST_IPV6 = List.of(Prefix.parse("2000::/3"));

    private final ImmutableSortedMap<Prefix, Double> requests;
    /** Disjoint and sorted, each with an even load above 0. */
    private final ImmutableList<Prefix> pieces;
    private final double[] shares;
    /** The share of all the pieces before each. */
    private final double[] before;

    private Demand(ImmutableSortedMap<Prefix, Double> requests) {
        this.requests = requests;
        List<Map.Entry<Prefix, Double>> nested = requests.entrySet().asList();
        List<Map.Entry<Prefix, Double>> flat = new ArrayList<>();
        double total = 0;
        for (double count : requests.values()) {
            total += count;
        }
        checkArgument(total > 0 && Double.isFinite(total), "the requests must add up to a number above 0");
        int next = 0;
        while (next < nested.size()) {
            next = flatten(nested.get(next).getKey(), 0, nested, next, flat);
        }
        pieces = flat.stream().map(Map.Entry::getKey).collect(ImmutableList.toImmutableList());
        shares = new double[pieces.size()];
        before = new double[pieces.size() + 1];
        for (int i = 0; i < pieces.size(); i++) {
            shares[i] = flat.get(i).getValue() / total;
            before[i + 1] = before[i] + shares[i];
        }
    }

    /** The same load from every address in the service's {@code clients}, or else from all unicast space. */
    public static Demand even(ServiceSpec spec) {
        List<Prefix> unicast = spec.vip().version() == IpAddress.Version.INET ? UNICAST_IPV4 : UNICAST_IPV6;
        return measured(Prefixes.merge(spec.clients().isEmpty() ? unicast : spec.clients()).stream()
                .collect(Collectors.toMap(prefix -> prefix, prefix -> Math.scalb(1.0, -prefix.length()))));
    }

    /**
     * Load as counted, in any unit, and taken as even within each prefix. Counts of overlapping prefixes add up.
     *
     * @throws IllegalArgumentException if a count is negative, or none is above 0
     */
    public static Demand measured(Map<Prefix, Double> requests) {
        ImmutableSortedMap.Builder<Prefix, Double> positive = ImmutableSortedMap.naturalOrder();
        requests.forEach((prefix, count) -> {
            checkArgument(count >= 0, "%s has %s requests", prefix, count);
            if (count > 0) {
                positive.put(prefix, count);
            }
        });
        return new Demand(positive.build());
    }

    /** The counts above 0, from which {@link #measured} makes an equal demand. */
    public ImmutableSortedMap<Prefix, Double> requests() {
        return requests;
    }

    /** The prefixes that have load: disjoint, sorted, and each even within. */
    public ImmutableList<Prefix> prefixes() {
        return pieces;
    }

    public double share(Prefix prefix) {
        int first = firstFrom(prefix);
        if (first > 0 && pieces.get(first - 1).contains(prefix)) {
            return Math.scalb(shares[first - 1], pieces.get(first - 1).length() - prefix.length());
        }
        int low = first;
        int high = pieces.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (prefix.contains(pieces.get(middle))) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low == first + 1 ? shares[first] : before[low] - before[first];
    }

    /** Whether every address in the prefix is known to have the same load, which may be none. */
    public boolean isEvenIn(Prefix prefix) {
        int first = firstFrom(prefix);
        return first == pieces.size() || pieces.get(first).equals(prefix) || !prefix.contains(pieces.get(first));
    }

    /** The share of each replica that the table names, by name. */
    public Map<String, Double> shares(Table table) {
        Map<String, Double> result = new TreeMap<>();
        for (Brick piece : table.pieces()) {
            result.merge(piece.replica(), share(piece.prefix()), Double::sum);
        }
        return ImmutableSortedMap.copyOf(result);
    }

    /** The share of the load that has one replica in the first table and another in the second. */
    public double moved(Table from, Table to) {
        double moved = 0;
        for (Move move : from.movesTo(to)) {
            moved += share(move.prefix());
        }
        return moved;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Demand && requests.equals(((Demand) other).requests);
    }

    @Override
    public int hashCode() {
        return requests.hashCode();
    }

    @Override
    public String toString() {
        return requests.toString();
    }

    private int firstFrom(Prefix prefix) {
        int found = Collections.binarySearch(pieces, prefix);
        return found >= 0 ? found : -found - 1;
    }

    /** Cuts one prefix into even pieces, and returns the index of the first count beyond it. */
    private static int flatten(Prefix prefix, double inherited, List<Map.Entry<Prefix, Double>> nested, int first,
            List<Map.Entry<Prefix, Double>> flat) {
        int next = first;
        double count = inherited;
        if (next < nested.size() && nested.get(next).getKey().equals(prefix)) {
            count += nested.get(next++).getValue();
        }
        if (next < nested.size() && prefix.contains(nested.get(next).getKey())) {
            next = flatten(prefix.child(0), count / 2, nested, next, flat);
            return flatten(prefix.child(1), count / 2, nested, next, flat);
        }
        flat.add(Map.entry(prefix, count));
        return next;
    }
}
