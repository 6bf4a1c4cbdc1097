package org.onosproject.rulebricks.manager.store;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Lists;
import com.google.common.collect.Ordering;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.onlab.util.Tools;
import org.onosproject.store.service.AsyncConsistentMap;
import org.onosproject.store.service.DistributedPrimitive;
import org.onosproject.store.service.MapEvent;
import org.onosproject.store.service.MapEventListener;
import org.onosproject.store.service.StorageService;
import org.onosproject.store.service.Versioned;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A consistent map of JSON texts, with a decoded copy on this node that the map's events keep fresh. Reading the copy
 * makes no remote call, and is safe on any thread. A key's version never goes back, whatever the order of arrival.
 *
 * <p>Events that a node misses while it is out of touch are never sent again, and Atomix does not say when they flow
 * again. So after an outage the whole map is read anew several times, ever more seldom, and at last once a minute.
 */
final class Mirror<T> {
    private static final Logger LOG = LoggerFactory.getLogger(Mirror.class);
    private static final Duration FIRST_READ_TIME = Duration.ofMinutes(1);
    private static final Duration TIME_PER_KEY = Duration.ofMillis(5);
    private static final Duration PULSE = Duration.ofSeconds(2);
    private static final long NO_VERSION = Long.MAX_VALUE;
    private static final Duration AGAIN = Duration.ofSeconds(2);
    private static final Duration SELDOM = Duration.ofMinutes(1);

    private final AsyncConsistentMap<String, String> map;
    private final Function<String, T> decoder;
    private final Consumer<String> onChange;
    private final Map<String, Versioned<T>> copy = new ConcurrentHashMap<>();
    private final Map<String, String> unreadable = new ConcurrentHashMap<>();
    /** The last version of removed keys, kept while an answer to an earlier write could still bring one back. */
    private final Cache<String, Long> removed = CacheBuilder.newBuilder().expireAfterWrite(1, TimeUnit.MINUTES).build();
    private final ScheduledExecutorService events;
    private final ExecutorService walkers = new ThreadPoolExecutor(0, Integer.MAX_VALUE, 0, TimeUnit.SECONDS,
            new SynchronousQueue<>(), Tools.groupedThreads("onos/rulebricks", "store-walk"));
    private final MapEventListener<String, String> listener;
    private final Consumer<DistributedPrimitive.Status> statusListener;
    private final AtomicInteger doubts = new AtomicInteger();
    /** How many of the doubts the last complete reading has settled. */
    private volatile int settled;

    /** The consumer hears of each key that changes, under the mirror's lock, so it must only hand the key on. */
    Mirror(StorageService storage, String name, Function<String, T> decoder, Consumer<String> onChange) {
        this.decoder = decoder;
        this.onChange = onChange;
        this.listener = this::receive;
        this.statusListener = status -> doubt();
        this.events = new ScheduledThreadPoolExecutor(
                1, Tools.groupedThreads("onos/rulebricks", "store-" + name), new ThreadPoolExecutor.DiscardPolicy());
        this.map = TextSerializer.map(storage, name);
    }

    /** Returns once the copy holds all that the map does. */
    void open() {
        map.addStatusChangeListener(statusListener);
        try {
            map.addListener(listener, events).join();
            readAll(FIRST_READ_TIME);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        watch();
        later(SELDOM, () -> settle(0, SELDOM));
    }

    void close() {
        map.removeStatusChangeListener(statusListener);
        Future<?> unused = map.removeListener(listener).whenComplete((done, error) -> events.shutdownNow());
    }

    AsyncConsistentMap<String, String> map() {
        return map;
    }

    boolean isStale() {
        return settled != doubts.get();
    }

    /** Marks the copy as stale, until the whole map has been read again. */
    void doubt() {
        int doubt = doubts.incrementAndGet();
        events.execute(() -> settle(doubt, AGAIN));
    }

    /** Takes in all that the map holds, and drops what it no longer does. It blocks. */
    void readAgain() {
        readAll(Answers.READ_TIME.plus(TIME_PER_KEY.multipliedBy(copy.size())));
    }

    private void readAll(Duration patience) {
        Map<String, Versioned<T>> gone = new HashMap<>(copy);
        Set<String> mended = new HashSet<>(unreadable.keySet());
        // The set is a view, and only walking it asks the store.
        for (Map.Entry<String, Versioned<String>> entry
                : Answers.toRead(map.entrySet().thenApplyAsync(Lists::newArrayList, walkers), patience)) {
            accept(entry.getKey(), entry.getValue());
            gone.remove(entry.getKey());
            mended.remove(entry.getKey());
        }
        // The walk ends early, and without an error, if its session expires.
        gone.forEach((key, known) -> Optional.ofNullable(Answers.toRead(map.get(key), patience))
                .ifPresentOrElse(text -> accept(key, text), () -> acceptRemoval(key, known.version())));
        unreadable.keySet().removeAll(mended);
    }

    Optional<Versioned<T>> get(String key) {
        return Optional.ofNullable(copy.get(key));
    }

    Map<String, Versioned<T>> all() {
        return Collections.unmodifiableMap(copy);
    }

    /** The keys whose text could not be decoded, with the reason. Their text is left as it is. */
    Map<String, String> unreadable() {
        return Collections.unmodifiableMap(unreadable);
    }

    /** Takes in what the map was seen to hold. */
    void accept(String key, Versioned<String> text) {
        if (isNews(key, text.version())) {
            try {
                accept(key, decoder.apply(text.value()), text.version());
            } catch (RuntimeException e) {
                LOG.warn("Cannot read {} in {}: {}", key, map.name(), e.getMessage());
                acceptRemoval(key, text.version() - 1);
                unreadable.put(key, String.valueOf(e.getMessage()));
            }
        }
    }

    /** Takes in a value that this node wrote, without waiting for its event. */
    synchronized void accept(String key, T value, long version) {
        if (isNews(key, version)) {
            copy.put(key, new Versioned<>(value, version));
            unreadable.remove(key);
            onChange.accept(key);
        }
    }

    /** Takes in the removal of a key's version, and so of any before it. */
    synchronized void acceptRemoval(String key, long version) {
        removed.asMap().merge(key, version, Math::max);
        unreadable.remove(key);
        if (get(key).filter(known -> known.version() <= version).isPresent()) {
            copy.remove(key);
            onChange.accept(key);
        }
    }

    /** Asks the store for a sign of life again and again, since Atomix takes half a minute to report a cut cable. */
    private void watch() {
        Future<?> unused = pulse().orTimeout(Answers.READ_TIME.toMillis(), TimeUnit.MILLISECONDS)
                .whenComplete((done, error) -> {
                    if (error != null && !isStale()) {
                        doubt();
                    }
                    later(PULSE, this::watch);
                });
    }

    /**
     * A read of every partition, and a write to any one. A member goes on answering reads without its quorum, so only
     * the write shows that there is one. It changes nothing, since no entry has that version.
     */
    private CompletableFuture<?> pulse() {
        return map.size().thenCompose(size -> map.remove(Long.toString(System.nanoTime()), NO_VERSION));
    }

    private void settle(int doubt, Duration pause) {
        if (doubt != doubts.get()) {
            return;
        }
        try {
            Answers.toRead(pulse());
            readAgain();
            settled = doubt;
            later(pause, () -> settle(doubt, Ordering.natural().min(SELDOM, pause.multipliedBy(2))));
        } catch (RuntimeException e) {
            LOG.debug("Cannot read {} yet", map.name(), e);
            later(AGAIN, () -> settle(doubt, pause));
        }
    }

    private void later(Duration pause, Runnable task) {
        Future<?> unused = events.schedule(task, pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    private boolean isNews(String key, long version) {
        return version > get(key).map(Versioned::version).orElse(-1L)
                && version > removed.asMap().getOrDefault(key, -1L);
    }

    private void receive(MapEvent<String, String> event) {
        if (event.newValue() == null) {
            acceptRemoval(event.key(), event.oldValue().version());
        } else {
            accept(event.key(), event.newValue());
        }
    }
}
