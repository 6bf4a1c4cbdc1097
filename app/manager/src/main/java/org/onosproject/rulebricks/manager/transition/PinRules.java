package org.onosproject.rulebricks.manager.transition;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.rulebricks.manager.flow.Batch;
import org.onosproject.rulebricks.manager.flow.RuleSender;
import org.onosproject.rulebricks.manager.flow.StoredRules;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.rules.Pipeline;
import org.onosproject.rulebricks.manager.rules.Selectors;
import org.onosproject.rulebricks.manager.rules.ServiceRules;
import org.onosproject.rulebricks.manager.rules.Wanted;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the pins on the ingress switches that this node is the master of.
 *
 * <p>The rules are permanent. An idle timeout would be emulated by ONOS for each switch alone, and so would take a pin
 * off the switches that its connection has not entered by yet. A bundle can give a pin a real one.
 */
public final class PinRules {
    private static final Logger LOG = LoggerFactory.getLogger(PinRules.class);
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
    private final SetMultimap<Pin, DeviceId> givenBack = HashMultimap.create();
    private final Map<Pin, Instant> confirmedAt = new HashMap<>();
    private final SetMultimap<FlowId, Pin> byRule = HashMultimap.create();
    /** While a pin from the log is taken in: the switches that will get it with the log's bundle. */
    private Predicate<DeviceId> carried = device -> false;
    /** The pins that a switch has yet to confirm, with what waits for that. */
    private final Map<Pin, List<Runnable>> unconfirmed = new HashMap<>();

    PinRules(Onos onos, Loop loop, Network network, Pins pins, RuleSender sender, Consumer<Pin> onRefused) {
        this.onos = onos;
        this.loop = loop;
        this.network = network;
        this.pins = pins;
        this.serviceRules = new ServiceRules(network);
        this.sender = sender;
        this.onRefused = onRefused;
    }

    /** Empty if the switch is no ingress of the pin's service, or the replica has not been found. */
    private Optional<FlowRule> rule(Pin pin, DeviceId device) {
        return network.catalog().spec(pin.service())
                .filter(service -> network.layout().ingress(service).contains(device))
                .flatMap(service -> service.replica(pin.replica())
                        .flatMap(replica -> serviceRules.toReplica(new Wanted(onos.appId(), device), service, replica))
                        .map(actions -> Pipeline.rule(onos.appId(), device, Pipeline.CLASSIFY, Pipeline.PIN,
                                Selectors.brick(Endpoint.of(service), pin.rule()), actions).makePermanent().build()));
    }

    /** Takes in a pin from the log. The switches that the log commits to get its rule when it is taken. */
    public void remember(Pin pin, Predicate<DeviceId> committedHere) {
        carried = committedHere;
        try {
            pins.remember(pin);
        } finally {
            carried = device -> false;
        }
    }

    /** A pin's rule for the caller to send, unless the pin has ended or the rule has been sent. */
    public Optional<FlowRule> take(Pin pin, DeviceId device) {
        return pins.get(pin.service(), pin.connection()).filter(pin::equals).flatMap(same -> rule(pin, device))
                .filter(rule -> givenBack.remove(pin, device) || noteSent(pin, rule)).map(rule -> {
                    unconfirmed.putIfAbsent(pin, new ArrayList<>());
                    loop.after(ANSWER_TIME, () -> answered(pin, false));
                    return rule;
                });
    }

    /** Lets a pin's rule be taken again, since its bundle was not committed. */
    public void giveBack(Pin pin, DeviceId device) {
        if (sent.containsKey(pin)) {
            givenBack.put(pin, device);
        }
    }

    /** Takes in a switch's answer for a pin. */
    public void answered(Pin pin, boolean refused) {
        List<Runnable> waiting = unconfirmed.remove(pin);
        if (refused) {
            onRefused.accept(pin);
        }
        if (waiting != null) {
            confirmedAt.computeIfPresent(pin, (same, time) -> Instant.now());
            waiting.forEach(Runnable::run);
        }
    }

    /** Ends the pin of a rule that a switch has dropped as idle. Ids are hashes, so two pins may share one. */
    public void idledOut(FlowId rule) {
        if (byRule.get(rule).size() == 1) {
            pins.forget(Iterables.getOnlyElement(byRule.get(rule)));
        }
    }

    void changed(Optional<Pin> before, Optional<Pin> after) {
        before.ifPresent(unconfirmed::remove);
        before.ifPresent(confirmedAt::remove);
        before.ifPresent(givenBack::removeAll);
        after.ifPresent(pin -> confirmedAt.put(pin, Instant.now()));
        before.map(sent::get).ifPresent(rules -> rules.forEach(rule -> byRule.remove(rule.id(), before.get())));
        before.map(sent::remove).ifPresent(rules -> rules.stream()
                .filter(rule -> network.fabric().isLocal(rule.deviceId()))
                .forEach(rule -> queue(rule, Optional.empty())));
        after.ifPresent(pin -> network.fabric().localSwitches().stream().filter(carried.negate())
                .forEach(device -> rule(pin, device).ifPresent(rule -> put(pin, rule))));
    }

    /**
     * Takes in that a packet of a pinned connection has come by the lease. If the pin should long be in place, the
     * switch has lost it. ONOS would notice only at a poll, and pauses those in a burst. Says whether it was put again.
     */
    boolean putAgainIfLost(Pin pin, DeviceId device) {
        if (unconfirmed.containsKey(pin) || Instant.now().isBefore(confirmedAt.get(pin).plus(ANSWER_TIME))) {
            return false;
        }
        LOG.info("{} lacks the pin of {} in {}; putting it again", device, pin.connection(), pin.service());
        confirmedAt.put(pin, Instant.now());
        rule(pin, device).ifPresent(rule -> put(pin, rule));
        return true;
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
        StoredRules.standing(onos, device).filter(Pipeline::isPin)
                .forEach(entry -> stored.put(new DefaultFlowRule(entry), entry));
        for (String service : pins.services()) {
            pins.of(service).forEach(pin -> rule(pin, device).ifPresent(rule -> {
                FlowEntry entry = stored.remove(rule);
                if (entry != null && entry.treatment().equals(rule.treatment())) {
                    noteSent(pin, rule);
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

    /** Says whether that is news. */
    private boolean noteSent(Pin pin, FlowRule rule) {
        byRule.put(rule.id(), pin);
        return sent.computeIfAbsent(pin, key -> new HashSet<>()).add(rule);
    }

    private void put(Pin pin, FlowRule rule) {
        noteSent(pin, rule);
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
        Consumer<Set<FlowRule>> answered = refused ->
                puts.forEach((rule, pin) -> answered(pin.orElseThrow(), refused.contains(rule)));
        Loop.Timer silence = loop.after(ANSWER_TIME, () -> answered.accept(Set.of()));
        sender.send(Batch.of(puts.keySet(), Sets.difference(places.keySet(), puts.keySet())),
                refused -> loop.execute(() -> {
                    silence.cancel();
                    answered.accept(refused);
                }));
    }
}
