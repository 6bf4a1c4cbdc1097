package org.onosproject.rulebricks.manager.store;

import com.google.common.collect.Iterables;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.store.service.AsyncConsistentMap;
import org.onosproject.store.service.AsyncDistributedLock;
import org.onosproject.store.service.ConsistentMap;
import org.onosproject.store.service.ConsistentMapBuilder;
import org.onosproject.store.service.DistributedLockBuilder;
import org.onosproject.store.service.DistributedPrimitive;
import org.onosproject.store.service.MapEvent;
import org.onosproject.store.service.MapEventListener;
import org.onosproject.store.service.StorageService;
import org.onosproject.store.service.Versioned;

/** One consistent map in memory, with a connection for each node that can be cut. */
public final class FakeStore {
    private final Map<String, Versioned<String>> entries = new HashMap<>();
    private final List<Connection> connections = new ArrayList<>();
    private long version;

    public synchronized Connection connect() {
        connections.add(new Connection());
        return Iterables.getLast(connections);
    }

    public synchronized Versioned<String> stored(String key) {
        return entries.get(key);
    }

    public synchronized Versioned<String> write(String key, String value) {
        Versioned<String> next = value == null ? null : new Versioned<>(value, ++version);
        Versioned<String> old = next == null ? entries.remove(key) : entries.put(key, next);
        connections.stream().filter(connection -> !connection.cut && !connection.deaf).forEach(connection ->
                connection.listeners.forEach(listener -> listener.accept(new MapEvent<>("map", key, next, old))));
        return old;
    }

    private boolean swap(String key, long expected, String value) {
        return entries.containsKey(key) && entries.get(key).version() == expected && write(key, value) != null;
    }

    /** No test here takes a lock. */
    private static final class Locks extends DistributedLockBuilder {
        @Override
        public AsyncDistributedLock build() {
            return null;
        }
    }

    /** A node's way to the map. While it is cut, requests fail and events are lost. */
    public final class Connection {
        private final List<Consumer<MapEvent<String, String>>> listeners = new ArrayList<>();
        private final List<Consumer<DistributedPrimitive.Status>> watchers = new ArrayList<>();
        private boolean cut;
        /** Whether events are lost although requests work, as while Atomix recovers a session. */
        volatile boolean deaf;
        volatile boolean walksEndEarly;
        /** Whether writes fail although reads work, as on a member that has lost its quorum. */
        volatile boolean lacksQuorum;
        final AtomicInteger readings = new AtomicInteger();

        void setCut(boolean now) {
            synchronized (FakeStore.this) {
                cut = now;
            }
            watchers.forEach(watcher -> watcher.accept(
                    now ? DistributedPrimitive.Status.SUSPENDED : DistributedPrimitive.Status.ACTIVE));
        }

        public Onos onos() {
            return new Onos() {
                @Override
                public StorageService storage() {
                    return Connection.this.storage();
                }
            };
        }

        @SuppressWarnings("unchecked")
        StorageService storage() {
            AsyncConsistentMap<String, String> map = proxy(AsyncConsistentMap.class, this::call);
            return proxy(StorageService.class, (name, arguments) -> name.equals("lockBuilder") ? new Locks()
                    : new ConsistentMapBuilder<String, String>() {
                        @Override
                        public ConsistentMap<String, String> build() {
                            throw new UnsupportedOperationException();
                        }

                        @Override
                        public AsyncConsistentMap<String, String> buildAsyncMap() {
                            return map;
                        }
                    });
        }

        @SuppressWarnings("unchecked")
        private Object call(String method, Object[] arguments) {
            synchronized (FakeStore.this) {
                switch (method) {
                    case "name":
                        return "map";
                    case "addStatusChangeListener":
                        return watchers.add((Consumer<DistributedPrimitive.Status>) arguments[0]);
                    case "removeListener":
                        return CompletableFuture.completedFuture(null);
                    case "addListener":
                        listeners.add(event -> ((Executor) arguments[1])
                                .execute(() -> ((MapEventListener<String, String>) arguments[0]).event(event)));
                        return CompletableFuture.completedFuture(null);
                    default:
                        return cut || (lacksQuorum && method.matches("putIfAbsent|replace|remove"))
                                ? CompletableFuture.failedFuture(new TimeoutException())
                                : CompletableFuture.completedFuture(request(method, arguments));
                }
            }
        }

        private Object request(String method, Object[] arguments) {
            switch (method) {
                case "entrySet":
                    readings.incrementAndGet();
                    return walksEndEarly ? Set.of() : Map.copyOf(entries).entrySet();
                case "get":
                    return entries.get((String) arguments[0]);
                case "putIfAbsent":
                    String key = (String) arguments[0];
                    return entries.containsKey(key) ? entries.get(key) : write(key, (String) arguments[1]);
                case "replace":
                    return swap((String) arguments[0], (Long) arguments[1], (String) arguments[2]);
                case "remove":
                    return swap((String) arguments[0], (Long) arguments[1], null);
                default:
                    return null;
            }
        }

        private <T> T proxy(Class<T> type, BiFunction<String, Object[], Object> calls) {
            return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type},
                    (self, method, arguments) -> calls.apply(method.getName(), arguments)));
        }
    }
}
