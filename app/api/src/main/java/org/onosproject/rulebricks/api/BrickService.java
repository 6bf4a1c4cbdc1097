package org.onosproject.rulebricks.api;

import static java.util.stream.Collectors.toList;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.onosproject.event.ListenerService;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.service.ServiceEdits;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** Reads services, their plans and their status. Each answer comes from this node's own view, with no remote call. */
public interface BrickService extends ListenerService<BrickEvent, BrickListener> {
    /** Every service, in order of name. */
    List<StoredService> services();

    Optional<StoredService> service(String name);

    /**
     * A service that must exist.
     *
     * @throws NoSuchServiceException if it does not
     */
    default StoredService require(String name) {
        return service(name).orElseThrow(() -> new NoSuchServiceException(name));
    }

    /**
     * The plan on paper: the failed replicas are dead and all others alive, whatever their real health.
     *
     * @throws NoSuchServiceException if there is no such service
     */
    Plan plan(String name, Set<String> failed);

    /**
     * The plan on paper for the names that an operator typed, each perhaps a list with commas.
     *
     * @param alsoDown whether the replicas that are not up now fail as well
     * @throws org.onosproject.rulebricks.core.InvalidInputException if a name is no replica's
     */
    default Plan whatIf(String name, List<String> replicas, boolean alsoDown) {
        ServiceSpec spec = require(name).spec();
        Set<String> failed = new HashSet<>(alsoDown ? status(name).down() : Set.of());
        for (String typed : Splitter.on(',').trimResults().omitEmptyStrings().split(String.join(",", replicas))) {
            failed.add(ServiceEdits.replica(spec, typed).name());
        }
        return plan(name, failed);
    }

    /**
     * What a service is doing now.
     *
     * @throws NoSuchServiceException if there is no such service
     */
    ServiceStatus status(String name);

    /** The status of every service, in order of name. */
    default List<ServiceStatus> statuses() {
        List<ServiceStatus> statuses = new ArrayList<>();
        for (StoredService service : services()) {
            try {
                statuses.add(status(service.spec().name()));
            } catch (NoSuchServiceException e) {
                // It was deleted a moment ago, so it does not belong in the list.
            }
        }
        return statuses;
    }

    /** The recent events of all services, oldest first. */
    List<BrickEvent> events();

    /**
     * The recent events of one service, which may have been deleted since.
     *
     * @throws NoSuchServiceException if there is neither such a service nor an event of one
     */
    default List<BrickEvent> events(String name) {
        List<BrickEvent> events = events().stream().filter(event -> event.subject().equals(name)).collect(toList());
        if (events.isEmpty()) {
            require(name);
        }
        return events;
    }

    /** What is wrong and belongs to no one service, such as bad network configuration or unreadable stored data. */
    List<String> problems();
}
