package org.onosproject.rulebricks.manager.path;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.onosproject.net.HostId;
import org.onosproject.net.intent.HostToHostIntent;
import org.onosproject.net.intent.Intent;
import org.onosproject.net.intent.IntentState;
import org.onosproject.net.intent.Key;
import org.onosproject.rulebricks.manager.flow.PartName;
import org.onosproject.rulebricks.manager.network.Fabric;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.platform.Onos;

/** Keeps the app's intents. Every node works out which there should be, and the leader submits them. */
public final class Paths {
    private static final Set<IntentState> DEALT_WITH =
            EnumSet.of(IntentState.INSTALLED, IntentState.FAILED, IntentState.CORRUPT);

    private final Onos onos;
    private final Fabric fabric;
    private final Routes routes;
    private final Map<PartName, Set<Key>> keys = new HashMap<>();
    private final Map<Key, Route> wanted = new HashMap<>();
    /** The routes whose intents have not been seen to be dealt with. */
    private final Set<Key> pending = new HashSet<>();
    /** The routes, as they were, whose intents are losing rules. A switch that does not answer holds up no other. */
    private final Cache<Key, Route> shrinking =
            CacheBuilder.newBuilder().expireAfterWrite(5, TimeUnit.SECONDS).build();
    private final Set<Key> deferred = new HashSet<>();
    private final Set<Key> refused = new LinkedHashSet<>();

    /** It asks the store, so it is not made on the loop. */
    public Paths(Onos onos, Network network) {
        this.onos = onos;
        this.fabric = network.fabric();
        this.routes = new Routes(network);
        // A node's first intent waits, without a limit, for the store to give it a million ids. Let it be this one.
        Intent unused = HostToHostIntent.builder().appId(onos.appId()).one(HostId.NONE).two(HostId.NONE).build();
    }

    /** Works out one part's routes again. */
    public void refresh(PartName part) {
        Set<Key> now = new HashSet<>();
        List<Key> changed = new ArrayList<>();
        routes.of(part).forEach((name, route) -> {
            Key key = Key.of(name, onos.appId());
            now.add(key);
            Route old = wanted.put(key, route);
            if (!route.equals(old)) {
                pending.add(key);
                changed.add(key);
                if (old != null && !(old.mayShareRulesWith(route) && route.from().containsAll(old.from()))) {
                    shrinking.put(key, old);
                }
            }
        });
        Set<Key> before = now.isEmpty() ? keys.remove(part) : keys.put(part, now);
        for (Key gone : Sets.difference(before == null ? Set.of() : before, now)) {
            shrinking.put(gone, wanted.remove(gone));
            pending.remove(gone);
            Optional.ofNullable(onos.intents().getIntent(gone)).filter(intent -> fabric.isLeader())
                    .ifPresent(this::retire);
        }
        changed.forEach(this::submit);
    }

    /** Submits the routes that no longer have to wait for another to go. To be called every second. */
    public void tick() {
        shrinking.asMap().keySet().removeIf(this::hasShrunk);
        List<Key> due = List.copyOf(Sets.intersection(deferred, wanted.keySet()));
        deferred.clear();
        due.forEach(this::submit);
    }

    /** Whether ONOS has installed every intent, or failed to. It retries those by itself. */
    public boolean isSettled() {
        pending.removeIf(key -> isSubmitted(key) && DEALT_WITH.contains(onos.intents().getIntentState(key)));
        return pending.isEmpty();
    }

    /** The intents with a rule that some switch has refused, as of the last audit. */
    public Set<Key> refused() {
        return Collections.unmodifiableSet(refused);
    }

    /** The intents that are wanted as they are, and that ONOS takes for installed. */
    Stream<Key> installed() {
        return wanted.keySet().stream()
                .filter(key -> isSubmitted(key) && onos.intents().getIntentState(key) == IntentState.INSTALLED);
    }

    /** Repairs what a former leader left undone, or someone else changed. */
    public void audit() {
        wanted.keySet().forEach(this::submit);
        refused.removeIf(key -> !wanted.containsKey(key)
                || onos.intents().getIntentState(key) == IntentState.INSTALLED);
        refused.addAll(Sets.filter(wanted.keySet(), key -> onos.intents().getIntentState(key) == IntentState.CORRUPT));
        // Just after a start, the links are not all known, and so not all the routes.
        if (fabric.isLeader() && !fabric.isDiscovering()) {
            own(onos).stream().filter(intent -> !wanted.containsKey(intent.key())).forEach(this::retire);
        }
    }

    /** Withdraws and purges all the app's intents, and says whether they were gone already. */
    public boolean retireAll() {
        List<Intent> left = own(onos);
        left.forEach(this::retire);
        return left.isEmpty();
    }

    private static List<Intent> own(Onos onos) {
        return Streams.stream(onos.intents().getIntents()).filter(intent -> intent.appId().equals(onos.appId()))
                .collect(toImmutableList());
    }

    private boolean isSubmitted(Key key) {
        return wanted.get(key).isCarriedBy(onos.intents().getIntent(key));
    }

    private void submit(Key key) {
        if (fabric.isLeader() && (!isSubmitted(key) || isLeaving(key) || isPending(key))) {
            if (mustWait(key)) {
                deferred.add(key);
            } else {
                onos.intents().submit(wanted.get(key).toIntent(key, onos.appId()));
            }
        }
    }

    /**
     * ONOS keeps no count of the intents that need a rule. So a route that takes over from another, as under a new key,
     * waits until that one has taken its rules away.
     */
    private boolean mustWait(Key key) {
        Map<Key, Route> going = shrinking.asMap();
        return !going.containsKey(key) && going.values().stream().anyMatch(wanted.get(key)::mayShareRulesWith);
    }

    private boolean hasShrunk(Key key) {
        IntentState state = onos.intents().getIntentState(key);
        return wanted.containsKey(key) ? isSubmitted(key) && DEALT_WITH.contains(state)
                : state == null || state == IntentState.WITHDRAWN;
    }

    /** Whether another request for the key waits in ONOS, which would overtake what the store shows. */
    private boolean isPending(Key key) {
        return pending.contains(key)
                && Streams.stream(onos.intents().getPending()).anyMatch(intent -> intent.key().equals(key));
    }

    private boolean isLeaving(Key key) {
        return EnumSet.of(IntentState.WITHDRAW_REQ, IntentState.WITHDRAWING, IntentState.WITHDRAWN,
                IntentState.PURGE_REQ).contains(onos.intents().getIntentState(key));
    }

    /** Takes an intent one step towards being gone. */
    private void retire(Intent intent) {
        if (onos.intents().getIntentState(intent.key()) == IntentState.WITHDRAWN) {
            onos.intents().purge(intent);
        } else if (!isLeaving(intent.key())) {
            onos.intents().withdraw(intent);
        }
    }
}
