package org.onosproject.rulebricks.core.policy.weighted;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.Test;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.wall.Brick;

/** Changes to a service that already has a wall. */
public class ReplanTest {
    private static final double NOISE = 1e-9;
    private static final Set<String> NONE = Set.of();

    private final Random random = new Random(1);

    @Test
    public void aThousandChangesEachMoveLittleAndStayBounded() {
        PlannedService planned = Planner.plan(Services.of(Services.LAB, Services.equal(8)));
        WallModel model = new WallModel(planned);
        for (int change = 0; change < 1000; change++) {
            planned = Planner.replan(planned, Services.change(planned.spec(), random, 100 + change));
            WallModel next = new WallModel(planned);
            assertMovesLittle(model, next, 0.01);
            assertTrue(next.peakAfterOne() <= 1.05);
            assertTrue(planned.table(NONE).rules().size() <= 200);
            assertTrue(planned.wall().bricks().size() <= 500);
            model = next;
        }
    }

    @Test
    public void changesMoveLittleForAnyWeightsClientsAndTolerance() {
        for (int round = 0; round < 120; round++) {
            double tolerance = new double[] {0.01, 0.01, 0.002, 0.05, 0.2}[round % 5];
            String clients = Services.CLIENTS.get(round % 4).replace(Services.LAB, "10.0.0.0/8");
            int count = 2 + round % 7;
            PlannedService before = Planner.plan(
                    Services.withTolerance(Services.of(clients, Services.weights(random, count)), tolerance));
            PlannedService after = Planner.replan(before, Services.withTolerance(
                    Services.of(clients, Services.weights(random, count + random.nextInt(3) - 1)), tolerance));
            assertMovesLittle(new WallModel(before), new WallModel(after), tolerance);
        }
    }

    @Test
    public void aThousandChangesInATightBudgetKeepTheToleranceAndFitAfterFailures() {
        ServiceSpec spec = Services.withMaxRules(Services.of(Services.UNICAST, Services.equal(8)), 56);
        PlannedService planned = Planner.plan(spec);
        int compacted = 0;
        for (int change = 0; change < 1000; change++) {
            spec = Services.change(spec, random, 100 + change);
            PlannedService next = Planner.replan(planned, spec);
            assertTrue(next.wall().bricks().size() <= 300);
            double extra = next.demand().moved(planned.table(NONE), next.table(NONE))
                    - WallModel.distance(planned.targets(NONE), next.targets(NONE));
            if (extra > 0.01) {
                compacted++;
                assertTrue("compacted although the table fitted",
                        Planner.replan(planned, Services.withMaxRules(spec, 1000)).table(NONE).rules().size() > 56);
            }
            if (change % 20 == 0) {
                WallModel model = new WallModel(next);
                assertTrue(model.error() <= 0.01 + NOISE);
                model.smallFailures().forEach(down -> assertFalse(next.isCoarsened(down)));
            }
            planned = next;
        }
        assertTrue("compacted " + compacted + " times", compacted > 20 && compacted < 300);
    }

    @Test
    public void enablingADrainedReplicaPutsEveryClientBack() {
        for (int round = 0; round < 60; round++) {
            PlannedService before = Planner.plan(
                    Services.of(Services.CLIENTS.get(round % 4), Services.weights(random, 1 + round % 9)));
            String name = before.active().asList().get(random.nextInt(before.active().size()));
            PlannedService drained = Planner.replan(before,
                    Services.edit(before.spec(), name, replica -> replica.withState(ReplicaState.DRAINING)));
            assertTrue(drained.table(NONE).rules().stream().noneMatch(rule -> rule.replica().equals(name)));
            if (!drained.active().isEmpty()) {
                assertMovesLittle(new WallModel(before), new WallModel(drained), 0.01);
            }
            assertEquals(before.table(NONE).pieces(), Planner.replan(drained, before.spec()).table(NONE).pieces());
        }
    }

    @Test
    public void removingAFailedReplicaLeavesMostOfItsClientsWithTheirBackups() {
        PlannedService before = Planner.plan(Services.of(Services.LAB, Services.equal(8)));
        PlannedService after = Planner.replan(before, Services.of(Services.LAB, Services.equal(7)));
        assertTrue(after.demand().moved(before.table(Set.of("r8")), after.table(NONE)) < 0.125 / 3);
    }

    @Test
    public void aChangeOfWeightLeavesMostClientsOfAFailedReplicaWhereTheyAre() {
        PlannedService before = Planner.plan(Services.of(Services.LAB, Services.equal(8)));
        PlannedService after = Planner.replan(before,
                Services.edit(before.spec(), "r1", replica -> replica.withWeight(1.1)));
        double healthy = after.demand().moved(before.table(NONE), after.table(NONE));
        for (String down : before.active()) {
            assertTrue(after.demand().moved(before.table(Set.of(down)), after.table(Set.of(down))) < healthy + 0.02);
        }
    }

    @Test
    public void aChangeThatAsksForTheSameSplitMovesNobody() {
        PlannedService before = Planner.plan(Services.of(Services.UNICAST, 3, 5, 7));
        assertEquals(before.wall(), Planner.replan(before, before.spec().toBuilder().port(81).build()).wall());
        assertEquals(before.table(NONE), Planner.replan(before, Services.of(Services.UNICAST, 6, 10, 14)).table(NONE));
    }

    @Test
    public void takingOverFromAManualWallKeepsItsClients() {
        ServiceSpec weighted = Services.of(Services.LAB, 1, 1);
        PlannedService manual = Planner.plan(weighted.toBuilder().policy(PolicySpec.of(PolicySpec.Type.MANUAL))
                .bricks(List.of(Brick.of(Prefix.parse("198.18.0.0/17"), "r2"),
                        Brick.of(Prefix.parse("198.19.0.0/17"), "r2"))).build());
        PlannedService after = Planner.replan(manual, weighted);
        assertEquals(List.of(), manual.table(NONE).movesTo(after.table(NONE)));
        assertEquals(0, new WallModel(after).error(), NOISE);
    }

    @Test
    public void theOrderOfReplicasInTheFileDoesNotMatter() {
        ServiceSpec spec = Services.of(Services.UNICAST, 2, 1, 2, 5, 1, 0, 0);
        assertEquals(Planner.plan(spec).wall(),
                Planner.plan(spec.toBuilder().replicas(spec.replicas().reverse()).build()).wall());
    }

    /** The fingerprint changes whenever the planner does. It must never differ between runs or JVMs. */
    @Test
    public void everyJvmLaysTheSameWalls() {
        Hasher hasher = Hashing.sha256().newHasher();
        for (String clients : Services.CLIENTS) {
            PlannedService planned = Planner.plan(Services.withMaxRules(Services.of(clients, 3, 4, 1, 7, 2), 48));
            for (int change = 0; change < 40; change++) {
                planned = Planner.replan(planned, Services.change(planned.spec(), random, 100 + change));
                hasher.putString(planned.wall() + " " + planned.table(Set.of("r1", "r2", "r4")),
                        StandardCharsets.UTF_8);
            }
        }
        assertEquals("0c35c4320bc282ed", hasher.hash().toString().substring(0, 16));
    }

    /** Holds to the lower bound whether that is taken from the fair shares or from the real ones. */
    private static void assertMovesLittle(WallModel before, WallModel after, double tolerance) {
        double moved = before.movedTo(after);
        double bound = WallModel.distance(before.fairShares(NONE), after.fairShares(NONE));
        assertTrue(after.error() <= tolerance + NOISE);
        assertTrue(moved + " for " + bound, moved <= bound + Math.max(0.01, bound * tolerance) + NOISE);
        assertTrue(moved <= WallModel.distance(before.shares(NONE), after.shares(NONE)) + 0.01);
    }
}
