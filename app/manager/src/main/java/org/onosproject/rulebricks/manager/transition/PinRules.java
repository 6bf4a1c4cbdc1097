package org.onosproject.rulebricks.manager.transition;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.rulebricks.manager.flow.Batch;
import org.onosproject.rulebricks.manager.flow.RuleSender;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.rules.Pipeline;
import org.onosproject.rulebricks.manager.rules.Selectors;
import org.onosproject.rulebricks.manager.rules.ServiceRules;
import org.onosproject.rulebricks.manager.rules.Wanted;

/**
 * Keeps the pins on the ingress switches that this node is the master of.
 *
 * <p>The rules are permanent. An idle timeout would be emulated by ONOS for each switch alone, and so would take a pin
 * off the switches that its connection has not entered by yet.
 */
public final class PinRules {
    /** ONOS may never call back. */
    private static final Duration ANSWER_TIME = Duration.ofSeconds(1);

    private final Onos onos;
    private final Loop loop;
    private final Network network;
    private final Pins pins;
    private final ServiceRules serviceRules;
    private final RuleSender sender;
    private final Consumer<Pin> onRefused;
    /** What to do with each place at the end of this turn of the loop: put a pin there, or clear it. */
    private final Map<DeviceId, Map<FlowRule, Optional<Pin>>> due = new HashMap<>();
    /** The rules that were sent for each pin. Its service may be gone by the time that they are to be removed. */
    private final Map<Pin, Set<FlowRule>> sent = new HashMap<>();
    /** The pins that a switch has yet to confirm, with what waits for that. */
    private final Map<Pin, List<Runnable>> unconfirmed = new HashMap<>();

    PinRules(Onos onos, Loop loop, Network network, Pins pins, Consumer<Pin> onRefused) {
        this.onos = onos;
        this.loop = loop;
        this.network = network;
        this.pins = pins;
        this.serviceRules = new ServiceRules(network);
        this.sender = RuleSender.through(onos.flows());
        this.onRefused = onRefused;
    }

    /** Empty if the switch is no ingress of the pin's service, or the replica has not been found. */
    public Optional<FlowRule> rule(Pin pin, DeviceId device) {
        return network.catalog().spec(pin.service())
                .filter(service -> network.layout().ingress(service).contains(device))
                .flatMap(service -> service.replica(pin.replica())
                        .flatMap(replica -> serviceRules.toReplica(new Wanted(onos.appId(), device), service, replica))
                        .map(actions -> Pipeline.rule(onos.appId(), device, Pipeline.CLASSIFY, Pipeline.PIN,
                                Selectors.brick(Endpoint.of(service), pin.rule()), actions).makePermanent().build()));
    }

    void changed(Optional<Pin> before, Optional<Pin> after) {
        before.ifPresent(unconfirmed::remove);
        before.map(sent::remove).ifPresent(rules -> rules.stream()
                .filter(rule -> network.fabric().isLocal(rule.deviceId()))
                .forEach(rule -> queue(rule, Optional.empty())));
        after.ifPresent(pin -> network.fabric().localSwitches()
                .forEach(device -> rule(pin, device).ifPresent(rule -> put(pin, rule))));
    }

    /** Runs a task once the switch has answered for a pin, or at once if it has. */
    void whenInstalled(Pin pin, Runnable task) {
        if (unconfirmed.containsKey(pin)) {
            unconfirmed.get(pin).add(task);
        } else {
            task.run();
        }
    }

    /** Compares with the flow store, which is empty after a restart, and may have taken two calls out of order. */
    void audit(DeviceId device) {
        Map<FlowRule, FlowEntry> stored = new HashMap<>();
        for (FlowEntry entry : onos.flows().getFlowEntries(device)) {
            if (entry.appId() == onos.appId().id() && Pipeline.isPin(entry)
                    && entry.state() != FlowEntry.FlowEntryState.PENDING_REMOVE) {
                stored.put(new DefaultFlowRule(entry), entry);
            }
        }
        for (String service : pins.services()) {
            pins.of(service).forEach(pin -> rule(pin, device).ifPresent(rule -> {
                FlowEntry entry = stored.remove(rule);
                if (entry != null && entry.treatment().equals(rule.treatment())) {
                    sent.computeIfAbsent(pin, key -> new HashSet<>()).add(rule);
                } else if (!unconfirmed.containsKey(pin)) {
                    put(pin, rule);
                }
            }));
        }
        stored.keySet().forEach(stray -> queue(stray, Optional.empty()));
    }

    /** Sends what is due now, rather than at the end of the turn. */
    void flush() {
        due.values().forEach(this::send);
        due.clear();
    }

    private void put(Pin pin, FlowRule rule) {
        sent.computeIfAbsent(pin, key -> new HashSet<>()).add(rule);
        unconfirmed.putIfAbsent(pin, new ArrayList<>());
        queue(rule, Optional.of(pin));
    }

    private void queue(FlowRule rule, Optional<Pin> pin) {
        if (due.isEmpty()) {
            loop.execute(this::flush);
        }
        Map<FlowRule, Optional<Pin>> places = due.computeIfAbsent(rule.deviceId(), device -> new HashMap<>());
        // Rules at one place are equal, and a map would keep the old key with its old actions.
        places.remove(rule);
        places.put(rule, pin);
    }

    private void send(Map<FlowRule, Optional<Pin>> places) {
        Map<FlowRule, Optional<Pin>> puts = Maps.filterValues(places, Optional::isPresent);
        Consumer<Set<FlowRule>> answered = refused -> puts.forEach((rule, pin) -> {
            Optional<List<Runnable>> waiting = pin.map(unconfirmed::remove);
            if (refused.contains(rule)) {
                onRefused.accept(pin.orElseThrow());
            }
            waiting.ifPresent(tasks -> tasks.forEach(Runnable::run));
        });
        Loop.Timer silence = loop.after(ANSWER_TIME, () -> answered.accept(Set.of()));
        sender.send(Batch.of(puts.keySet(), Sets.difference(places.keySet(), puts.keySet())),
                refused -> loop.execute(() -> {
                    silence.cancel();
                    answered.accept(refused);
                }));
    }
}
