package org.onosproject.rulebricks.core.log;

import java.util.Optional;
import java.util.function.Consumer;

/**
 * Where the log lies: a ring of slots, so that writing a batch trims the one a full turn before it. Unlike a removed
 * key, a slot can never be won a second time by a node that slept. Answers come later, or never.
 */
public interface LogStore<D> {
    int slots();

    /** Writes a batch if its slot still holds the one a turn before, and says whether that is known to have worked. */
    void append(LogBatch<D> batch, Consumer<Boolean> won);

    /** Reads the slot of that sequence number, which may hold a batch of an earlier or a later turn. */
    void read(long sequence, Consumer<Optional<LogBatch<D>>> found);
}
