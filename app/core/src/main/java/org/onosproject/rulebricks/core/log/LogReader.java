package org.onosproject.rulebricks.core.log;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Puts batches in order. The store announces them in any order and may skip some, which are then read. */
final class LogReader<D> {
    /** Ticks after which a read that has no answer is made again. */
    private static final int PATIENCE = 4;

    private final LogStore<D> store;
    private final Consumer<LogBatch<D>> onBatch;
    private final LongConsumer onMissed;
    private final NavigableMap<Long, LogBatch<D>> early = new TreeMap<>();
    private long applied;
    private int ticksSinceProgress = PATIENCE;
    private int reads;

    LogReader(LogStore<D> store, Consumer<LogBatch<D>> onBatch, LongConsumer onMissed) {
        this.store = store;
        this.onBatch = onBatch;
        this.onMissed = onMissed;
    }

    /** The sequence number of the last batch that was handed on, or missed. */
    long applied() {
        return applied;
    }

    void offer(LogBatch<D> batch) {
        if (batch.sequence() > applied) {
            early.put(batch.sequence(), batch);
        }
        while (early.containsKey(applied + 1)) {
            ticksSinceProgress = 0;
            onBatch.accept(early.remove(++applied));
        }
        if (early.size() > store.slots()) {
            early.pollLastEntry();
        }
    }

    void tick() {
        if (++ticksSinceProgress >= (early.isEmpty() ? PATIENCE : 2)) {
            ticksSinceProgress = 0;
            catchUp(() -> { });
        }
    }

    /** Reads on to the end of the log. A later call takes the place of this one. */
    void catchUp(Runnable done) {
        int current = ++reads;
        long wanted = applied + 1;
        store.read(wanted, found -> {
            if (found.isEmpty() || found.get().sequence() < wanted) {
                done.run();
                return;
            }
            offer(found.get());
            if (applied < wanted) {
                skipTo(found.get().sequence() - store.slots());
                offer(found.get());
            }
            if (reads == current) {
                catchUp(done);
            } else {
                done.run();
            }
        });
    }

    private void skipTo(long trimmed) {
        early.headMap(trimmed, true).clear();
        applied = trimmed;
        ticksSinceProgress = 0;
        onMissed.accept(trimmed);
    }
}
