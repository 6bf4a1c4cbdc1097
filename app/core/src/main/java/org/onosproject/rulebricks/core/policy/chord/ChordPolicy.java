package org.onosproject.rulebricks.core.policy.chord;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.policy.Policy;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;

/**
 * Lays the wall of a Chord ring with virtual nodes.
 *
 * <p>A fresh ring is made by letting the replicas join in their order. Nodes keep their ids when the fixed brick size
 * steps down, since the finer grid holds the coarser one. Draining and disabled replicas stay on the ring, where they
 * are passed over like failed ones, and so get the same clients back.
 */
public final class ChordPolicy implements Policy {
    @Override
    public Wall lay(ServiceSpec spec, Demand demand, Optional<PlannedService> previous) {
        Map<String, Double> weights = weights(spec);
        Placement placement = new Placement(spec, demand);
        Optional<PlannedService> kept = previous.filter(plan -> hasSameRing(plan, spec.policy()))
                .or(() -> evenStart(spec, demand));
        if (kept.isPresent()) {
            Map<String, Double> before = weights(kept.get().spec());
            boolean sameDemand = kept.get().demand().equals(demand);
            if (sameDemand && before.equals(weights)
                    && kept.get().spec().replicasByName().keySet().equals(spec.replicasByName().keySet())) {
                return kept.get().policyWall();
            }
            placement.inherit(Ring.behind(kept.get().policyWall()), weights);
            reweigh(placement, before, weights);
            if (!sameDemand) {
                weights.keySet().stream().filter(placement::has)
                        .forEachOrdered(name -> placement.grow(name, spec.policy().tolerance()));
            }
        }
        int joined = 0;
        for (String name : weights.keySet()) {
            if (!placement.has(name)) {
                placement.join(name, weights.get(name));
                // At each doubling, so that all the checks together cost no more than two.
                if (Integer.bitCount(++joined) == 1) {
                    RingBudget.check(placement.toRing(), spec);
                }
            }
        }
        return withLastResorts(placement.toRing(), spec);
    }

    /**
     * A fixed brick with much of the load cannot be cut, so in a fresh ring all such would stay with the first replica.
     * A ring for even load has scattered them already.
     */
    private Optional<PlannedService> evenStart(ServiceSpec spec, Demand demand) {
        Demand even = Demand.even(spec);
        return spec.policy().brickSizes() == PolicySpec.BrickSizes.VARIABLE || demand.equals(even) ? Optional.empty()
                : Optional.of(PlannedService.of(spec, lay(spec, even, Optional.empty()), Optional.empty()));
    }

    private static boolean hasSameRing(PlannedService previous, PolicySpec policy) {
        PolicySpec before = previous.spec().policy();
        return before.type() == policy.type() && before.virtualNodes() == policy.virtualNodes()
                && before.brickSizes() == policy.brickSizes() && !previous.policyWall().bricks().isEmpty();
    }

    private static void reweigh(Placement placement, Map<String, Double> before, Map<String, Double> after) {
        after.keySet().stream().filter(placement::has).filter(name -> after.get(name) < before.getOrDefault(name, 0.0))
                .forEachOrdered(placement::shrink);
        after.keySet().stream().filter(placement::has).filter(name -> after.get(name) > before.getOrDefault(name, 0.0))
                .forEachOrdered(name -> placement.grow(name, 0));
    }

    /** A replica without a node, for its weight of 0 or for want of addresses, serves when all the others are dead. */
    private static Wall withLastResorts(Ring ring, ServiceSpec spec) {
        Set<String> onRing = Set.copyOf(ring.nodes().values());
        List<Brick> bricks = new ArrayList<>(ring.toWall().bricks());
        spec.replicas().stream().filter(replica -> !onRing.contains(replica.name()))
                .sorted(Comparator.comparing(replica -> replica.weight() == 0))
                .forEachOrdered(replica -> bricks.add(Brick.of(Prefix.all(spec.vip().version()), replica.name())));
        return Wall.of(bricks);
    }

    /** The weights above 0, in the service's order. */
    private static Map<String, Double> weights(ServiceSpec spec) {
        Map<String, Double> weights = new LinkedHashMap<>();
        for (ReplicaSpec replica : spec.replicas()) {
            if (replica.weight() > 0) {
                weights.put(replica.name(), replica.weight());
            }
        }
        return weights;
    }
}
