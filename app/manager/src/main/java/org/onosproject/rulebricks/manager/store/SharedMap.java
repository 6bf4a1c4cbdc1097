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
import java.util.function.Function;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.store.service.Versioned;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Running state that one node decides and all nodes know, such as verdicts. A write takes effect on this node at once
 * and reaches the store behind it, so that failover waits for no consensus. Use it on the loop only.
 */
public final class SharedMap<T> {
    private static final Logger LOG = LoggerFactory.getLogger(SharedMap.class);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int FORMAT = 1;
    private static final Duration RETRY = Duration.ofSeconds(1);

    private final Loop loop;
    private final Mirror<T> mirror;
    private final Function<T, JsonNode> writer;
    private final Map<String, T> values = new HashMap<>();
    /** Keys whose value here is ahead of the store. Each has one write under way. */
    private final Set<String> ahead = new HashSet<>();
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
        Optional<T> stored = mirror.get(key).map(Versioned::value);
        if (!ahead.contains(key) && !stored.equals(get(key))) {
            set(key, stored);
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
        loop.aside(() -> send(key, value).whenComplete((done, error) -> {
            if (error == null) {
                loop.execute(() -> published(key, value));
            } else {
                LOG.debug("Could not publish {}; will try again", key, error);
                loop.after(RETRY, () -> publish(key));
            }
        }));
    }

    private CompletableFuture<Void> send(String key, Optional<T> value) {
        if (value.isPresent()) {
            return mirror.map().putAndGet(key, wrap(writer.apply(value.get())))
                    .thenAccept(written -> mirror.accept(key, value.get(), written.version()));
        }
        return mirror.map().remove(key).thenAccept(old -> {
            if (old != null) {
                mirror.acceptRemoval(key, old.version());
            }
        });
    }

    private void published(String key, Optional<T> value) {
        if (get(key).equals(value)) {
            ahead.remove(key);
            follow(key);
        } else {
            publish(key);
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
