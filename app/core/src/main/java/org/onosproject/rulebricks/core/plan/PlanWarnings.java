package org.onosproject.rulebricks.core.plan;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.text.Numbers;

/** Says where a plan falls short of what was asked. */
final class PlanWarnings {
    /** What the weighted policy promises after any one failure, over the fair share. */
    private static final double PROMISED_LOAD = 1.05;
    private static final double NOISE = 1e-9;
    private static final int CLIENTS_NAMED = 5;

    private PlanWarnings() {
    }

    static List<String> of(Plan plan) {
        PlannedService service = plan.service();
        List<String> warnings = new ArrayList<>();
        if (service.active().isEmpty()) {
            warnings.add("no replica is active, so no client is served");
        } else if (plan.failed().containsAll(service.active())) {
            warnings.add("every active replica has failed, so no client is served");
        } else if (service.isCoarsened(plan.failed())) {
            warnings.add("the backups of the failed replicas do not fit in " + service.spec().maxRules()
                    + " rules and were merged, so some of their clients do not go where the wall says; raise maxRules");
        }
        if (!service.active().isEmpty()) {
            warnings.addAll(WallWarnings.of(service.spec(), service.wall()));
        }
        if (service.spec().policy().type() == PolicySpec.Type.WEIGHTED && !service.active().isEmpty()) {
            warnings.addAll(balance(plan.failed().isEmpty() ? plan : Plan.of(service, Set.of(), Optional.empty())));
        }
        return ImmutableList.copyOf(warnings);
    }

    /** A client that is too heavy explains any imbalance, and an imbalance explains a bad failure. */
    private static List<String> balance(Plan healthy) {
        List<String> heavy = heavyClients(healthy);
        if (!heavy.isEmpty()) {
            return heavy;
        }
        ServiceSpec spec = healthy.service().spec();
        Map<String, Double> targets = healthy.targets();
        String furthest = targets.keySet().stream().filter(replica -> targets.get(replica) > NOISE)
                .max(Comparator.comparingDouble(replica -> error(healthy, replica))).orElseThrow();
        if (error(healthy, furthest) > spec.policy().tolerance() + NOISE) {
            return List.of("the split misses the tolerance of " + Numbers.percent(spec.policy().tolerance()) + ": "
                    + furthest + " gets " + Numbers.percent(healthy.shares().get(furthest)) + " where "
                    + Numbers.percent(targets.get(furthest)) + " is fair, which is "
                    + Numbers.percent(error(healthy, furthest)) + " off; " + cause(healthy));
        }
        // An operator who widens the tolerance has accepted that much.
        double limit = Math.max(PROMISED_LOAD, 1 + spec.policy().tolerance());
        return healthy.worstFailure().filter(worst -> worst.load() > limit + NOISE)
                .map(worst -> List.of("if " + worst.replica() + " fails, " + worst.busiest() + " carries "
                        + Numbers.decimal(worst.load(), 3) + " times its fair share; " + cause(healthy)))
                .orElse(List.of());
    }

    private static List<String> heavyClients(Plan healthy) {
        Demand demand = healthy.service().demand();
        double tolerance = healthy.service().spec().policy().tolerance();
        List<String> warnings = new ArrayList<>();
        healthy.service().measured().map(Demand::prefixes).orElse(ImmutableList.of()).stream()
                .filter(Prefix::isHost)
                .sorted(Comparator.comparingDouble(client -> -demand.share(client)))
                .limit(CLIENTS_NAMED)
                .forEachOrdered(client -> healthy.table().replicaOf(client.address()).ifPresent(replica -> {
                    double fair = healthy.targets().get(replica);
                    if (demand.share(client) > fair * (1 + tolerance) + NOISE) {
                        warnings.add("the client " + client.address() + " alone is "
                                + Numbers.percent(demand.share(client)) + " of the load, more than the fair share of "
                                + replica + " (" + Numbers.percent(fair) + "); one address cannot be split");
                    }
                }));
        return warnings;
    }

    private static double error(Plan plan, String replica) {
        return Math.abs(plan.shares().get(replica) / plan.targets().get(replica) - 1);
    }

    private static String cause(Plan plan) {
        ServiceSpec spec = plan.service().spec();
        if (!spec.bricks().isEmpty() || !spec.backups().isEmpty()) {
            return "the service's own bricks lie over the policy's";
        }
        if (plan.wall().bricks().stream().noneMatch(brick -> brick.prefix().isHost())
                || plan.table().rules().size() >= spec.maxRules()) {
            return "raise maxRules from " + spec.maxRules();
        }
        return plan.service().measured().isPresent()
                ? "too few clients carry the load" : "clients holds too few addresses";
    }
}
