package org.onosproject.rulebricks.manager.store;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.onlab.util.Tools;
import org.onosproject.rulebricks.core.log.LogBatch;
import org.onosproject.rulebricks.core.log.LogStore;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.store.service.AsyncConsistentMap;
import org.onosproject.store.service.MapEventListener;
import org.onosproject.store.service.StorageService;
import org.onosproject.store.service.Versioned;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The log's ring, on a consistent map with a key for each slot. Atomix has no log primitive that ONOS exposes, and
 * keys in different partitions share no order of events, so the order lies in the batches' own numbers.
 */
public final class RingStore<D> implements LogStore<D> {
    private static final Logger LOG = LoggerFactory.getLogger(RingStore.class);
    private static final int SLOTS = 128;

    private final Loop loop;
    private final Function<String, LogBatch<D>> reader;
    private final Function<LogBatch<D>, String> writer;
    private final AsyncConsistentMap<String, String> map;
    /** Encodes and decodes beside the loop, and owns the fields below. */
    private final ExecutorService thread = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(), Tools.groupedThreads("onos/rulebricks", "store-log"),
            new ThreadPoolExecutor.DiscardPolicy());
    /** The sequence number that each slot was last seen to hold. */
    private final Map<String, Versioned<Long>> seen = new HashMap<>();
    private Map.Entry<String, LogBatch<D>> lastWritten;
    private volatile MapEventListener<String, String> listener = event -> { };

    public RingStore(StorageService storage, Loop loop, Function<String, LogBatch<D>> reader,
            Function<LogBatch<D>, String> writer) {
        this.loop = loop;
        this.reader = reader;
        this.writer = writer;
        this.map = TextSerializer.map(storage, "log");
    }

    /** The consumer hears on the loop of the batches that any node writes, while this one is in touch. */
    public void open(Consumer<LogBatch<D>> announced) {
        listener = event -> decode(event.key(), event.newValue())
                .ifPresent(batch -> loop.execute(() -> announced.accept(batch)));
        Future<?> unused = map.addListener(listener, thread);
    }

    public void close() {
        Future<?> unused = map.removeListener(listener).whenComplete((done, error) -> thread.shutdown());
    }

    @Override
    public int slots() {
        return SLOTS;
    }

    @Override
    public void append(LogBatch<D> batch, Consumer<Boolean> won) {
        thread.execute(() -> {
            String text = writer.apply(batch);
            lastWritten = Map.entry(text, batch);
            answer(write(batch.sequence(), text), won);
        });
    }

    @Override
    public void read(long sequence, Consumer<Optional<LogBatch<D>>> found) {
        thread.execute(() -> answer(fetch(slot(sequence)), found));
    }

    private CompletableFuture<Boolean> write(long sequence, String text) {
        String slot = slot(sequence);
        if (sequence <= SLOTS) {
            return map.putIfAbsent(slot, text).thenApply(Objects::isNull);
        }
        Versioned<Long> known = seen.get(slot);
        CompletableFuture<Versioned<Long>> old = known != null && known.value() >= sequence - SLOTS
                ? CompletableFuture.completedFuture(known)
                : fetch(slot).thenApplyAsync(batch -> seen.get(slot), thread);
        return old.thenCompose(held -> held != null && held.value() == sequence - SLOTS
                ? map.replace(slot, held.version(), text)
                : CompletableFuture.completedFuture(false));
    }

    private CompletableFuture<Optional<LogBatch<D>>> fetch(String slot) {
        return map.get(slot).thenApplyAsync(text -> decode(slot, text), thread);
    }

    private Optional<LogBatch<D>> decode(String slot, Versioned<String> text) {
        if (text == null) {
            return Optional.empty();
        }
        LogBatch<D> batch = lastWritten != null && lastWritten.getKey().equals(text.value())
                ? lastWritten.getValue() : reader.apply(text.value());
        seen.merge(slot, new Versioned<>(batch.sequence(), text.version()),
                (one, other) -> one.version() > other.version() ? one : other);
        return Optional.of(batch);
    }

    /** A request that fails has no answer. The log makes it again. */
    private <T> void answer(CompletableFuture<T> request, Consumer<T> receiver) {
        Future<?> unused = request.whenComplete((result, error) -> {
            if (error == null) {
                loop.execute(() -> receiver.accept(result));
            } else {
                LOG.debug("The log's store did not answer", error);
            }
        });
    }

    private static String slot(long sequence) {
        return Long.toString(sequence % SLOTS);
    }
}
