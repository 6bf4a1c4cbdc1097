package org.onosproject.rulebricks.core.policy.weighted;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.Test;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.wall.Brick;

/** What the wall does when replicas fail. */
public class FailureTest {
    private final Random random = new Random(1);

    @Test
    public void afterOneFailureNoSurvivorCarriesMoreThanPromised() {
        for (int round = 0; round < 120; round++) {
            PlannedService planned = Planner.plan(Services.of(Services.CLIENTS.get(round % 4),
                    Services.weights(random, round % 21 == 0 ? 40 : 2 + round % 13)));
            double peak = new WallModel(planned).peakAfterOne();
            assertTrue(planned.spec() + " " + peak, peak <= 1.05);
            assertEquals(peak, Plan.of(planned, Set.of(), Optional.empty()).worstFailure().orElseThrow().load(), 1e-9);
        }
    }

    @Test
    public void afterTwoFailuresAmongEqualsNoSurvivorCarriesMoreThanPromised() {
        for (int count : new int[] {8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 21, 34}) {
            PlannedService fresh = Planner.plan(Services.of(Services.CLIENTS.get(count % 4), Services.equal(count)));
            PlannedService grown = Planner.replan(
                    fresh, Services.of(Services.CLIENTS.get(count % 4), Services.equal(count + 1)));
            for (WallModel model : List.of(new WallModel(fresh), new WallModel(grown))) {
                for (Set<String> down : model.smallFailures()) {
                    assertTrue(count + " " + down, model.peak(down) <= (down.size() == 1 ? 1.05 : 1.2));
                }
            }
        }
    }

    @Test
    public void aQuarterOfALargeServiceFailingOverwhelmsNobody() {
        PlannedService planned = Planner.plan(
                Services.withMaxRules(Services.of(Services.UNICAST, Services.equal(400)), 10_000));
        List<String> names = new ArrayList<>(planned.active());
        for (int round = 0; round < 5; round++) {
            Collections.shuffle(names, random);
            Table table = planned.table(Set.copyOf(names.subList(0, 100)));
            assertTrue(Collections.max(planned.demand().shares(table).values()) * 300 < 2.5);
        }
    }

    @Test
    public void whileOneReplicaLivesEveryAddressIsServedAsTheWallSays() {
        for (String clients : Services.CLIENTS) {
            PlannedService planned = Planner.plan(Services.of(clients, 3, 4, 1, 0, 2, 9));
            WallModel model = new WallModel(planned);
            for (Set<String> down : Sets.powerSet(planned.active())) {
                Table table = planned.table(down);
                for (int part = 0; part < model.parts().size(); part++) {
                    Optional<String> replica = table.replicaOf(model.parts().get(part).address());
                    assertEquals(model.replicaOf(part, down), replica);
                    assertEquals(down.size() < 6, replica.isPresent());
                    assertEquals("weight 0 is the last resort", down.size() == 5 && !down.contains("r4"),
                            replica.equals(Optional.of("r4")));
                }
            }
        }
    }

    @Test
    public void theTableFitsAnyBudgetAfterOneOrTwoFailures() {
        for (int round = 0; round < 100; round++) {
            PlannedService planned = Planner.plan(Services.withMaxRules(
                    Services.of(Services.CLIENTS.get(round % 4), Services.weights(random, 3 + round % 9)),
                    1 + random.nextInt(50)));
            for (Set<String> down : new WallModel(planned).smallFailures()) {
                assertFalse(planned.spec() + " " + down, planned.isCoarsened(down));
            }
        }
    }

    @Test
    public void manyBricksOfTheOperatorsThatTakeFewRulesLeaveTheSplitAlone() {
        ServiceSpec spec = Services.of("10.0.0.0/8", 6, 9, 6);
        List<Brick> scattered = new ArrayList<>();
        List<Brick> adjacent = new ArrayList<>();
        for (int i = 0; i < 1024; i++) {
            scattered.add(Brick.of(Prefix.parse("10." + i / 4 + "." + i % 4 * 50 + ".0/24"), "r" + (1 + i % 3)));
            adjacent.add(Brick.of(Prefix.parse("11." + i / 256 + "." + i % 256 + ".0/24"), "r3"));
        }
        PlannedService planned = Planner.plan(spec.toBuilder().bricks(adjacent).backups(scattered).build());
        assertEquals(planned.demand().shares(Planner.plan(spec).table(Set.of())),
                planned.demand().shares(planned.table(Set.of())));
        for (String down : planned.active()) {
            assertTrue(planned.table(Set.of(down)).rules().size() <= spec.maxRules());
        }
    }

    @Test
    public void moreFailuresThanFitAreCoarsenedWithoutMovingASurvivorsClient() {
        int coarsened = 0;
        for (int round = 0; round < 40; round++) {
            int maxRules = 70 + round;
            PlannedService planned = Planner.plan(Services.withMaxRules(
                    Services.of(Services.CLIENTS.get(round % 4), Services.equal(20 + round % 5)), maxRules));
            List<String> names = new ArrayList<>(planned.active());
            Collections.shuffle(names, random);
            Set<String> down = Set.copyOf(names.subList(0, 3 + random.nextInt(12)));
            Plan plan = Plan.of(planned, down, Optional.empty());

            assertTrue(plan.table().rules().size() <= maxRules);
            assertTrue(plan.table().rules().stream().noneMatch(rule -> down.contains(rule.replica())));
            assertEquals(1, plan.shares().values().stream().mapToDouble(share -> share).sum(), 1e-9);
            assertTrue(planned.table(Set.of()).movesTo(plan.table()).stream()
                    .allMatch(move -> down.contains(move.from())));
            assertEquals(plan.table(), PlannedService.of(planned.spec(), planned.wall(), Optional.empty()).table(down));
            assertEquals(planned.isCoarsened(down), plan.warnings().stream().anyMatch(text -> text.contains("merged")));
            coarsened += planned.isCoarsened(down) ? 1 : 0;
        }
        assertTrue("only " + coarsened + " were coarsened", coarsened >= 20);
    }
}
