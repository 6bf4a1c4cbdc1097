package org.onosproject.rulebricks.core.policy.manual;

import java.util.List;
import java.util.Optional;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.policy.Policy;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.wall.Wall;

/** Lays nothing, so that the operator's bricks are the whole wall. Its gaps are warned of, never filled. */
public final class ManualPolicy implements Policy {
    @Override
    public Wall lay(ServiceSpec spec, Demand demand, Optional<PlannedService> previous) {
        return Wall.of(List.of());
    }
}
