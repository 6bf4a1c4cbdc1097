package org.onosproject.rulebricks.core.plan;

import java.util.Optional;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.policy.Policy;
import org.onosproject.rulebricks.core.policy.chord.ChordPolicy;
import org.onosproject.rulebricks.core.policy.manual.ManualPolicy;
import org.onosproject.rulebricks.core.policy.weighted.WeightedPolicy;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;

/**
 * Gives a service its wall. Every method throws {@link InvalidInputException} if even the table without failures
 * cannot be held in {@code maxRules}.
 */
public final class Planner {
    private Planner() {
    }

    /** A plan from nothing. */
    public static PlannedService plan(ServiceSpec spec) {
        return lay(spec, Optional.empty(), Optional.empty());
    }

    /** A plan from nothing, for a load that is known beforehand. */
    public static PlannedService plan(ServiceSpec spec, Demand measured) {
        return layFor(spec, measured, Optional.empty());
    }

    /**
     * A plan that moves few of the previous one's clients. Measured load is kept, until rebalancing is switched off
     * or the service takes another policy.
     */
    public static PlannedService replan(PlannedService previous, ServiceSpec next) {
        ServiceSpec spec = previous.spec();
        if (spec.vip().version() != next.vip().version()) {
            return plan(next);
        }
        if (spec.equals(next)) {
            return previous;
        }
        boolean switchedOff = spec.rebalance().enabled() && !next.rebalance().enabled();
        boolean keep = !switchedOff && spec.policy().type() == next.policy().type();
        return lay(next, keep ? previous.measured() : Optional.empty(), Optional.of(previous));
    }

    /** The same service, with just enough shifted to bring the measured load within the policy's tolerance. */
    public static PlannedService rebalance(PlannedService previous, Demand measured) {
        return layFor(previous.spec(), measured, Optional.of(previous));
    }

    private static PlannedService layFor(ServiceSpec spec, Demand measured, Optional<PlannedService> previous) {
        measured.requests().keySet().forEach(prefix -> spec.checkFamily("traffic", prefix));
        return lay(spec, Optional.of(measured), previous);
    }

    private static PlannedService lay(ServiceSpec spec, Optional<Demand> measured, Optional<PlannedService> previous) {
        Demand demand = measured.orElseGet(() -> Demand.even(spec));
        PlannedService planned = PlannedService.of(spec, policy(spec.policy()).lay(spec, demand, previous), measured);
        int rules = planned.healthyTable().rules().size();
        if (rules > spec.maxRules()) {
            throw new InvalidInputException("maxRules", "the wall needs " + rules + " rules with every replica alive, "
                    + "but maxRules is " + spec.maxRules() + "; raise it, or use fewer bricks or virtual nodes");
        }
        return planned;
    }

    private static Policy policy(PolicySpec spec) {
        switch (spec.type()) {
            case WEIGHTED:
                return new WeightedPolicy();
            case CHORD:
                return new ChordPolicy();
            case MANUAL:
                return new ManualPolicy();
            default:
                throw new InvalidInputException("policy.type", "there is no policy " + Words.keyword(spec.type()));
        }
    }
}
