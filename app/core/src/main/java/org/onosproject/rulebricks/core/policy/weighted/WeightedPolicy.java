package org.onosproject.rulebricks.core.policy.weighted;

import java.util.Optional;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.policy.Policy;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.wall.Wall;

/**
 * Splits clients by weight with few rules, and spreads each replica's clients over the others for when it fails.
 *
 * <p>Every node must lay the same wall. So this package lets nothing depend on the order of a hash table, breaks every
 * tie by replica number or prefix, and uses no arithmetic but the four operations and scaling by powers of two, which
 * are the same on every JVM.
 */
public final class WeightedPolicy implements Policy {
    @Override
    public Wall lay(ServiceSpec spec, Demand demand, Optional<PlannedService> previous) {
        if (previous.filter(plan -> plan.demand().equals(demand) && sameInputs(plan.spec(), spec)).isPresent()) {
            return previous.get().policyWall();
        }
        Mason mason = new Mason(spec, demand);
        return Wall.of(previous.map(mason::relay).orElseGet(mason::lay));
    }

    private static boolean sameInputs(ServiceSpec one, ServiceSpec other) {
        return one.policy().equals(other.policy()) && one.replicas().equals(other.replicas())
                && one.maxRules() == other.maxRules() && one.bricks().equals(other.bricks())
                && one.backups().equals(other.backups());
    }
}
