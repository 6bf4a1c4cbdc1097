package org.onosproject.rulebricks.core.table;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.auto.value.AutoValue;
import com.google.auto.value.extension.memoized.Memoized;
import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.net.Prefixes;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;

/** The rules that a wall compiles to for one set of live replicas. The longest prefix over a client wins. */
@AutoValue
public abstract class Table {
    /** A table of these rules, in any order. A prefix cannot name two replicas. */
    public static Table of(Collection<Brick> rules) {
        List<Brick> distinct = new ArrayList<>(rules.size());
        Brick last = null;
        for (Brick rule : ImmutableList.sortedCopyOf(Comparator.comparing(Brick::prefix), rules)) {
            if (last != null && last.prefix().equals(rule.prefix())) {
                checkArgument(last.equals(rule), "two rules for one prefix: %s and %s", last, rule);
            } else {
                distinct.add(rule);
            }
            last = rule;
        }
        return sorted(distinct);
    }

    /** A table of rules that are already in order and distinct. */
    static Table sorted(List<Brick> rules) {
        return new AutoValue_Table(ImmutableList.copyOf(rules));
    }

    /** The rules in the order of their prefixes, so each comes before those that override it. May be empty. */
    public abstract ImmutableList<Brick> rules();

    public Optional<String> replicaOf(IpAddress client) {
        return ruleOver(Prefix.of(client)).map(Brick::replica);
    }

    /** The longest rule that contains the whole prefix. Longer rules may still override parts of it. */
    public Optional<Brick> ruleOver(Prefix prefix) {
        for (int length = prefix.length(); length >= 0; length--) {
            int found = Collections.binarySearch(prefixes(), prefix.ancestor(length));
            if (found >= 0) {
                return Optional.of(rules().get(found));
            }
        }
        return Optional.empty();
    }

    @Memoized
    List<Prefix> prefixes() {
        return rules().stream().map(Brick::prefix).collect(Collectors.toList());
    }

    /** The same assignment as the fewest disjoint bricks, sorted. */
    @Memoized
    public ImmutableList<Brick> pieces() {
        return WallIndex.of(toWall()).exposed(replica -> true);
    }

    /** A wall with the same assignment, and with whatever backups the overlaps happen to give. */
    public Wall toWall() {
        return Wall.of(rules().reverse());
    }

    /**
     * The fewest disjoint prefixes, sorted, whose replica differs in the other table. Clients that either table
     * leaves without a replica are in no move.
     */
    public ImmutableList<Move> movesTo(Table other) {
        ImmutableList.Builder<Move> moves = ImmutableList.builder();
        List<Brick> before = pieces();
        List<Brick> after = other.pieces();
        int i = 0;
        int j = 0;
        while (i < before.size() && j < after.size()) {
            Brick from = before.get(i);
            Brick to = after.get(j);
            boolean overlap = from.prefix().overlaps(to.prefix());
            boolean fromEndsFirst = overlap
                    ? to.prefix().contains(from.prefix()) : from.prefix().compareTo(to.prefix()) < 0;
            if (overlap && !from.replica().equals(to.replica())) {
                moves.add(Move.of(fromEndsFirst ? from.prefix() : to.prefix(), from.replica(), to.replica()));
            }
            if (fromEndsFirst) {
                i++;
            } else {
                j++;
            }
        }
        return moves.build();
    }

    /**
     * This table with each override taking its whole prefix. Where overrides overlap, the longest wins. The other
     * rules stay as they are, so the result need not be the smallest table for its assignment.
     */
    public Table with(Collection<Brick> overrides) {
        NavigableSet<Prefix> taken = new TreeSet<>(
                Prefixes.merge(overrides.stream().map(Brick::prefix).collect(Collectors.toList())));
        List<Brick> result = new ArrayList<>(overrides);
        for (Brick rule : rules()) {
            Prefix nearest = taken.floor(rule.prefix());
            if (nearest == null || !nearest.contains(rule.prefix())) {
                result.add(rule);
            }
        }
        return of(result);
    }
}
