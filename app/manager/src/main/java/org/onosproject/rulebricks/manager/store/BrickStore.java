package org.onosproject.rulebricks.manager.store;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.onosproject.rulebricks.api.StoredService;
import org.onosproject.rulebricks.core.plan.PlannedService;

/** Holds each service with its wall, as one versioned value. Reads come from this node's own copy. */
public interface BrickStore {
    Collection<StoredService> services();

    Optional<StoredService> service(String name);

    /**
     * Asks the store itself, so that the answer has every write that any node has acknowledged.
     *
     * @throws InvalidInputException if what is stored cannot be read, as when a newer release wrote it
     */
    Optional<StoredService> fetch(String name);

    /** Refuses a service that is too large to store, as {@link #write} would. */
    void checkSize(PlannedService service);

    /** Writes a service if the stored one is still as expected. Empty if another write came first. */
    Optional<StoredService> write(PlannedService service, Optional<StoredService> expected);

    /** Removes a service if it is still as expected, and says whether it was. */
    boolean remove(StoredService expected);

    /** Runs a task while no node runs another such, with all that those before it wrote in this node's copy. */
    <T> T inTurn(Supplier<T> task);

    /** Whether this node is out of touch with the store, so that its copy may be old. */
    boolean isStale();

    /** A sentence for each stored service that cannot be read. */
    List<String> problems();

    /** Adds a listener, which hears the name of each service that changes and must not block. */
    void addListener(Consumer<String> listener);

    void removeListener(Consumer<String> listener);
}
