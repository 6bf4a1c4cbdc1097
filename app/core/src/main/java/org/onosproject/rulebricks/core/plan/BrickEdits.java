package org.onosproject.rulebricks.core.plan;

import org.onosproject.rulebricks.core.policy.manual.OperatorBricks;
import org.onosproject.rulebricks.core.service.ServiceEdits;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Reducer;
import org.onosproject.rulebricks.core.wall.Wall;

/**
 * Drop, insert and reduce, on a service of any policy. What the operator drops or inserts is written into the service
 * itself, and so survives replanning.
 */
public final class BrickEdits {
    private BrickEdits() {
    }

    /**
     * Gives all clients in the brick's prefix to its replica.
     *
     * @throws InvalidInputException if the brick does not suit the service, or the table would outgrow its budget
     */
    public static PlannedService drop(PlannedService service, Brick brick) {
        check(service.spec(), brick);
        return withSpec(service, OperatorBricks.drop(service.spec(), brick));
    }

    /**
     * Makes the brick's replica the first backup of all clients in its prefix. No client moves, though one that had
     * no replica gets this one.
     *
     * @throws InvalidInputException if the brick does not suit the service, or the table would outgrow its budget
     */
    public static PlannedService insert(PlannedService service, Brick brick) {
        check(service.spec(), brick);
        return withSpec(service, OperatorBricks.insert(service.spec(), brick, service.policyWall()));
    }

    /**
     * The same plan for every set of failures, in fewer bricks if it can be. The operator's bricks and the policy's are
     * reduced apart, since the policy may lay others tomorrow.
     */
    public static PlannedService reduce(PlannedService service) {
        ServiceSpec spec = service.spec();
        ServiceSpec reduced = spec.toBuilder()
                .bricks(Reducer.reduce(Wall.of(spec.bricks())).bricks())
                .backups(Reducer.reduce(Wall.of(spec.backups())).bricks())
                .build();
        return PlannedService.of(reduced, Reducer.reduce(service.policyWall()), service.measured());
    }

    /** Replanning could change other clients' backups, so the policy is asked only when it has to make room. */
    private static PlannedService withSpec(PlannedService service, ServiceSpec next) {
        PlannedService edited = PlannedService.of(next, service.policyWall(), service.measured());
        return edited.healthyTable().rules().size() <= next.maxRules() ? edited : Planner.replan(service, next);
    }

    /** The service's own validation would blame an entry of a list that the operator did not type. */
    private static void check(ServiceSpec spec, Brick brick) {
        ServiceEdits.replica(spec, brick.replica());
        spec.checkFamily("prefix", brick.prefix());
    }
}
