package org.onosproject.rulebricks.manager.run;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onosproject.net.DeviceId;
import org.onosproject.rulebricks.api.HealthState;
import org.onosproject.rulebricks.api.NoSuchServiceException;
import org.onosproject.rulebricks.api.ReplicaStatus;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.rulebricks.api.StoredService;
import org.onosproject.rulebricks.api.SwitchStatus;
import org.onosproject.rulebricks.api.TransitionStatus;
import org.onosproject.rulebricks.core.health.Health;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.rules.FlowModCounts;
import org.onosproject.rulebricks.core.run.ServiceRun;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.transition.Transition;
import org.onosproject.rulebricks.manager.flow.SwitchReport;
import org.onosproject.rulebricks.manager.network.Neighbour;
import org.onosproject.rulebricks.manager.network.Neighbours;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.path.Paths;
import org.onosproject.rulebricks.manager.store.BrickStore;

/** Puts a service's status together from what the loop knows. */
public final class StatusReader {
    private final Network network;
    private final Runs runs;
    private final Reports reports;
    private final Paths paths;
    private final BrickStore store;

    public StatusReader(Network network, Runs runs, Reports reports, Paths paths, BrickStore store) {
        this.network = network;
        this.runs = runs;
        this.reports = reports;
        this.paths = paths;
        this.store = store;
    }

    public ServiceStatus read(String name, List<String> planWarnings) {
        StoredService stored = network.catalog().get(name).orElseThrow(() -> new NoSuchServiceException(name));
        ServiceSpec service = stored.spec();
        ServiceRun run = runs.run(name);
        Map<DeviceId, SwitchReport> switches = reports.of(service);
        boolean inSync = network.layout().home(service).isPresent() && !runs.isWaiting(name)
                && runs.fault(name).isEmpty() && paths.isSettled()
                && switches.values().stream().allMatch(report -> report.state() == SwitchStatus.State.IN_SYNC);
        return ServiceStatus.builder()
                .name(name)
                .version(stored.version())
                .stale(store.isStale())
                .allDown(run.allDown())
                .settled(inSync && run.transitions().isEmpty())
                .rules(run.table().rules().size())
                .maxRules(service.maxRules())
                .replicas(replicas(stored.planned(), run, inSync))
                .transitions(Lists.transform(run.transitions(), StatusReader::transition))
                .switches(switches(service, switches))
                .flowMods(switches.values().stream().map(SwitchReport::sent)
                        .reduce(FlowModCounts.NONE, FlowModCounts::plus))
                .warnings(ImmutableList.copyOf(Iterables.concat(warnings(service, run, switches), planWarnings)))
                .build();
    }

    private List<ReplicaStatus> replicas(PlannedService planned, ServiceRun run, boolean inSync) {
        String name = planned.spec().name();
        Map<String, Double> targets = planned.targets(runs.down(name));
        Map<String, Double> shares = planned.demand().shares(run.table());
        return planned.spec().replicas().stream().map(replica -> {
            Health health = runs.health(name).get(replica.name());
            Optional<Neighbour> host = network.neighbours().get(replica.address());
            return ReplicaStatus.builder()
                    .name(replica.name())
                    .state(replica.state())
                    .health(HealthState.valueOf(health.state().name()))
                    .reason(health.reason())
                    .since(health.since())
                    .mac(host.map(Neighbour::mac))
                    .location(host.map(Neighbour::location))
                    .target(targets.get(replica.name()))
                    .share(shares.getOrDefault(replica.name(), 0.0))
                    .drained(replica.state() != ReplicaState.ACTIVE && inSync && !run.uses(replica.name()))
                    .build();
        }).collect(toImmutableList());
    }

    private List<SwitchStatus> switches(ServiceSpec service, Map<DeviceId, SwitchReport> switches) {
        Set<DeviceId> ingress = network.layout().ingress(service);
        return switches.entrySet().stream().map(entry -> SwitchStatus.builder()
                .device(entry.getKey())
                .ingress(ingress.contains(entry.getKey()))
                .state(entry.getValue().state())
                .cause(entry.getValue().cause())
                .rules(entry.getValue().rules())
                .groups(entry.getValue().groups())
                .guarantee(entry.getValue().guarantee())
                .build()).collect(toImmutableList());
    }

    private List<String> warnings(ServiceSpec service, ServiceRun run, Map<DeviceId, SwitchReport> switches) {
        List<String> warnings = new ArrayList<>();
        if (network.layout().home(service).isEmpty()) {
            warnings.add("no ingress switch is connected" + (service.ingress().isEmpty() ? "" : "; check 'ingress'"));
        }
        if (run.allDown()) {
            warnings.add(run.table().rules().isEmpty()
                    ? "every replica is down, and none has been up yet, so no client is served"
                    : "every replica is down; traffic keeps flowing to the last assignment");
        }
        switches.forEach((device, report) -> {
            if (report.state() == SwitchStatus.State.FAILED) {
                warnings.add(device + ": " + report.cause());
            }
        });
        paths.refused().stream().findFirst().ifPresent(key -> warnings.add("a switch refused a rule of the intent '"
                + key + "', and may be full; 'flows pending_add' names the switch"));
        if (network.neighbours().isFull()) {
            warnings.add("there are more than " + Neighbours.MAX_NEXT_HOPS + " routers and on-link clients; replies to"
                    + " the others pass through the controller, so put them behind a router");
        }
        runs.fault(service.name()).ifPresent(warnings::add);
        return warnings;
    }

    private static TransitionStatus transition(Transition transition) {
        return TransitionStatus.builder()
                .prefix(transition.prefix())
                .from(transition.from())
                .to(transition.to())
                .mode(transition.mode())
                .staged(transition.staged())
                .started(transition.started())
                .deadline(transition.deadline())
                .share(transition.share())
                .build();
    }
}
