package org.onosproject.rulebricks.core.policy.chord;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.onosproject.rulebricks.core.policy.chord.Arcs.Arc;
import org.onosproject.rulebricks.core.policy.chord.Arcs.Cut;
import org.onosproject.rulebricks.core.policy.chord.Arcs.Member;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;

/**
 * Chooses the ids of virtual nodes. Random ids leave replicas of 16 nodes a quarter off their fair share, so each new
 * node instead takes the head of the largest arc of the busiest replica.
 *
 * <p>Every operation changes the nodes of one replica only, so clients move only to it or from it.
 */
final class Placement {
    /** An arc of this many usual ones is cut up before heads are taken, so that they come from all over the ring. */
    private static final double LONG_ARC = 2.01;
    /** No brick has a smaller share, whatever the weights: this is well clear of rounding errors. */
    private static final double FINEST = 0x1p-32;

    private final PolicySpec policy;
    private final Demand demand;
    private final Demand even;
    private final Arcs arcs;
    private double totalWeight;
    private double leastWeight = Double.POSITIVE_INFINITY;

    Placement(ServiceSpec spec, Demand demand) {
        this.policy = spec.policy();
        this.demand = demand;
        this.even = Demand.even(spec);
        this.arcs = new Arcs(demand);
    }

    /** Takes over the nodes of the replicas that have a weight here. The arcs of the others go to their successors. */
    void inherit(Ring ring, Map<String, Double> weights) {
        ring.nodes().forEach((id, name) -> {
            if (weights.containsKey(name)) {
                arcs.add(id, arcs.member(name).orElseGet(() -> admit(name, weights.get(name))));
            }
        });
    }

    boolean has(String name) {
        return arcs.member(name).isPresent();
    }

    /** Gives a new replica nodes until it has its fair share among those that are here. */
    void join(String name, double weight) {
        Member member = admit(name, weight);
        if (arcs.isEmpty()) {
            arcs.add(Ring.idOf(even.requests().firstKey()), member);
        }
        fill(member);
    }

    /** Gives a replica more nodes, if it is short of its fair share by more than a fraction of it. */
    void grow(String name, double tolerance) {
        Member member = arcs.member(name).orElseThrow();
        if (-surplus(member) > tolerance * fair(member)) {
            // Giving up its smallest arcs first is what keeps the ring bounded over many changes.
            while (member.arcs.size() > 2 * Math.ceil(fair(member) / usualArc())) {
                arcs.remove(member.arcs.last());
            }
            fill(member);
        }
    }

    /** Hands a replica's surplus to the least busy of its successors. */
    void shrink(String name) {
        Member member = arcs.member(name).orElseThrow();
        Grid grid = grid();
        while (surplus(member) > grid.step() / 2) {
            Arc arc = member.arcs.stream().filter(own -> !arcs.after(own.id).owner.equals(member))
                    .min(Comparator.comparingDouble(own -> arcs.after(own.id).owner.load())).orElseThrow();
            if (arc.share > surplus(member) + grid.step() / 2 || member.arcs.size() == 1) {
                arcs.cut(arc, Math.max(0, arc.share - surplus(member)), grid).ifPresent(cut -> {
                    arcs.add(cut.id, member);
                    arcs.remove(arc);
                });
                return;
            }
            arcs.remove(arc);
        }
    }

    Ring toRing() {
        return arcs.toRing();
    }

    private Member admit(String name, double weight) {
        totalWeight += weight;
        leastWeight = Math.min(leastWeight, weight);
        return arcs.admit(name, weight);
    }

    private void fill(Member member) {
        Grid grid = grid();
        boolean taken = true;
        while (taken && (member.arcs.isEmpty() || -surplus(member) > grid.step() / 2)) {
            taken = false;
            // Cutting up a donor's arcs can reorder the view by a rounding error, so no iterator is kept.
            for (Member donor = arcs.busiestFirst().first(); !taken && donor != null && surplus(donor) > 0;
                    donor = arcs.busiestFirst().higher(donor)) {
                taken = take(member, donor, grid);
            }
        }
    }

    private boolean take(Member member, Member donor, Grid grid) {
        double need = -surplus(member);
        double wanted = Math.min(need / Math.max(1, Math.round(need / usualArc())),
                surplus(donor) + fair(donor) / policy.virtualNodes());
        longArcs(donor).forEach(arc -> divide(arc, grid));
        for (Arc arc : donor.arcs) {
            Optional<Cut> cut = arcs.cut(arc, wanted, grid)
                    .filter(found -> member.arcs.isEmpty() || (member.share + found.share) / member.weight
                            < donor.load());
            if (cut.isPresent()) {
                arcs.add(cut.get().id, member);
                return true;
            }
        }
        return false;
    }

    private List<Arc> longArcs(Member member) {
        return member.arcs.stream().takeWhile(this::isLong).collect(Collectors.toList());
    }

    /** More nodes within a replica's own arc move no client. */
    private void divide(Arc arc, Grid grid) {
        if (isLong(arc)) {
            arcs.cut(arc, arc.share / 2, grid).ifPresent(cut -> {
                divide(arcs.add(cut.id, arc.owner), grid);
                divide(arc, grid);
            });
        }
    }

    private boolean isLong(Arc arc) {
        return arc.share > LONG_ARC * usualArc();
    }

    /** Fine enough to cut the lightest replica's share into two bricks for each virtual node. */
    private Grid grid() {
        double share = Math.max(FINEST, leastWeight / totalWeight / (2 * policy.virtualNodes()));
        return policy.brickSizes() == PolicySpec.BrickSizes.FIXED
                ? Grid.fixed(demand, even, share) : Grid.variable(demand, share);
    }

    private double usualArc() {
        return 1.0 / policy.virtualNodes() / arcs.busiestFirst().size();
    }

    private double fair(Member member) {
        return member.weight / totalWeight;
    }

    private double surplus(Member member) {
        return member.share - fair(member);
    }
}
