package org.onosproject.rulebricks.manager.store;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.store.service.Versioned;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Running state that one node decides and all nodes know, such as verdicts. A write takes effect on this node at once
 * and reaches the store behind it, so that failover waits for no consensus. Use it on the loop only.
 *
 * <p>A write reaches the store only over the version that it was made from. Otherwise the store's value stands, so a
 * node that was cut off or paused cannot bring an old decision back.
 */
public final class SharedMap<T> {
    private static final Logger LOG = LoggerFactory.getLogger(SharedMap.class);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int FORMAT = 1;
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration TOO_LARGE_RETRY = Duration.ofSeconds(10);

    private final Loop loop;
    private final Mirror<T> mirror;
    private final Function<T, JsonNode> writer;
    private final Map<String, T> values = new HashMap<>();
    /** Keys whose value here is ahead of the store. Each has one write under way. */
    private final Set<String> ahead = new HashSet<>();
    /** The stored version that each value here is, or was made from. */
    private final Map<String, Long> versions = new HashMap<>();
    private final List<Listener<T>> listeners = new ArrayList<>();

    /** Blocks until the stored values are loaded, so it is called before the loop has work. */
    public SharedMap(Onos onos, Loop loop, String name, Function<JsonNode, T> reader, Function<T, JsonNode> writer) {
        this.loop = loop;
        this.writer = writer;
        this.mirror = new Mirror<>(onos.storage(), name, text -> reader.apply(unwrap(text)),
                key -> loop.execute(() -> follow(key)));
        mirror.open();
    }

    public void close() {
        mirror.close();
    }

    /** Adds a listener, and tells it of the values that are there already. */
    public void listen(Listener<T> listener) {
        listeners.add(listener);
        Map.copyOf(values).forEach((key, value) -> listener.changed(key, Optional.empty(), Optional.of(value)));
    }

    public Optional<T> get(String key) {
        return Optional.ofNullable(values.get(key));
    }

    public Map<String, T> all() {
        return Collections.unmodifiableMap(values);
    }

    /** Keeps this very value. It is published, and listeners hear of it, only if it differs from the last. */
    public void put(String key, T value) {
        write(key, Optional.of(value));
    }

    public void remove(String key) {
        write(key, Optional.empty());
    }

    private void write(String key, Optional<T> value) {
        if (set(key, value) && ahead.add(key)) {
            publish(key);
        }
    }

    private void follow(String key) {
        if (!ahead.contains(key)) {
            Optional<Versioned<T>> stored = mirror.get(key);
            versions.compute(key, (same, old) -> stored.map(Versioned::version).orElse(null));
            if (!stored.map(Versioned::value).equals(get(key))) {
                set(key, stored.map(Versioned::value));
            }
        }
    }

    private boolean set(String key, Optional<T> value) {
        Optional<T> before = Optional.ofNullable(value.isPresent() ? values.put(key, value.get()) : values.remove(key));
        if (before.equals(value)) {
            return false;
        }
        listeners.forEach(listener -> listener.changed(key, before, value));
        return true;
    }

    private void publish(String key) {
        Optional<T> value = get(key);
        Optional<Long> base = Optional.ofNullable(versions.get(key));
        loop.aside(() -> {
            Optional<String> text = value.map(writer).map(SharedMap::wrap);
            if (text.map(TextSerializer::fits).orElse(true)) {
                send(key, value, text, base);
            } else {
                LOG.warn("{} in {} is too large to store, so other nodes do not learn of it", key, mirror.map().name());
                loop.after(TOO_LARGE_RETRY, () -> publishUnlessOvertaken(key, base));
            }
        });
    }

    private void publishUnlessOvertaken(String key, Optional<Long> base) {
        if (mirror.get(key).map(Versioned::version).equals(base)) {
            publish(key);
        } else {
            ahead.remove(key);
            follow(key);
        }
    }

    /** Repeats the very same write until the store answers, since one that timed out may have taken effect. */
    private void send(String key, Optional<T> value, Optional<String> text, Optional<Long> base) {
        CompletableFuture<Versioned<String>> after = swap(key, text, base).thenCompose(done -> mirror.map().get(key));
        Future<?> unused = after.whenComplete((now, error) -> {
            if (error != null) {
                LOG.debug("Could not publish {}; will try again", key, error);
                loop.after(RETRY, () -> loop.aside(() -> send(key, value, text, base)));
                return;
            }
            Optional<Versioned<String>> stored = Optional.ofNullable(now);
            boolean stands = stored.map(Versioned::value).equals(text);
            if (stored.isEmpty()) {
                base.ifPresent(version -> mirror.acceptRemoval(key, version));
            } else if (stands) {
                mirror.accept(key, value.orElseThrow(), now.version());
            } else {
                mirror.accept(key, now);
                if (mirror.unreadable().containsKey(key)) {
                    // Running state can be worked out again, so what cannot be read does not stand.
                    send(key, value, text, Optional.of(now.version()));
                    return;
                }
            }
            loop.execute(() -> published(key, value, stands, stored.map(Versioned::version)));
        });
    }

    private CompletableFuture<?> swap(String key, Optional<String> text, Optional<Long> base) {
        if (base.isEmpty()) {
            return text.isEmpty() ? CompletableFuture.completedFuture(null) : mirror.map().putIfAbsent(key, text.get());
        }
        return text.isEmpty() ? mirror.map().remove(key, base.get().longValue())
                : mirror.map().replace(key, base.get().longValue(), text.get());
    }

    private void published(String key, Optional<T> value, boolean stands, Optional<Long> version) {
        if (stands && !get(key).equals(value)) {
            versions.compute(key, (same, old) -> version.orElse(null));
            publish(key);
        } else {
            ahead.remove(key);
            follow(key);
        }
    }

    private static String wrap(JsonNode value) {
        return JSON.createObjectNode().put("format", FORMAT).set("value", value).toString();
    }

    private static JsonNode unwrap(String text) {
        try {
            JsonNode json = JSON.readTree(text);
            checkArgument(json.path("format").asInt() == FORMAT, "format %s is not known", json.path("format"));
            return json.required("value");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Hears of changes on the loop, whichever node made them. */
    public interface Listener<T> {
        void changed(String key, Optional<T> before, Optional<T> after);
    }
}
