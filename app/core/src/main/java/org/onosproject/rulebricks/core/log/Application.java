package org.onosproject.rulebricks.core.log;

import java.util.Collection;
import java.util.Optional;
import java.util.function.Function;

/** What the log serves. */
public interface Application<D> {
    /**
     * Returns what decides on the events of one batch, in order, or drops them. It runs on the master, after all
     * earlier batches are applied, and must change nothing but itself: the batch may lose its slot.
     */
    Function<Event, Optional<D>> decider();

    /** Runs once on every node, in the log's order. Returns the switches that the decision has commands for. */
    Collection<String> apply(D decision);
}
