package org.onosproject.rulebricks.core.plan;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.Test;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.policy.weighted.Services;
import org.onosproject.rulebricks.core.rules.FlowModCounts;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** The figures and warnings of a plan. */
public class PlanTest {
    private final PlannedService service = Planner.plan(Services.of(Services.LAB, 3, 4, 1));

    @Test
    public void aHealthyPlanMeetsItsTargetsAndMovesNobody() {
        Plan plan = plan(service);
        assertEquals(Map.of("r1", 0.375, "r2", 0.5, "r3", 0.125), plan.shares());
        assertEquals(plan.targets(), plan.shares());
        assertEquals(0, plan.moved(), 0);
        assertEquals(FlowModCounts.NONE, plan.flowMods());
        assertEquals(List.of(), plan.warnings());
    }

    @Test
    public void aFailureMovesTheFailedReplicasShareAlone() {
        Plan plan = plan(service, "r2");
        assertEquals(0.5, plan.moved(), 0);
        assertEquals(Map.of("r1", 0.75, "r2", 0.0, "r3", 0.25), plan.shares());
        assertEquals(plan.table().rules().size(), plan.rules().rules().size());
        assertEquals(1, plan.worstFailure().orElseThrow().load(), 1e-12);
        assertEquals(Optional.empty(), plan(service, "r1", "r2").worstFailure());
    }

    @Test
    public void aChangeIsMeasuredAgainstThePlanBefore() {
        PlannedService next = Planner.replan(service, Services.of(Services.LAB, 4, 4, 0));
        Plan plan = Plan.of(next, Set.of(), Optional.of(service));
        assertEquals(0.125, plan.moved(), 0);
        assertEquals(1, plan.flowMods().removals());
        assertEquals(1, plan.flowMods().total());
    }

    @Test
    public void withEveryReplicaFailedThePlanSaysSo() {
        Plan plan = plan(service, "r1", "r2", "r3");
        assertEquals(List.of(), plan.table().rules());
        assertTrue(plan.warnings().contains("every active replica has failed, so no client is served"));
    }

    @Test
    public void backupsThatDoNotFitDrawAWarning() {
        assertEquals(List.of("if r1 fails, r2 carries 1.500 times its fair share; raise maxRules from 4"),
                plan(Planner.plan(Services.withMaxRules(Services.of(Services.LAB, 1, 1, 1, 1), 4))).warnings());
    }

    @Test
    public void anUnknownReplicaCannotFail() {
        assertEquals("fail", assertThrows(InvalidInputException.class, () -> plan(service, "r9")).place());
    }

    @Test
    public void aWallWhoseHealthyTableOverflowsIsRefused() {
        ServiceSpec chord = service.spec().toBuilder().policy(PolicySpec.of(PolicySpec.Type.CHORD)).maxRules(4).build();
        assertEquals("maxRules", assertThrows(InvalidInputException.class, () -> Planner.plan(chord)).place());
    }

    private static Plan plan(PlannedService service, String... failed) {
        return Plan.of(service, Set.of(failed), Optional.empty());
    }
}
