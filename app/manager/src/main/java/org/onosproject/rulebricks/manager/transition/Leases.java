package org.onosproject.rulebricks.manager.transition;

import com.google.common.collect.Ordering;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.service.Consistency;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.flow.Batch;
import org.onosproject.rulebricks.manager.flow.PartName;
import org.onosproject.rulebricks.manager.flow.RuleSender;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.rules.Pipeline;
import org.onosproject.rulebricks.manager.rules.Selectors;
import org.onosproject.rulebricks.manager.rules.Treatments;
import org.onosproject.rulebricks.manager.run.Reconciler;
import org.onosproject.rulebricks.manager.run.Runs;
import org.onosproject.rulebricks.manager.store.Leftovers;
import org.onosproject.rulebricks.manager.store.SharedMap;

/**
 * The rules that send a moving prefix's packets to the controller. Each has a short hard timeout, so that a switch
 * without a controller soon falls back to the hold beneath it.
 */
final class Leases {
    /** With a renewal every second, two in a row can be late. */
    private static final int SECONDS = 3;
    /** Outlasts the 2.5 s in which ONOS elects another master, who then delivers the packets. */
    private static final int EXACTLY_ONCE_SECONDS = 4;
    private static final Duration SUSPENSION = Duration.ofSeconds(3);

    private final Onos onos;
    private final Loop loop;
    private final Network network;
    private final Runs runs;
    private final Reconciler reconciler;
    private final RuleSender sender;
    private final SharedMap<LeaseReport> reports;
    /** By service, for those in transition. */
    private final Map<String, Map<DeviceId, OnSwitch>> held = new HashMap<>();

    Leases(Onos onos, Loop loop, Network network, Runs runs, Reconciler reconciler, Leftovers leftovers) {
        this.onos = onos;
        this.loop = loop;
        this.network = network;
        this.runs = runs;
        this.reconciler = reconciler;
        this.sender = RuleSender.asMaster(onos, loop, "leases");
        this.reports = new SharedMap<>(onos, loop, "leases", LeaseReport::read, LeaseReport::write);
        leftovers.watch(reports);
    }

    void close() {
        reports.close();
    }

    LeaseReport report(String service, DeviceId device) {
        return reports.get(key(service, device)).orElse(LeaseReport.NONE);
    }

    /** Puts the leases that a service now wants, and takes away those that it does not. */
    void follow(String service) {
        update(service, false);
    }

    /** To be called every second. */
    void renewAll() {
        Sets.union(network.catalog().names(), held.keySet()).immutableCopy().forEach(name -> update(name, true));
    }

    /** Withdraws a service's leases from a switch for a while, so that the switch bears a burst by itself. */
    void suspend(String service, DeviceId device) {
        boolean was = isSuspended(service, device);
        on(service, device).ifPresent(leases -> leases.resumes = Instant.now().plus(SUSPENSION));
        if (!was) {
            follow(service);
        }
    }

    /**
     * Whether a new pin can be expected to reach a switch at once. ONOS holds back a new master's flow-mods for some
     * seconds if the old one is silent rather than dead, so that master pins only once it has had an answer.
     */
    boolean allowsPins(String service, DeviceId device) {
        return !isSuspended(service, device) && on(service, device).map(leases -> leases.answering)
                .orElseGet(() -> report(service, device).equals(LeaseReport.NONE));
    }

    private boolean isSuspended(String service, DeviceId device) {
        return on(service, device).filter(leases -> Instant.now().isBefore(leases.resumes)).isPresent();
    }

    /** Notes that a packet of a held prefix was released without a pin. */
    void leak(String service, DeviceId device) {
        on(service, device).ifPresent(leases -> {
            Instant now = Instant.now();
            if (now.isAfter(leases.leaked)) {
                // Dated ahead, so that a burst is published once a second and still never too late.
                leases.leaked = now.plusSeconds(1);
                publish(service, device, leases);
            }
        });
    }

    private void update(String name, boolean renew) {
        if (runs.run(name).transitions().isEmpty() && !held.containsKey(name)) {
            return;
        }
        Optional<ServiceSpec> service = network.catalog().spec(name);
        Set<DeviceId> ingress = service.map(network.layout()::ingress).orElse(Set.of());
        Map<DeviceId, OnSwitch> switches = held.computeIfAbsent(name, key -> new HashMap<>());
        for (DeviceId device : List.copyOf(Sets.union(ingress, switches.keySet()))) {
            if (!network.fabric().isLocal(device)) {
                switches.remove(device);
                continue;
            }
            OnSwitch leases = switches.computeIfAbsent(device, key -> new OnSwitch(report(name, device)));
            boolean moving = ingress.contains(device) && !runs.run(name).transitions().isEmpty();
            boolean suspended = isSuspended(name, device);
            boolean inSync = !reconciler.isPending(name)
                    && reconciler.program(device).filter(p -> p.isInSync(PartName.service(name))).isPresent();
            Map<FlowRule, Prefix> wanted = moving && !suspended ? wanted(service.orElseThrow(), device) : Map.of();
            send(leases, wanted, renew, inSync || suspended);
            if (!moving && leases.sent.isEmpty()) {
                switches.remove(device);
                reports.remove(key(name, device));
            } else if (renew || suspended) {
                publish(name, device, leases);
            }
        }
        held.remove(name, Map.of());
    }

    /** A lease outstays its hold: were it to go first, a SYN could slip through to the old replica and be stranded. */
    private void send(OnSwitch leases, Map<FlowRule, Prefix> wanted, boolean renew, boolean inSync) {
        Instant now = Instant.now();
        Set<FlowRule> sent = leases.sent.keySet();
        List<FlowRule> puts = List.copyOf(renew ? wanted.keySet() : Sets.difference(wanted.keySet(), sent));
        List<FlowRule> removals = inSync ? List.copyOf(Sets.difference(sent, wanted.keySet())) : List.of();
        removals.forEach(leases.sent::remove);
        puts.forEach(rule -> leases.sent.computeIfAbsent(rule, key -> new Lease(wanted.get(rule))));
        for (Lease lease : leases.sent.values()) {
            // Until then, a rule of the old table may still lie above the lease.
            if (inSync && !lease.exposed) {
                lease.exposed = true;
                lease.since = now;
            }
        }
        if (!puts.isEmpty() || !removals.isEmpty()) {
            sender.send(Batch.of(puts, removals), refused -> loop.execute(() -> {
                leases.answering = true;
                puts.stream().filter(rule -> !refused.contains(rule) && leases.sent.containsKey(rule))
                        .forEach(rule -> leases.sent.get(rule).confirmed(now.plusSeconds(rule.hardTimeout())));
            }));
        }
    }

    private Map<FlowRule, Prefix> wanted(ServiceSpec service, DeviceId device) {
        Map<FlowRule, Prefix> wanted = new HashMap<>();
        int seconds = service.consistency() == Consistency.EXACTLY_ONCE ? EXACTLY_ONCE_SECONDS : SECONDS;
        for (Rule rule : runs.run(service.name()).rules().rules()) {
            if (rule.leased() && rule.clients().version() == service.vip().version()) {
                // ONOS also emulates the timeout of a rule that is not permanent, and counts from its first put.
                wanted.put(Pipeline.rule(onos.appId(), device, Pipeline.CLASSIFY, rule.priority() + 1,
                        Selectors.brick(Endpoint.of(service), rule), Treatments.PUNT)
                        .withHardTimeout(seconds).makePermanent().build(), rule.clients());
            }
        }
        return wanted;
    }

    private void publish(String service, DeviceId device, OnSwitch leases) {
        Instant now = Instant.now();
        Map<Prefix, Instant> since = new HashMap<>();
        leases.sent.values().forEach(lease -> since.merge(lease.prefix,
                lease.exposed && now.isBefore(lease.expires) ? lease.since : now, Ordering.natural()::max));
        reports.put(key(service, device), LeaseReport.of(since, since.isEmpty() ? Instant.EPOCH : now, leases.leaked));
    }

    private Optional<OnSwitch> on(String service, DeviceId device) {
        return Optional.ofNullable(held.getOrDefault(service, Map.of()).get(device));
    }

    private static String key(String service, DeviceId device) {
        return service + " " + device;
    }

    /** One service's leases on one switch. */
    private static final class OnSwitch {
        private final Map<FlowRule, Lease> sent = new HashMap<>();
        private Instant resumes = Instant.EPOCH;
        private Instant leaked;
        private boolean answering;

        OnSwitch(LeaseReport inherited) {
            this.leaked = inherited.leaked();
            this.answering = inherited.equals(LeaseReport.NONE);
        }
    }

    /** What is certain of one lease. */
    private static final class Lease {
        private final Prefix prefix;
        private boolean exposed;
        private Instant since = Instant.EPOCH;
        private Instant expires = Instant.EPOCH;

        Lease(Prefix prefix) {
            this.prefix = prefix;
        }

        /** A renewal that is confirmed only after the last one ran out may have left a gap. */
        void confirmed(Instant newExpiry) {
            Instant now = Instant.now();
            since = now.isBefore(expires) ? since : now;
            expires = Ordering.natural().max(expires, newExpiry);
        }
    }
}
