package org.onosproject.rulebricks.core.policy.weighted;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.RebalanceSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.wall.Brick;

/** Planning for measured load. */
public class RebalanceTest {
    private static final double NOISE = 1e-9;
    private static final Set<String> NONE = Set.of();

    private final Random random = new Random(1);

    @Test
    public void skewedLoadIsBalancedWithItsBackupsByShiftingJustEnough() {
        for (int round = 0; round < 30; round++) {
            PlannedService even = Planner.plan(Services.withMaxRules(Services.of(Services.UNICAST,
                    round % 2 == 0 ? Services.equal(8) : Services.weights(random, 2 + round % 7)), 64));
            Demand demand = Demand.measured(skewed(16, 150));
            WallModel before = new WallModel(PlannedService.of(even.spec(), even.wall(), Optional.of(demand)));
            PlannedService rebalanced = Planner.rebalance(even, demand);
            WallModel after = new WallModel(rebalanced);

            assertTrue(after.error() <= 0.01 + NOISE);
            assertTrue(after.peakAfterOne() <= 1.05);
            assertTrue(before.movedTo(after) <= WallModel.distance(before.shares(NONE), after.fairShares(NONE)) + 0.01);
            after.smallFailures().forEach(down -> assertFalse(rebalanced.isCoarsened(down)));
        }
    }

    @Test
    public void steadyTrafficIsLeftAlone() {
        Map<Prefix, Double> requests = skewed(16, 150);
        PlannedService first = Planner.rebalance(eight(), Demand.measured(requests));
        requests.replaceAll((prefix, count) -> count * 3);
        assertEquals(first.table(NONE), Planner.rebalance(first, Demand.measured(requests)).table(NONE));
    }

    @Test
    public void loadThatKeepsShiftingStaysWithinTheBudget() {
        PlannedService planned = Planner.plan(Services.withMaxRules(eight().spec(), 64));
        for (int round = 0; round < 60; round++) {
            planned = Planner.rebalance(planned, Demand.measured(skewed(20, 60)));
            assertTrue(planned.table(NONE).rules().size() <= 64);
            assertTrue(new WallModel(planned).error() <= 0.01 + NOISE);
        }
    }

    @Test
    public void aClientHeavierThanAFairShareIsReportedAndNotChased() {
        IpAddress heavy = IpAddress.valueOf("198.51.100.7");
        PlannedService planned = eight();
        String holder = planned.table(NONE).replicaOf(heavy).orElseThrow();
        for (int round = 0; round < 5; round++) {
            Demand demand = Demand.measured(
                    Map.of(Prefix.of(heavy), 30.0, Prefix.parse(round * 40 + ".0.0.0/8"), 70.0));
            planned = Planner.rebalance(planned, demand);
            Plan plan = Plan.of(planned, NONE, Optional.empty());

            assertEquals(holder, plan.table().replicaOf(heavy).orElseThrow());
            plan.shares().forEach((replica, share) -> assertEquals(1, share / (replica.equals(holder) ? 0.3 : 0.1),
                    0.01 + NOISE));
            assertEquals(List.of("the client 198.51.100.7 alone is 30.0% of the load, more than the fair share of "
                    + holder + " (12.5%); one address cannot be split"), plan.warnings());
        }
    }

    @Test
    public void heavyClientsThatShareAReplicaAreParted() {
        Map<Prefix, Double> requests = new HashMap<>(Map.of(Prefix.parse("0.0.0.0/1"), 60.0));
        for (int host = 1; host <= 4; host++) {
            requests.put(Prefix.parse("198.51.100." + host), 10.0);
        }
        assertTrue(new WallModel(Planner.rebalance(eight(), Demand.measured(requests))).error() <= 0.01 + NOISE);
    }

    @Test
    public void bareAddressesAreBalancedToo() {
        for (int round = 0; round < 10; round++) {
            Map<Prefix, Double> requests = skewed(32, 400);
            requests.replaceAll((prefix, count) -> Math.sqrt(count));
            assertTrue(new WallModel(Planner.rebalance(eight(), Demand.measured(requests))).error() <= 0.01 + NOISE);
        }
    }

    @Test
    public void loadUnderTheOperatorsBricksIsBalancedAround() {
        ServiceSpec spec = Services.of(Services.UNICAST, 1, 1, 1, 1).toBuilder()
                .bricks(List.of(Brick.of(Prefix.parse("10.1.0.0/16"), "r3"))).build();
        Demand demand = Demand.measured(Map.of(Prefix.parse("10.1.0.0/16"), 20.0, Prefix.parse("10.0.0.0/8"), 80.0));
        PlannedService rebalanced = Planner.rebalance(Planner.plan(spec), demand);
        assertEquals(Optional.of("r3"), rebalanced.table(NONE).replicaOf(IpAddress.valueOf("10.1.2.3")));
        assertTrue(new WallModel(rebalanced).error() <= 0.01 + NOISE);
    }

    @Test
    public void laterChangesAreMadeForTheMeasuredLoadUntilRebalancingIsSwitchedOff() {
        ServiceSpec off = eight().spec();
        ServiceSpec on = off.toBuilder().rebalance(RebalanceSpec.builder().enabled(true).build()).build();
        Demand demand = Demand.measured(skewed(16, 150));
        PlannedService changed = Planner.replan(Planner.rebalance(Planner.plan(on), demand),
                Services.edit(on, "r1", replica -> replica.withWeight(3)));
        assertEquals(Optional.of(demand), changed.measured());
        assertTrue(new WallModel(changed).error() <= 0.01 + NOISE);

        PlannedService even = Planner.replan(changed, off);
        assertEquals(Optional.empty(), even.measured());
        assertTrue(new WallModel(even).error() <= 0.01 + NOISE);
    }

    @Test
    public void trafficOfTheOtherAddressFamilyIsRefused() {
        Demand demand = Demand.measured(Map.of(Prefix.parse("2001:db8::/32"), 1.0));
        assertEquals("traffic",
                assertThrows(InvalidInputException.class, () -> Planner.rebalance(eight(), demand)).place());
    }

    private static PlannedService eight() {
        return Planner.plan(Services.of(Services.UNICAST, Services.equal(8)));
    }

    /** Zipf's law over prefixes that crowd into the low addresses. */
    private Map<Prefix, Double> skewed(int length, int count) {
        Map<Prefix, Double> requests = new HashMap<>();
        for (int rank = 1; rank <= count; rank++) {
            requests.put(Prefix.of(IpAddress.valueOf(random.nextInt() >>> random.nextInt(5))).ancestor(length),
                    1000.0 / rank);
        }
        return requests;
    }
}
