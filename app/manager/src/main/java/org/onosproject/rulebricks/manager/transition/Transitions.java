package org.onosproject.rulebricks.manager.transition;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Range;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.onosproject.net.DeviceId;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.rulebricks.api.SwitchStatus;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.run.Pinning;
import org.onosproject.rulebricks.core.run.ServiceRun;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.service.TransitionSpec;
import org.onosproject.rulebricks.core.transition.Connection;
import org.onosproject.rulebricks.core.transition.Observations;
import org.onosproject.rulebricks.core.transition.Silence;
import org.onosproject.rulebricks.manager.EventLog;
import org.onosproject.rulebricks.manager.flow.RuleSender;
import org.onosproject.rulebricks.manager.flow.SwitchProgram;
import org.onosproject.rulebricks.manager.flow.SwitchReport;
import org.onosproject.rulebricks.manager.load.Loads;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.packet.Assignments;
import org.onosproject.rulebricks.manager.packet.Courier;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.run.Reconciler;
import org.onosproject.rulebricks.manager.run.Reports;
import org.onosproject.rulebricks.manager.run.Runs;
import org.onosproject.rulebricks.manager.store.Leftovers;

/** Carries out on the switches what a {@link ServiceRun} asks of its transitions, and tells it what they have seen. */
public final class Transitions implements Assignments {
    /** A service that this node has not stepped for so long has had another owner, or none. */
    private static final Duration LAPSE = Duration.ofSeconds(5);

    private final Network network;
    private final Runs runs;
    private final Reconciler reconciler;
    private final Reports reports;
    private final EventLog events;
    private final Pins pins;
    private final PinRules pinRules;
    private final Leases leases;
    private final Loads loads;
    private final LeasedPackets packets;
    /** The reconcilers for which the pins have been sent. A new one means a new master or a new connection. */
    private final Map<DeviceId, SwitchProgram> programs = new HashMap<>();
    /** For each service, the unbroken time in which this node has stepped it. */
    private final Map<String, Range<Instant>> watched = new HashMap<>();

    public Transitions(Onos onos, Loop loop, Network network, Runs runs, Reconciler reconciler, Reports reports,
            EventLog events, Courier courier, Loads loads, RuleSender pinSender, Leftovers leftovers) {
        this.network = network;
        this.runs = runs;
        this.reconciler = reconciler;
        this.reports = reports;
        this.events = events;
        this.loads = loads;
        pins = new Pins(onos, loop, network);
        pinRules = new PinRules(onos, loop, network, pins, pinSender, this::refused);
        leases = new Leases(onos, loop, network, runs, reconciler, leftovers);
        packets = new LeasedPackets(onos.settings(), network, runs, courier, pins, pinRules, leases);
    }

    public void start() {
        pins.start(this::pinChanged);
        runs.listen(this::runChanged);
        reconciler.onProgress(this::progressed);
    }

    public void close() {
        pins.close();
        leases.close();
    }

    public LeasedPackets packets() {
        return packets;
    }

    public PinRules pinRules() {
        return pinRules;
    }

    /** To be called every second, before the services are stepped. */
    public void tick() {
        leases.renewAll();
    }

    public void audit() {
        watched.keySet().retainAll(network.catalog().names());
        programs.keySet().retainAll(network.fabric().localSwitches());
        pins.audit();
        programs.keySet().forEach(pinRules::audit);
        pins.services().forEach(this::dropWrongPins);
    }

    /** For the owner's next step. */
    public Observations observe(ServiceSpec service) {
        String name = service.name();
        Instant now = Instant.now();
        Range<Instant> watch = watched.merge(name, Range.singleton(now),
                (last, next) -> last.upperEndpoint().plus(LAPSE).isBefore(now) ? next : last.span(next));
        Map<Rule, Silence> silences = new HashMap<>();
        if (!runs.run(name).transitions().isEmpty()) {
            runs.run(name).rules().rules().stream().filter(Rule::held).forEach(rule -> everywhere(service,
                    device -> leases.report(name, device).silence(rule, loads.silence(name, device, rule), now))
                    .ifPresent(silence -> silences.put(rule, silence)));
        }
        Observations.Builder seen = Observations.builder()
                .silences(silences).pins(pins.count(name)).watchedSince(watch.lowerEndpoint());
        loads.measured(name).ifPresent(seen::measured);
        return seen.build();
    }

    /** The rules of a service's pins, whose counters are load too. */
    public List<Rule> pinRules(String service) {
        return Lists.transform(pins.of(service), Pin::rule);
    }

    /** Takes in fresh counters. Pins go only now, so that what they have carried is counted first. */
    public void polled(ServiceSpec service) {
        String name = service.name();
        if (!network.layout().isOwner(service)) {
            return;
        }
        ServiceRun run = runs.run(name);
        if (pins.count(name) > 0) {
            Map<DeviceId, SwitchReport> switches = reports.of(service);
            boolean inSync = !reconciler.isPending(name) && network.layout().ingressInTouch(service).stream()
                    .allMatch(device -> switches.get(device).state() == SwitchStatus.State.IN_SYNC);
            for (Pin pin : pins.of(name)) {
                boolean idle = everywhere(service, device -> loads.silence(name, device, pin.rule()))
                        .filter(silence -> silence.length().toSeconds() >= service.transition().idleSeconds())
                        .isPresent();
                if (idle || (inSync && pin.use(service, run) == Pinning.Use.REDUNDANT)) {
                    pins.forget(pin);
                }
            }
        }
        // At once: with every moment, a connection may open in a prefix that was just found idle.
        runs.step(name);
    }

    @Override
    public Optional<ReplicaSpec> replicaOf(ServiceSpec service, Endpoint client) {
        return pins.get(service.name(), Connection.of(Prefix.of(client.address()), client.port()))
                .flatMap(pin -> service.replica(pin.replica())).or(() -> runs.replicaOf(service, client));
    }

    public ServiceStatus addTo(ServiceStatus status) {
        Multiset<String> counts = HashMultiset.create(Lists.transform(pins.of(status.name()), Pin::replica));
        List<String> warnings = new ArrayList<>(status.warnings());
        TransitionSpec settings = network.catalog().spec(status.name()).orElseThrow().transition();
        if (settings.mode() == TransitionSpec.Mode.MICROFLOW
                && status.transitions().stream().anyMatch(each -> each.mode() != settings.mode())) {
            warnings.add("the " + settings.maxPins() + " pins have run out, so new connections in moving prefixes stay"
                    + " with the old replica for now; raise transition.maxPins");
        }
        return status.toBuilder().pins(counts.size()).warnings(warnings)
                .replicas(status.replicas().stream().map(replica -> replica.toBuilder()
                        .pins(counts.count(replica.name()))
                        .drained(replica.drained() && !counts.contains(replica.name()))
                        .build()).collect(toImmutableList()))
                .build();
    }

    /** Runs before the new rules are sent, so a pin never lets in a client whom they deny. */
    private void runChanged(String name, Optional<ServiceRun> before, Optional<ServiceRun> after) {
        if (before.isPresent() && after.isPresent()) {
            TransitionNews.post(events, name, before.get(), after.get());
        }
        dropWrongPins(name);
        pinRules.flush();
    }

    private void progressed(String name) {
        for (DeviceId device : network.fabric().localSwitches()) {
            reconciler.program(device).filter(program -> programs.put(device, program) != program)
                    .ifPresent(program -> pinRules.audit(device));
        }
        leases.follow(name);
    }

    private void pinChanged(Optional<Pin> before, Optional<Pin> after) {
        pinRules.changed(before, after);
        after.flatMap(pin -> network.catalog().spec(pin.service()))
                .filter(service -> pins.count(service.name()) == service.transition().maxPins())
                .ifPresent(service -> reconciler.serviceChanged(service.name()));
    }

    /** Only the owner judges a pin: another node's run may be a moment behind that of the node that made the pin. */
    private void dropWrongPins(String name) {
        Optional<ServiceSpec> service = network.catalog().spec(name);
        if (pins.keepsLedger(name)) {
            pins.of(name).stream()
                    .filter(pin -> service.isEmpty() || pin.use(service.get(), runs.run(name)) == Pinning.Use.WRONG)
                    .forEach(pins::forget);
        }
    }

    private void refused(Pin pin) {
        pins.forget(pin);
        for (DeviceId device : network.fabric().localSwitches()) {
            leases.leak(pin.service(), device);
            leases.suspend(pin.service(), device);
        }
    }

    /** The time in which a rule was silent on all ingress switches; empty if one of them has not said. */
    private Optional<Silence> everywhere(ServiceSpec service, Function<DeviceId, Optional<Silence>> onSwitch) {
        return network.layout().ingressInTouch(service).stream().map(onSwitch)
                .reduce((one, other) -> one.flatMap(silence -> other.map(silence::and))).flatMap(all -> all);
    }
}
