package org.onosproject.rulebricks.manager.transition;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Ordering;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.onosproject.rulebricks.core.transition.Connection;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.store.SharedMap;

/**
 * The pins of all services. They are stored, because ONOS's flow store is not: after a restart it would clear them off
 * the switches. Every node follows them, so that a connection can enter at any ingress switch.
 *
 * <p>A service's owner stores all its pins as one value, the <i>ledger</i>. Another node that makes a pin lists it in a
 * <i>proposal</i> for a while, for the owner to adopt. Both are written a few times a second at most, however many
 * connections there are.
 */
public final class Pins {
    private static final Duration LEAST_PAUSE = Duration.ofMillis(100);
    /** A long list is written less often, so that writing takes a bounded part of the node's time. */
    private static final Duration PAUSE_PER_PIN = Duration.ofNanos(50_000);
    /** The time that the owner has to take a new pin into its ledger. */
    private static final Duration ADOPTION = Duration.ofSeconds(10);

    private final Loop loop;
    private final Predicate<String> keeper;
    private final Predicate<String> inTouch;
    /** Ledgers under the service's name, and proposals under that, a space and {@link #self}. */
    private final SharedMap<Set<Pin>> shared;
    private final String self = UUID.randomUUID().toString();
    private final Map<String, Map<Connection, Pin>> byService = new HashMap<>();
    /** When this node learnt of each pin that is younger than {@link #ADOPTION}. */
    private final Map<Pin, Instant> young = new HashMap<>();
    private final Set<Pin> proposed = new HashSet<>();
    /** The services that have just been written, and whether they have changed since. */
    private final Map<String, Boolean> pausing = new HashMap<>();
    private BiConsumer<Optional<Pin>, Optional<Pin>> listener;

    /** Pins of a deleted service fall to the leader. */
    Pins(Onos onos, Loop loop, Network network) {
        this(onos, loop,
                name -> network.catalog().spec(name).map(network.layout()::isOwner)
                        .orElseGet(network.fabric()::isLeader),
                name -> network.catalog().spec(name).flatMap(network.layout()::home).isPresent());
    }

    /** The predicates say whether this node keeps a service's ledger, and whether any node can. */
    Pins(Onos onos, Loop loop, Predicate<String> keeper, Predicate<String> inTouch) {
        this.loop = loop;
        this.keeper = keeper;
        this.inTouch = inTouch;
        shared = new SharedMap<>(onos, loop, "pins", Pin::readAll, Pin::writeAll);
    }

    /** The listener hears of each change of a connection's pin, with the pin before and after. */
    void start(BiConsumer<Optional<Pin>, Optional<Pin>> changes) {
        listener = changes;
        shared.listen((key, before, after) -> {
            Set<Pin> old = before.orElse(Set.of());
            Set<Pin> current = after.orElse(Set.of());
            Sets.difference(old, current).stream().filter(pin -> pin.service().equals(key)).forEach(this::unlisted);
            Sets.difference(current, old).forEach(this::remember);
        });
    }

    void close() {
        shared.close();
    }

    /** Takes in a pin that this node has decided on, and lets the others know. */
    void add(Pin pin) {
        remember(pin);
        if (!keepsLedger(pin.service())) {
            proposed.add(pin);
            changed(pin.service());
        }
    }

    /** Takes in a pin that the other nodes learn of anyway. It may be repeated. */
    public void remember(Pin pin) {
        Pin before = byService.computeIfAbsent(pin.service(), name -> new HashMap<>()).put(pin.connection(), pin);
        if (!pin.equals(before)) {
            young.put(pin, Instant.now());
            listener.accept(Optional.ofNullable(before), Optional.of(pin));
            changed(pin.service());
        }
    }

    /** On the service's owner this ends the pin everywhere, and on another node only there. */
    public void forget(Pin pin) {
        if (get(pin.service(), pin.connection()).equals(Optional.of(pin))) {
            byService.get(pin.service()).remove(pin.connection());
            byService.remove(pin.service(), Map.of());
            proposed.remove(pin);
            listener.accept(Optional.of(pin), Optional.empty());
            changed(pin.service());
        }
    }

    public Optional<Pin> get(String service, Connection connection) {
        return Optional.ofNullable(byService.getOrDefault(service, Map.of()).get(connection));
    }

    int count(String service) {
        return byService.getOrDefault(service, Map.of()).size();
    }

    List<Pin> of(String service) {
        return List.copyOf(byService.getOrDefault(service, Map.of()).values());
    }

    /** The services that have pins. */
    Set<String> services() {
        return Set.copyOf(byService.keySet());
    }

    /** Whether this node is the one that ends a service's pins. */
    boolean keepsLedger(String service) {
        return keeper.test(service);
    }

    /** Brings the ledgers and this node's own knowledge together, as after a change of owner. */
    void audit() {
        Instant old = Instant.now().minus(ADOPTION);
        young.values().removeIf(old::isAfter);
        proposed.retainAll(young.keySet());
        for (String service : services()) {
            Set<Pin> ledger = shared.get(service).orElse(Set.of());
            if (!keepsLedger(service) && inTouch.test(service)) {
                of(service).stream().filter(pin -> !ledger.contains(pin) && !young.containsKey(pin))
                        .forEach(this::forget);
            }
            changed(service);
        }
        // A node that has died leaves its last proposal behind.
        shared.all().entrySet().stream()
                .filter(list -> list.getKey().contains(" ") && list.getValue().stream()
                        .allMatch(pin -> keepsLedger(pin.service()) && !young.containsKey(pin)))
                .map(Map.Entry::getKey).collect(toImmutableSet()).forEach(shared::remove);
    }

    /** The last owner's ledger may overtake the first of a new one, and knows nothing of its pins. */
    private void unlisted(Pin pin) {
        if (young.containsKey(pin) && keepsLedger(pin.service())) {
            changed(pin.service());
        } else {
            forget(pin);
        }
    }

    private void changed(String service) {
        if (pausing.put(service, true) == null) {
            loop.execute(() -> write(service));
        }
    }

    private void write(String service) {
        if (!pausing.get(service)) {
            pausing.remove(service);
            return;
        }
        pausing.put(service, false);
        loop.after(Ordering.natural().max(LEAST_PAUSE, PAUSE_PER_PIN.multipliedBy(count(service))),
                () -> write(service));
        if (keepsLedger(service)) {
            store(service, ImmutableSet.copyOf(of(service)));
        }
        store(service + " " + self, ImmutableSet.copyOf(Sets.filter(proposed, pin -> pin.service().equals(service))));
    }

    private void store(String key, Set<Pin> pins) {
        if (pins.isEmpty()) {
            shared.remove(key);
        } else {
            shared.put(key, pins);
        }
    }
}
