package org.onosproject.rulebricks.core.policy.chord;

import com.google.common.collect.Maps;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.table.Demand;

/** A ring while it is being changed, with the load of every arc and every replica kept up to date. */
final class Arcs {
    /** Shares below this are rounding errors. */
    private static final double NOISE = 1e-13;
    /** Arcs that differ only by rounding are taken in a scattered order, or a replica's would lie side by side. */
    private static final Comparator<Arc> LARGEST_FIRST = Comparator.<Arc>comparingDouble(arc -> (float) -arc.share)
            .thenComparingInt(arc -> arc.id.hashCode()).thenComparing(arc -> arc.id);

    private final Demand demand;
    private final NavigableMap<Prefix, Arc> byId = new TreeMap<>();
    private final Map<String, Member> members = new HashMap<>();
    private final NavigableSet<Member> busiestFirst = new TreeSet<>(
            Comparator.<Member>comparingDouble(member -> -member.load()).thenComparing(member -> member.name));

    Arcs(Demand demand) {
        this.demand = demand;
    }

    /** Lets a replica hold arcs. Its weight must be above 0. */
    Member admit(String name, double weight) {
        Member member = new Member(name, weight);
        members.put(name, member);
        busiestFirst.add(member);
        return member;
    }

    Optional<Member> member(String name) {
        return Optional.ofNullable(members.get(name));
    }

    /** A view, which a change to the ring invalidates for those who are going through it. */
    NavigableSet<Member> busiestFirst() {
        return Collections.unmodifiableNavigableSet(busiestFirst);
    }

    boolean isEmpty() {
        return byId.isEmpty();
    }

    /** Adds a node, which takes the head of the arc that its id is in. */
    Arc add(Prefix id, Member owner) {
        Arc arc = new Arc(id, rank(id), owner);
        byId.put(id, arc);
        measure(arc);
        measure(after(id));
        return arc;
    }

    /** Removes a node, but never the last. Its arc goes to the next. */
    void remove(Arc arc) {
        resize(arc, 0);
        arc.owner.arcs.remove(arc);
        byId.remove(arc.id);
        measure(after(arc.id));
    }

    /** The arc of the first node beyond an id. */
    Arc after(Prefix id) {
        Map.Entry<Prefix, Arc> higher = byId.higherEntry(id);
        return (higher != null ? higher : byId.firstEntry()).getValue();
    }

    /** The id that cuts a head nearest to the wanted share off an arc, if any leaves load on each side. */
    Optional<Cut> cut(Arc arc, double wanted, Grid grid) {
        Arc before = before(arc.id);
        // Aiming just inside the arc finds its last id, if more is wanted than it has.
        return grid.around((before.rank + Math.min(wanted, arc.share * 0.999)) % 1).stream()
                .filter(id -> !byId.containsKey(id) && after(id).id.equals(arc.id))
                .map(id -> new Cut(id, shareSince(before, id, rank(id))))
                .filter(cut -> cut.share > NOISE && cut.share < arc.share - NOISE)
                .min(Comparator.comparingDouble(cut -> Math.abs(cut.share - wanted)));
    }

    Ring toRing() {
        return Ring.of(Maps.transformValues(byId, arc -> arc.owner.name));
    }

    private Arc before(Prefix id) {
        Map.Entry<Prefix, Arc> lower = byId.lowerEntry(id);
        return (lower != null ? lower : byId.lastEntry()).getValue();
    }

    private void measure(Arc arc) {
        resize(arc, shareSince(before(arc.id), arc.id, arc.rank));
    }

    private void resize(Arc arc, double share) {
        Member owner = arc.owner;
        busiestFirst.remove(owner);
        owner.arcs.remove(arc);
        owner.share += share - arc.share;
        arc.share = share;
        owner.arcs.add(arc);
        busiestFirst.add(owner);
    }

    private static double shareSince(Arc before, Prefix id, double rank) {
        return rank - before.rank + (before.id.compareTo(id) < 0 ? 0 : 1);
    }

    /** The share of the load below an id. */
    private double rank(Prefix id) {
        double rank = 0;
        for (int bit = 0; bit < id.width(); bit++) {
            if (id.bit(bit) == 1) {
                rank += demand.share(id.ancestor(bit + 1).sibling());
            }
        }
        return rank;
    }

    /** A replica on the ring. */
    static final class Member {
        final String name;
        final double weight;
        /** Largest first. */
        final NavigableSet<Arc> arcs = new TreeSet<>(LARGEST_FIRST);
        double share;

        private Member(String name, double weight) {
            this.name = name;
            this.weight = weight;
        }

        double load() {
            return share / weight;
        }
    }

    /** A node, and the addresses from the node before it up to its id. */
    static final class Arc {
        final Prefix id;
        final Member owner;
        double share;
        private final double rank;

        private Arc(Prefix id, double rank, Member owner) {
            this.id = id;
            this.rank = rank;
            this.owner = owner;
        }
    }

    /** An id for a new node, and the share that it would take. */
    static final class Cut {
        final Prefix id;
        final double share;

        private Cut(Prefix id, double share) {
            this.id = id;
            this.share = share;
        }
    }
}
