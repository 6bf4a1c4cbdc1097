package org.onosproject.rulebricks.api;

import java.util.function.UnaryOperator;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/**
 * Changes services. A service and its wall change in one atomic write, or not at all. Each method may throw
 * {@link InvalidInputException}, {@link VersionConflictException} or {@link StoreUnavailableException}.
 */
public interface BrickAdminService extends BrickService {
    /** Creates a service, or replaces it and moves as few clients as it can. Doing so twice changes nothing. */
    Change apply(ServiceSpec spec, WriteOptions options);

    /**
     * Changes a service by a function, which is called again if another write gets in between.
     *
     * @throws NoSuchServiceException if there is no such service
     */
    Change edit(String name, UnaryOperator<PlannedService> edit, WriteOptions options);

    /** Changes a service's settings or replicas by a function, as {@link #edit} does, and replans it. */
    default Change editSpec(String name, UnaryOperator<ServiceSpec> edit, WriteOptions options) {
        return edit(name, planned -> {
            ServiceSpec next = edit.apply(planned.spec());
            return next.equals(planned.spec()) ? planned : Planner.replan(planned, next);
        }, options);
    }

    /** Creates or replaces a service with the wall that it brings, so that every client is where it was. */
    Change restore(PlannedService service, WriteOptions options);

    /**
     * Deletes a service and its rules.
     *
     * @throws NoSuchServiceException if there is no such service
     */
    void delete(String name, WriteOptions options);
}
