package org.onosproject.rulebricks.core.policy;

import java.util.Optional;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.wall.Wall;

/** What lays a wall. The same inputs must give the same wall on every node and JVM. */
public interface Policy {
    /**
     * The policy's own bricks, without the operator's.
     *
     * @param previous the plan in force, whose clients should stay where they can; another policy may have laid it
     */
    Wall lay(ServiceSpec spec, Demand demand, Optional<PlannedService> previous);
}
