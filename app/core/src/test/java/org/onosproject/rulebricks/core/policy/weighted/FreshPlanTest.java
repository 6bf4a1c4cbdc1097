package org.onosproject.rulebricks.core.policy.weighted;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.google.common.collect.Lists;
import com.google.common.collect.Ordering;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.wall.Brick;

/** Plans from nothing: their shares and their rule counts. */
public class FreshPlanTest {
    private static final double NOISE = 1e-9;

    private final Random random = new Random(1);

    @Test
    public void exactWeightsTakeThePublishedOptimum() {
        assertEquals(List.of(3, 2, 4, 9, 13), List.of(exactRules(3, 4, 1), exactRules(7, 1), exactRules(15, 15, 1, 1),
                exactRules(86, 85, 85), exactRules(52, 51, 51, 51, 51)));
        assertEquals(3, rules(Services.of(Services.LAB, 3, 4, 1)));
    }

    @Test
    public void everySmallSplitTakesTheExhaustiveOptimum() {
        FewestRules optimum = new FewestRules();
        int checked = 0;
        for (int[] size : new int[][] {{2, 128}, {3, 32}, {4, 16}, {5, 8}}) {
            for (List<Integer> slots : FewestRules.sums(size[1], Collections.nCopies(size[0], size[1]))) {
                if (!slots.contains(0) && Ordering.natural().isOrdered(slots)) {
                    assertEquals(slots.toString(), optimum.of(slots),
                            exactRules(slots.stream().mapToDouble(count -> count).toArray()));
                    checked++;
                }
            }
        }
        assertEquals(186, checked);
    }

    @Test
    public void noPlanHasMoreRulesThanBitMatcherNeedsForTheCoarsestRounding() {
        for (int round = 0; round < 400; round++) {
            double[] weights = Services.weights(random, 2 + random.nextInt(round % 8 == 0 ? 60 : 9));
            double tolerance = new double[] {0.01, 0.01, 0.001, 0.05, 0.2}[round % 5];
            ServiceSpec spec = Services.withMaxRules(Services.withTolerance(
                    Services.of(round % 2 == 0 ? "10.0.0.0/7" : "2001:db8::/56", weights), tolerance), 2000);
            assertTrue(spec.toString(), rules(spec) <= coarsest(weights, tolerance).rules());
        }
    }

    @Test
    public void everyShareIsWithinTheTolerance() {
        for (int round = 0; round < 120; round++) {
            double tolerance = new double[] {0.01, 0.002, 0.1}[round % 3];
            ServiceSpec spec = Services.withTolerance(
                    Services.of(Services.CLIENTS.get(round % 4), Services.weights(random, 1 + round % 13)), tolerance);
            assertTrue(spec.toString(), new WallModel(Planner.plan(spec)).error() <= tolerance + NOISE);
        }
    }

    @Test
    public void withoutClientsOnlyUnicastSpaceCounts() {
        PlannedService planned = Planner.plan(Services.of(Services.UNICAST, Services.equal(7)));
        Map<String, Long> octets = IntStream.range(0, 224).mapToObj(first -> IpAddress.valueOf(first << 24))
                .collect(Collectors.groupingBy(client -> planned.table(Set.of()).replicaOf(client).orElseThrow(),
                        Collectors.counting()));
        assertEquals(Collections.nCopies(7, 32L), List.copyOf(octets.values()));
        assertEquals(7, planned.table(Set.of()).rules().size());

        ServiceSpec six = Services.of("::/0", 1, 1).toBuilder().clients(List.of()).build();
        assertEquals(List.of("::/0 r1", "3000::/4 r2"),
                Lists.transform(Planner.plan(six).table(Set.of()).rules(), Brick::toString));
    }

    @Test
    public void ipv6IsCutJustAsIpv4Is() {
        for (int round = 0; round < 20; round++) {
            double[] weights = Services.weights(random, 2 + round);
            List<String> four = shape("10.0.0.0/8", weights);
            assertEquals(four, shape("2001:db8:0:10::/60", weights));
            assertEquals(four, shape("2001:db8::100:0/104", weights));
        }
    }

    @Test
    public void aBudgetTooSmallGivesTheClosestSplitAndSaysHowFarOffItIs() {
        Plan plan = Plan.of(Planner.plan(Services.withMaxRules(Services.of(Services.LAB, 1, 1, 1), 3)), Set.of(),
                Optional.empty());
        assertEquals(List.of("the split misses the tolerance of 1.0%: r1 gets 50.0% where 33.3% is fair, which is "
                + "50.0% off; raise maxRules from 3"), plan.warnings());

        FewestRules optimum = new FewestRules();
        List<List<Integer>> splits = FewestRules.sums(32, List.of(32, 32, 32));
        for (int round = 0; round < 60; round++) {
            double[] weights = Services.weights(random, 3);
            double total = DoubleStream.of(weights).sum();
            int maxRules = 3 + round % 3;
            double closest = splits.stream().filter(slots -> optimum.of(slots) <= maxRules)
                    .mapToDouble(slots -> IntStream.range(0, 3)
                            .mapToDouble(i -> Math.abs(slots.get(i) / 32.0 / (weights[i] / total) - 1)).max().orElse(0))
                    .min().orElseThrow();
            PlannedService planned = Planner.plan(Services.withMaxRules(Services.of(Services.LAB, weights), maxRules));
            assertTrue(planned.spec() + " could reach " + closest,
                    new WallModel(planned).error() <= Math.max(0.01, closest * 1.01) + NOISE);
        }
    }

    @Test
    public void tooFewAddressesAreSplitAsEvenlyAsTheyCanBe() {
        Plan plan = Plan.of(Planner.plan(Services.of("10.0.0.0/29", 1, 1, 1)), Set.of(), Optional.empty());
        assertEquals(List.of(0.25, 0.375, 0.375), Ordering.natural().sortedCopy(plan.shares().values()));
        assertTrue(plan.warnings().toString(), plan.warnings().get(0).endsWith("clients holds too few addresses"));
    }

    /** The wall with each prefix given as its bits beyond those of the clients. */
    private static List<String> shape(String clients, double[] weights) {
        int skip = Prefix.parse(clients).length();
        return Lists.transform(Planner.plan(Services.of(clients, weights)).wall().bricks(),
                brick -> IntStream.range(skip, brick.prefix().length()).mapToObj(i -> "" + brick.prefix().bit(i))
                        .collect(Collectors.joining()) + " " + brick.replica());
    }

    /** Rounds by largest remainder to ever more slots, until that is within the tolerance. */
    private static BitMatcher coarsest(double[] weights, double tolerance) {
        double total = DoubleStream.of(weights).sum();
        for (int bits = 0;; bits++) {
            double size = 1L << bits;
            double[] exact = DoubleStream.of(weights).map(weight -> weight / total * size).toArray();
            long[] slots = DoubleStream.of(exact).mapToLong(count -> (long) count).toArray();
            List<Integer> order = IntStream.range(0, slots.length).boxed()
                    .sorted(Comparator.comparingDouble(i -> slots[i] - exact[i])).collect(Collectors.toList());
            order.subList(0, (int) (size - LongStream.of(slots).sum())).forEach(i -> slots[i]++);
            if (order.stream().allMatch(i -> Math.abs(slots[i] / exact[i] - 1) <= tolerance)) {
                return new BitMatcher(slots, bits);
            }
        }
    }

    private static int exactRules(double... weights) {
        return rules(Services.withTolerance(Services.of(Services.LAB, weights), 0));
    }

    private static int rules(ServiceSpec spec) {
        return Planner.plan(spec).table(Set.of()).rules().size();
    }
}
