package org.onosproject.rulebricks.manager.run;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.onosproject.net.DeviceId;
import org.onosproject.rulebricks.api.BrickEvent;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.health.Health;
import org.onosproject.rulebricks.core.plan.FirstBackups;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.run.Forecast;
import org.onosproject.rulebricks.core.run.ServiceRun;
import org.onosproject.rulebricks.core.run.ServiceRunJson;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Move;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.transition.Observations;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.manager.EventLog;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Neighbour;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.packet.Assignments;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.probe.Verdicts;
import org.onosproject.rulebricks.manager.store.Leftovers;
import org.onosproject.rulebricks.manager.store.SharedMap;

/**
 * The running state of each service: the health of its replicas, and the rules that follow from it. Every node knows
 * both, and the service's owner alone takes its {@link ServiceRun} forward.
 */
public final class Runs implements Assignments {
    private final Network network;
    private final Verdicts verdicts;
    private final EventLog events;
    private final SharedMap<ServiceRun> shared;
    private final Map<String, Local> locals = new HashMap<>();
    private Consumer<String> onChange;
    private Predicate<ServiceSpec> ready;
    private Function<ServiceSpec, Observations> observer;

    public Runs(Onos onos, Loop loop, Network network, Verdicts verdicts, EventLog events, Leftovers leftovers) {
        this.network = network;
        this.verdicts = verdicts;
        this.events = events;
        this.shared = new SharedMap<>(onos, loop, "runs", ServiceRunJson::read, ServiceRunJson::write);
        leftovers.watch(shared);
    }

    /** The listener hears of each service whose rules may have changed. The predicate is the prober's. */
    public void start(Consumer<String> listener, Predicate<ServiceSpec> probing,
            Function<ServiceSpec, Observations> observations) {
        onChange = listener;
        ready = probing;
        observer = observations;
        shared.listen((name, before, after) -> listener.accept(name));
    }

    /** Adds a listener, which hears of a new run before its rules are sent. */
    public void listen(SharedMap.Listener<ServiceRun> listener) {
        shared.listen(listener);
    }

    public void close() {
        shared.close();
    }

    public ServiceRun run(String name) {
        return shared.get(name).orElse(ServiceRun.NONE);
    }

    /** By replica, as of the last step. A replica that no path reaches is down, whatever its probes say. */
    public Map<String, Health> health(String name) {
        return local(name).health;
    }

    /** The replicas that are not up. */
    public Set<String> down(String name) {
        return local(name).down;
    }

    /** Where a change would start from. A replica that has no verdict yet is expected to be up. */
    public Forecast forecast(String name) {
        return network.catalog().get(name)
                .map(stored -> Forecast.running(stored.spec(), run(name),
                        Maps.filterValues(health(name), h -> h.state() == Health.State.DOWN).keySet(), Instant.now()))
                .orElse(Forecast.NEW_SERVICE);
    }

    /** Why the run cannot be taken forward, if it cannot. */
    public Optional<String> fault(String name) {
        return local(name).fault;
    }

    /** Whether time alone can take the service's run forward. */
    public boolean isUnderWay(String name) {
        return isWaiting(name) || !run(name).transitions().isEmpty();
    }

    /** Whether the service's latest version waits for the first verdicts on its replicas. */
    public boolean isWaiting(String name) {
        return local(name).waiting;
    }

    @Override
    public Optional<ReplicaSpec> replicaOf(ServiceSpec service, Endpoint client) {
        return run(service.name()).rules().ruleFor(client.address(), client.port())
                .flatMap(Rule::replica).flatMap(service::replica);
    }

    /** What the switches need to fail over by themselves. */
    public List<Move> firstBackups(PlannedService service) {
        String name = service.spec().name();
        Local local = local(name);
        ServiceRun run = run(name);
        List<Object> inputs = List.of(service, local.down, run);
        if (!inputs.equals(local.backupInputs)) {
            Table inForce = run.table().with(Lists.transform(run.transitions(), t -> Brick.of(t.prefix(), t.from())));
            local.backups = run.table().rules().isEmpty() ? List.of() : FirstBackups.of(service, local.down, inForce);
            local.backupInputs = inputs;
        }
        return local.backups;
    }

    /** Looks at a service's health again and, on its owner, takes its run forward. */
    public void step(String name) {
        network.catalog().get(name).ifPresent(stored -> {
            Instant now = Instant.now();
            Local local = local(name);
            judge(stored.spec(), local, now);
            local.waiting = awaitsVerdicts(stored.spec(), local, now);
            if (network.layout().isOwner(stored.spec()) && !local.waiting) {
                try {
                    Observations seen = observer.apply(stored.spec());
                    shared.put(name, run(name).step(stored.planned(), local.down, seen, now));
                    local.fault = Optional.empty();
                } catch (InvalidInputException e) {
                    local.fault = Optional.of("the old rules stay: " + e.getMessage());
                }
            }
        });
    }

    public void forget(String name) {
        locals.remove(name);
    }

    private void judge(ServiceSpec service, Local local, Instant now) {
        Optional<DeviceId> home = network.layout().home(service);
        Map<String, Health> health = new LinkedHashMap<>();
        for (ReplicaSpec replica : service.replicas()) {
            Health last = local.health.getOrDefault(replica.name(), Health.unknown(now));
            Health verdict = verdicts.get(service, replica)
                    .orElse(last.state() == Health.State.UNKNOWN ? last : Health.unknown(now));
            Optional<DeviceId> device = network.neighbours().get(replica.address()).map(Neighbour::device);
            if (home.isPresent() && device.isPresent() && network.fabric().isCutOff(home.get(), device.get())) {
                verdict = last.lost("no path from " + home.get() + " to " + device.get(), now);
            } else if (verdict.state() != last.state() && verdict.since().isBefore(last.since())
                    && last.state() == Health.State.DOWN) {
                // The path is back. The probes passed all along, but the replica has been up only since now.
                verdict = Health.unknown(now).succeeded(service.health(), now);
            } else if (verdict.state() == last.state() && verdict.reason().equals(last.reason())) {
                verdict = last;
            }
            if (verdict.state() != last.state() && verdict.state() != Health.State.UNKNOWN
                    && !verdict.since().isBefore(local.created)) {
                boolean up = verdict.state() == Health.State.UP;
                events.post(up ? BrickEvent.Type.REPLICA_UP : BrickEvent.Type.REPLICA_DOWN,
                        service.name(), Optional.of(replica.name()), verdict.reason());
            }
            health.put(replica.name(), verdict);
        }
        local.health = health;
        Set<String> down = ImmutableSet.copyOf(Maps.filterValues(health, h -> h.state() != Health.State.UP).keySet());
        if (!down.equals(local.down)) {
            local.down = down;
            onChange.accept(service.name());
        }
    }

    /**
     * New replicas are found up within milliseconds of each other. Were the first given every client, the rest would
     * get theirs only through a transition. So a step waits for all first verdicts, unless a failover needs it.
     */
    private boolean awaitsVerdicts(ServiceSpec service, Local local, Instant now) {
        boolean unjudged = service.replicas().stream().anyMatch(replica -> replica.state() == ReplicaState.ACTIVE
                && local.health.get(replica.name()).state() == Health.State.UNKNOWN);
        if (!unjudged || !ready.test(service)) {
            local.probingSince = now;
        }
        Duration enough = Duration.ofMillis(service.health().intervalMillis() * (service.health().fall() + 2L));
        return unjudged && now.isBefore(local.probingSince.plus(enough).plusSeconds(1))
                && run(service.name()).rules().rules().stream().flatMap(rule -> rule.replica().stream())
                        .allMatch(used -> local.health.containsKey(used)
                                && local.health.get(used).state() != Health.State.DOWN);
    }

    private Local local(String name) {
        return locals.computeIfAbsent(name, key -> new Local());
    }

    /** What each node works out for itself. */
    private static final class Local {
        private final Instant created = Instant.now();
        private Map<String, Health> health = Map.of();
        private Set<String> down = Set.of();
        private Optional<String> fault = Optional.empty();
        private boolean waiting;
        private Instant probingSince = created;
        private List<Object> backupInputs = List.of();
        private List<Move> backups = List.of();
    }
}
