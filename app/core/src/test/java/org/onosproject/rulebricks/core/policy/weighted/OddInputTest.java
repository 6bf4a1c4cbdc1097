package org.onosproject.rulebricks.core.policy.weighted;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.wall.Brick;

/** Valid services at the edges of every setting, each replanned from the last, still give a sound wall. */
public class OddInputTest {
    private static final List<Double> WEIGHTS = List.of(0.0, Double.MIN_VALUE, 1e-9, 0.1, 1.0, 1.0, 3.0, 1e9);
    private static final List<Double> TOLERANCES = List.of(0.0, 1e-6, 0.01, 0.01, 0.5, 1.0);
    private static final List<Integer> BUDGETS = List.of(2, 3, 8, 30, 512);
    private static final List<String> CLIENTS = List.of("", "0.0.0.0/0", "10.0.0.1/32", "10.0.0.0/30", "10.0.0.0/24",
            "10.0.0.0/8 10.1.0.0/16 11.0.0.7/32", "224.0.0.0/4", "::/0", "2001:db8::/126", "2001:db8::/32 fd00::/64");
    private static final int ROUNDS = Integer.getInteger("rounds", 400);

    private final Random random = new Random(1);

    @Test
    public void everyWallIsTotalAndFits() {
        PlannedService planned = Planner.plan(randomService());
        for (int round = 0; round < ROUNDS; round++) {
            boolean traffic = planned.spec().vip().isIp4() && random.nextInt(4) == 0;
            PlannedService next = traffic
                    ? Planner.rebalance(planned, randomDemand()) : Planner.replan(planned, randomService());
            WallModel model = new WallModel(next);
            assertTrue(next.wall().bricks().stream().map(Brick::replica)
                    .allMatch(next.spec().replicasByName()::containsKey));
            for (Set<String> down : model.smallFailures()) {
                assertFalse(next.spec() + " " + down, next.isCoarsened(down));
                Plan plan = Plan.of(next, down, Optional.of(planned));
                assertEquals(down.containsAll(next.active()) ? 0 : 1,
                        plan.shares().values().stream().mapToDouble(share -> share).sum(), 1e-9);
                assertTrue(plan.worstFailure().stream().allMatch(worst -> Double.isFinite(worst.load())));
                assertTrue(plan.warnings().toString(), plan.warnings().stream()
                        .noneMatch(text -> text.contains("NaN") || text.contains("Infinity")));
            }
            planned = next;
        }
    }

    private ServiceSpec randomService() {
        ServiceSpec spec = Services.withTolerance(Services.of(pick(CLIENTS), 1), pick(TOLERANCES));
        List<ReplicaSpec> replicas = new ArrayList<>();
        for (int number = 1 + random.nextInt(6); number > 0; number--) {
            replicas.add(Services.replica(spec.vip(), number).withWeight(number == 1 ? 1 : pick(WEIGHTS))
                    .withState(random.nextInt(4) > 0 ? ReplicaState.ACTIVE : pick(List.of(ReplicaState.values()))));
        }
        boolean own = spec.vip().isIp4() && random.nextInt(4) == 0;
        return spec.toBuilder().replicas(replicas).maxRules(pick(BUDGETS))
                .bricks(own ? List.of(Brick.of(randomPrefix(), pick(replicas).name())) : List.of()).build();
    }

    private Demand randomDemand() {
        Map<Prefix, Double> requests = new HashMap<>();
        for (int left = 1 + random.nextInt(12); left > 0; left--) {
            requests.put(randomPrefix(), Math.scalb(1 + random.nextDouble(), random.nextInt(pick(List.of(3, 70)))));
        }
        return Demand.measured(requests);
    }

    private Prefix randomPrefix() {
        return Prefix.of(IpAddress.valueOf("10.0.0." + random.nextInt(256))).ancestor(pick(List.of(0, 8, 26, 32, 32)));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
