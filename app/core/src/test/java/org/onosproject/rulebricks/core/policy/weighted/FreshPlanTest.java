package org.onosproject.rulebricks.core.policy.weighted;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.Test;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.ServiceSpec;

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
    public void everyShareIsWithinTheToleranceAndAnyFailureIsSpread() {
        for (int round = 0; round < 200; round++) {
            ServiceSpec spec = Services.of(Services.CLIENTS.get(round % 4), Services.weights(random, 2 + round % 13));
            PlannedService planned = Planner.plan(spec);
            WallModel model = new WallModel(planned);
            assertTrue(spec + " " + model.error(), model.error() <= 0.01 + NOISE);
            assertTrue(spec + " " + model.peakAfterOne(), model.peakAfterOne() <= 1.05);
            PlannedService next = Planner.replan(planned, Services.change(spec, random, 99));
            assertTrue(new WallModel(next).error() <= 0.01 + NOISE);
            assertTrue(new WallModel(next).peakAfterOne() <= 1.05);
        }
    }

    private static int exactRules(double... weights) {
        return rules(Services.withTolerance(Services.of(Services.LAB, weights), 1e-6));
    }

    private static int rules(ServiceSpec spec) {
        return Planner.plan(spec).table(Set.of()).rules().size();
    }
}
