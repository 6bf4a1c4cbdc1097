package org.onosproject.rulebricks.core.policy.chord;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertTrue;
import static org.onosproject.rulebricks.core.Refusals.assertRefused;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.BrickEdits;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.policy.weighted.Services;
import org.onosproject.rulebricks.core.policy.weighted.WallModel;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.PolicySpec.BrickSizes;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceEdits;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Walls;

/** The chord policy, in both brick sizes. */
@RunWith(Parameterized.class)
public class ChordPolicyTest {
    @Parameterized.Parameter
    public BrickSizes sizes;

    @Parameterized.Parameters(name = "{0}")
    public static Object[] sizes() {
        return BrickSizes.values();
    }

    @Test
    public void aJoinerTakesClientsOnlyForItselfWhileTheBricksGetSmaller() {
        for (String clients : Services.CLIENTS) {
            PlannedService service = Planner.plan(chord(clients, 4, 1));
            Set<Integer> finest = new TreeSet<>();
            for (int number = 2; number <= 18; number++) {
                PlannedService next = Planner.replan(service, chord(clients, 4, Services.equal(number)));
                assertOnlyChanges("r" + number, service, next);
                assertEquals(1.0 / number, new WallModel(next).shares(Set.of()).get("r" + number), 0.07 / number);
                finest.add(finest(next));
                service = next;
            }
            assertTrue(finest.toString(), finest.size() >= 4);
        }
    }

    @Test
    public void soDoesOneThatIsAddedToTheEndOfAFreshPlan() {
        double[] weights = Services.weights(new Random(1), 10);
        for (int count = 2; count <= weights.length; count++) {
            assertOnlyChanges("r" + count, Planner.plan(chord(Services.LAB, 8, Arrays.copyOf(weights, count - 1))),
                    Planner.plan(chord(Services.LAB, 8, Arrays.copyOf(weights, count))));
        }
    }

    @Test
    public void honoursWeights() {
        for (int seed = 0; seed < 24; seed++) {
            Random random = new Random(seed);
            double[] weights = Services.weights(random, 2 + random.nextInt(7));
            double error = new WallModel(Planner.plan(chord(Services.CLIENTS.get(seed % 4), 16, weights))).error();
            assertTrue("seed " + seed + ": " + error, error < 0.1);
        }
    }

    @Test
    public void anyChangeMovesClientsOnlyToOrFromItsReplicaAndTheRingStaysBounded() {
        Random random = new Random(3);
        PlannedService service = Planner.plan(chord(Services.LAB, 4, 1, 2, 3, 4));
        for (int step = 0; step < 300; step++) {
            ServiceSpec spec = Services.change(service.spec(), random, 100 + step);
            PlannedService next = Planner.replan(service, spec);
            if (next != service) {
                String name = Sets.symmetricDifference(Set.copyOf(spec.replicas()),
                        Set.copyOf(service.spec().replicas())).iterator().next().name();
                assertOnlyChanges(name, service, next);
            }
            assertTrue("step " + step, Ring.behind(next.wall()).nodes().size() <= 3 * 4 * 12);
            service = next;
        }
    }

    @Test
    public void aChangedWeightIsFollowedBothWays() {
        PlannedService service = Planner.plan(chord(Services.UNICAST, 16, 1, 1, 1, 1));
        for (double weight : new double[] {3, 0.1, 1, 0, 9}) {
            service = Planner.replan(service, ServiceEdits.weight(service.spec(), "r2", weight));
            double fair = weight / (3 + weight);
            assertEquals(fair, new WallModel(service).shares(Set.of()).getOrDefault("r2", 0.0), 0.05 * fair);
        }
    }

    @Test
    public void drainingAndOtherSettingsLeaveTheWall() {
        PlannedService service = Planner.plan(chord(Services.LAB, 16, 1, 1, 1));
        ServiceSpec drained = ServiceEdits.state(service.spec(), "r1", ReplicaState.DRAINING)
                .toBuilder().port(81).build();
        assertSame(service.policyWall(), Planner.replan(service, drained).policyWall());
    }

    @Test
    public void aReducedWallReplansAlike() {
        PlannedService service = Planner.plan(chord(Services.LAB, 4, 1, 2, 1));
        ServiceSpec next = chord(Services.LAB, 4, 1, 2, 1, 3);
        assertEquals(Planner.replan(service, next), Planner.replan(BrickEdits.reduce(service), next));
    }

    @Test
    public void everyReplicaBacksEveryClientEvenWithoutWeightOrRoom() {
        for (ServiceSpec spec : List.of(chord("10.0.0.0/30", 16, Services.equal(9)), chord("10.0.0.1", 2, 1, 1),
                chord("::/0", 2, 0, 1e9, 1e-300, 1))) {
            PlannedService service = Planner.plan(spec);
            Walls.orders(service.wall(), Walls.probes(service.wall()))
                    .forEach(order -> assertEquals(service.active(), Set.copyOf(order)));
        }
    }

    @Test
    public void followsMeasuredLoadAsFarAsItsBricksAllow() {
        Random random = new Random(4);
        PlannedService service = Planner.plan(chord(Services.LAB, 8, 1, 1, 1, 1));
        int fixed = finest(service);
        for (int step = 0; step < 40; step++) {
            Map<Prefix, Double> requests = new HashMap<>(Map.of(Prefix.parse(Services.LAB), 1.0));
            requests.put(Prefix.parse("198.18." + random.nextInt(256) + ".0/24"), 1.0);
            service = Planner.rebalance(service, Demand.measured(requests));
            assertTrue(Ring.behind(service.wall()).nodes().size() <= 4 * 8 * 4);
            if (sizes == BrickSizes.FIXED) {
                assertTrue(finest(service) <= fixed);
            } else {
                assertTrue("step " + step, new WallModel(service).peak(Set.of()) < 1.1);
            }
        }
    }

    @Test
    public void knowingASkewedLoadNeverMakesAFreshRingWorse() {
        ServiceSpec spec = chord(Services.LAB, 4, Services.equal(10));
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            Map<Prefix, Double> requests = new HashMap<>();
            for (int rank = 1; rank < 50; rank++) {
                requests.put(Prefix.parse("198.18." + random.nextInt(256) + ".0/24"), 1.0 / rank);
            }
            Demand demand = Demand.measured(requests);
            PlannedService unaware = PlannedService.of(spec, Planner.plan(spec).wall(), Optional.of(demand));
            assertTrue("seed " + seed, new WallModel(Planner.plan(spec, demand)).peak(Set.of())
                    <= new WallModel(unaware).peak(Set.of()) + 1e-9);
        }
    }

    @Test
    public void refusesARingThatOutgrowsTheBudget() {
        assertRefused("maxRules: the wall needs",
                () -> Planner.plan(Services.withMaxRules(chord(Services.LAB, 16, 1, 1, 1), 8)));
    }

    @Test
    public void aRingThatJustFitsIsNeverRefusedEarly() {
        ServiceSpec plain = chord(Services.LAB, 64, 1, 2, 3, 4);
        for (ServiceSpec spec : List.of(plain,
                plain.toBuilder().bricks(List.of(Brick.of(Prefix.parse(Services.LAB), "r1"))).build(),
                plain.toBuilder().replicas(Lists.transform(plain.replicas(), replica ->
                        replica.name().equals("r1") ? replica : replica.withState(ReplicaState.DISABLED))).build())) {
            PlannedService ample = Planner.plan(spec);
            int rules = ample.table(Set.of()).rules().size();
            assertEquals(ample.wall(), Planner.plan(Services.withMaxRules(spec, rules)).wall());
        }
    }

    private ServiceSpec chord(String clients, int virtualNodes, double... weights) {
        return Services.of(clients, weights).toBuilder().maxRules(100_000).policy(PolicySpec.builder()
                .type(PolicySpec.Type.CHORD).virtualNodes(virtualNodes).brickSizes(sizes).build()).build();
    }

    private static int finest(PlannedService service) {
        return service.wall().bricks().stream().mapToInt(brick -> brick.prefix().length()).max().orElseThrow();
    }

    /** With that replica failed, every client has the same replicas in the same order. */
    private static void assertOnlyChanges(String replica, PlannedService before, PlannedService after) {
        Set<BigInteger> probes = Walls.probes(before.wall(), after.wall());
        List<List<String>> was = Walls.orders(before.wall(), probes);
        List<List<String>> is = Walls.orders(after.wall(), probes);
        was.forEach(order -> order.remove(replica));
        is.forEach(order -> order.remove(replica));
        assertEquals(replica, was, is);
    }
}
