package org.onosproject.rulebricks.manager.cluster;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.rulebricks.core.service.Consistency;
import org.onosproject.rulebricks.manager.flow.Batch;
import org.onosproject.rulebricks.manager.flow.RuleSender;
import org.onosproject.rulebricks.manager.flow.TableSender;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.rules.Selectors;
import org.onosproject.rulebricks.manager.tap.Bundle;
import org.onosproject.rulebricks.manager.tap.Outcome;
import org.onosproject.rulebricks.manager.tap.Tap;

/** This node's taps, and what each switch can therefore be promised. It is used on the loop. */
public final class Taps {
    private static final int REFUSALS_KEPT = 4096;

    private final Loop loop;
    private final Network network;
    private final RuleSender flows;
    private final Map<DeviceId, Tap> attached = new HashMap<>();
    /** Why a switch gets no bundles, where its tap does not tell. It holds until the next tap. */
    private final Map<DeviceId, String> faults = new HashMap<>();
    private final Set<Tap> claimed = new HashSet<>();
    private final Cache<FlowId, String> refusals = CacheBuilder.newBuilder().maximumSize(REFUSALS_KEPT).build();
    private final List<Consumer<DeviceId>> listeners = new ArrayList<>();

    public Taps(Onos onos, Loop loop, Network network) {
        this.loop = loop;
        this.network = network;
        this.flows = RuleSender.asMaster(onos, loop, "rules");
    }

    /** The listener hears of each switch that gains or loses its bundles. */
    public void listen(Consumer<DeviceId> listener) {
        listeners.add(listener);
    }

    public TableSender sender(DeviceId device) {
        return new BundleSender(device, this, network.catalog(), flows);
    }

    /** Sends the pins that no batch of the log carries, as after a restart, so that they too idle out in the switch. */
    public RuleSender pinSender() {
        return (batch, answer) -> {
            Map<FlowId, Integer> idleTimes = idleTimes(batch.puts());
            Optional<Tap> tap = batch.puts().stream().findAny().flatMap(rule -> withBundles(rule.deviceId()));
            if (tap.isEmpty() || idleTimes.values().stream().allMatch(seconds -> seconds == 0)) {
                flows.send(batch, answer);
                return;
            }
            if (!batch.removals().isEmpty()) {
                flows.send(Batch.of(List.of(), batch.removals()), refused -> { });
            }
            commit(tap.get(), Bundle.of(idleTimes), Batch.of(batch.puts(), List.of()), outcome -> answer.accept(
                    outcome.type() == Outcome.Type.REFUSED ? Set.copyOf(batch.puts()) : Set.of()));
        };
    }

    /** Applies a batch through ONOS, as part of a bundle. The outcome comes on the loop. */
    void commit(Tap tap, Bundle bundle, Batch batch, Consumer<Outcome> outcome) {
        Runnable sent = tap.begin(bundle, result -> loop.execute(() -> outcome.accept(result)));
        if (bundle.rules().isEmpty()) {
            sent.run();
        } else {
            // ONOS refuses a batch only if it has no master or connection for it. A table's update must then lapse.
            flows.send(batch, refused -> {
                if (refused.isEmpty() || !bundle.updatesTable()) {
                    sent.run();
                }
            });
        }
    }

    void claimTables(DeviceId device, Consumer<List<FlowRule>> found) {
        withBundles(device).ifPresent(tap -> {
            claimed.add(tap);
            tap.claimTables(found);
        });
    }

    boolean wasClaimed(DeviceId device) {
        return withBundles(device).filter(claimed::contains).isPresent();
    }

    /** A pin at one of several ingress switches must stay while its connection enters by another, so it gets none. */
    Map<FlowId, Integer> idleTimes(Collection<FlowRule> pins) {
        return pins.stream().collect(Collectors.toMap(FlowRule::id, this::idleTime, Math::max));
    }

    private int idleTime(FlowRule pin) {
        return network.catalog().at(Selectors.frontOf(pin))
                .filter(service -> service.consistency() == Consistency.EXACTLY_ONCE
                        && network.layout().ingress(service).size() == 1)
                .map(service -> service.transition().idleSeconds()).orElse(0);
    }

    Collection<Tap> all() {
        return attached.values();
    }

    /** Any thread may call this. */
    void refused(FlowId rule, String cause) {
        refusals.put(rule, cause);
    }

    Optional<String> refusal(FlowRule rule) {
        return Optional.ofNullable(refusals.getIfPresent(rule.id()));
    }

    private Optional<Tap> any(DeviceId device) {
        return Optional.ofNullable(attached.get(device));
    }

    Optional<Tap> withBundles(DeviceId device) {
        return any(device).filter(tap -> lack(device).isEmpty());
    }

    void attached(Tap tap) {
        attached.put(tap.device(), tap);
        faults.remove(tap.device());
        changed(tap.device());
    }

    void detached(Tap tap) {
        claimed.remove(tap);
        if (attached.remove(tap.device(), tap)) {
            faults.remove(tap.device());
            changed(tap.device());
        }
    }

    void giveUp(DeviceId device, String reason) {
        faults.put(device, reason);
        any(device).ifPresent(tap -> {
            tap.releaseTables();
            tap.holdPolls(false);
        });
        changed(device);
    }

    /** Why a switch gets no bundles, if it gets none. */
    Optional<String> lack(DeviceId device) {
        if (faults.containsKey(device) || !attached.containsKey(device)) {
            return Optional.of(faults.getOrDefault(device, "no tap is attached"));
        }
        return attached.get(device).hasBundles() ? Optional.empty() : Optional.of("bundles need OpenFlow 1.4");
    }

    private void changed(DeviceId device) {
        listeners.forEach(listener -> listener.accept(device));
    }
}
