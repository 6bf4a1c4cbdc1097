package org.onosproject.rulebricks.manager.run;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.Sets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onosproject.net.DeviceId;
import org.onosproject.rulebricks.core.service.Failover;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.flow.PartName;
import org.onosproject.rulebricks.manager.flow.SwitchProgram;
import org.onosproject.rulebricks.manager.flow.TableSender;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Fabric;
import org.onosproject.rulebricks.manager.network.Neighbour;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.path.Paths;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.rules.BackupRules;
import org.onosproject.rulebricks.manager.rules.ServiceRules;
import org.onosproject.rulebricks.manager.rules.SharedRules;
import org.onosproject.rulebricks.manager.rules.Wanted;

/**
 * Notes which parts a change touches, works out just those again, and hands them to the switches that this node is
 * the master of. Changes that come close together are dealt with in one pass.
 */
public final class Reconciler {
    private static final Duration SYNC_POLL = Duration.ofMillis(5);
    private static final Duration SYNC_PATIENCE = Duration.ofMillis(500);
    private static final int MOST_WAITING = 1024;

    private final Onos onos;
    private final Loop loop;
    private final Network network;
    private final Runs runs;
    private final Paths paths;
    private final Function<DeviceId, TableSender> senders;
    private final SharedRules sharedRules;
    private final ServiceRules serviceRules;
    private final BackupRules backupRules;
    private final Map<DeviceId, SwitchProgram> programs = new HashMap<>();
    private final Set<PartName> touched = new LinkedHashSet<>();
    private final List<Consumer<String>> progressListeners = new ArrayList<>();
    private boolean layoutDue;
    private boolean everythingDue;
    private boolean flushDue;
    private boolean hadServices;
    private int waiting;

    public Reconciler(Onos onos, Loop loop, Network network, Runs runs, Paths paths,
            Function<DeviceId, TableSender> senders) {
        this.senders = senders;
        this.onos = onos;
        this.loop = loop;
        this.network = network;
        this.runs = runs;
        this.paths = paths;
        this.sharedRules = new SharedRules(network);
        this.serviceRules = new ServiceRules(network);
        this.backupRules = new BackupRules(network);
    }

    /** The listener hears the name of a service whenever its rules have come nearer to what is wanted. */
    public void onProgress(Consumer<String> listener) {
        progressListeners.add(listener);
    }

    /** The reconciler of a switch that this node is the master of. */
    public Optional<SwitchProgram> program(DeviceId device) {
        return Optional.ofNullable(programs.get(device));
    }

    /** Whether the flow store has all that a switch of this node's should hold, the rules of intents included. */
    public boolean hasRestored(DeviceId device) {
        return program(device).filter(program -> program.hasStarted() && !program.isBusy()).isPresent()
                && !network.fabric().isDiscovering() && paths.isSettled();
    }

    /** Whether a switch of this node's is being sent a change, or is about to be. */
    public boolean isBusy(DeviceId device) {
        return program(device).filter(program -> flushDue || program.isBusy()).isPresent();
    }

    /** Whether a change of the service has yet to reach the switches' reconcilers. */
    public boolean isPending(String service) {
        return layoutDue || touched.contains(PartName.service(service));
    }

    /** Takes in a change of a service's health or run. */
    public void serviceChanged(String name) {
        touch(PartName.service(name));
        touch(PartName.backups(name));
    }

    public void specChanged(String name, Optional<ServiceSpec> before, Optional<ServiceSpec> after) {
        serviceChanged(name);
        if (before.map(Reconciler::footprint).equals(after.map(Reconciler::footprint))) {
            return;
        }
        layoutDue = true;
        touch(PartName.BASE);
        Stream.concat(before.stream(), after.stream()).forEach(spec -> {
            touch(PartName.vip(spec.vip()));
            spec.replicas().forEach(replica ->
                    network.neighbours().get(replica.address()).ifPresent(host -> touch(PartName.host(host.mac()))));
        });
    }

    public void neighbourChanged(Neighbour host) {
        layoutDue = true;
        touch(PartName.BASE);
        touch(PartName.host(host.mac()));
        network.catalog().withReplica(host.address()).forEach(service -> serviceChanged(service.name()));
        network.catalog().specs().stream().filter(service -> !service.ingress().isEmpty())
                .forEach(service -> touch(PartName.service(service.name())));
    }

    /** Takes in whatever has happened to switches, ports, links and mastership. */
    public void lookAtNetwork() {
        Fabric.Change change = network.fabric().refresh();
        if (change != Fabric.Change.NONE) {
            layoutDue = true;
            everythingDue |= change == Fabric.Change.SWITCHES_OR_LINKS;
            scheduleFlush();
        }
    }

    /** Forgets what was sent to a switch that has lost its connection or its master, however briefly. */
    public void switchReset(DeviceId device) {
        Optional.ofNullable(programs.remove(device)).ifPresent(SwitchProgram::close);
        everythingDue = true;
        scheduleFlush();
    }

    public void audit() {
        flush();
        programs.values().forEach(SwitchProgram::audit);
        paths.audit();
    }

    /** Runs a task once this node's switches hold what is wanted now, or after half a second if they do not. */
    public void whenInSync(Runnable task) {
        if (waiting < MOST_WAITING) {
            waiting++;
            awaitSync(task, Instant.now().plus(SYNC_PATIENCE));
        }
    }

    /** Deals with all that has been touched. */
    public void flush() {
        boolean hasServices = !network.catalog().names().isEmpty();
        if ((layoutDue && network.layout().refresh()) || everythingDue || hasServices != hadServices) {
            touchEverything();
        }
        layoutDue = false;
        everythingDue = false;
        hadServices = hasServices;
        Set<String> services = touched.stream().filter(part -> part.kind() == PartName.Kind.SERVICE)
                .map(PartName::subject).collect(toImmutableSet());
        services.forEach(runs::step);
        List<PartName> parts = List.copyOf(touched);
        touched.clear();
        flushDue = false;
        // Tables go out first: a failover should not wait while the backups' backups are worked out.
        Map<Boolean, List<PartName>> later = parts.stream().collect(Collectors.partitioningBy(
                part -> part.kind() == PartName.Kind.BACKUPS));
        later.get(false).forEach(this::refresh);
        programs.values().stream().filter(SwitchProgram::hasStarted).forEach(SwitchProgram::advance);
        later.get(true).forEach(this::refresh);
        programs.values().forEach(SwitchProgram::advance);
        parts.forEach(paths::refresh);
        services.forEach(this::progressed);
    }

    private void touch(PartName part) {
        touched.add(part);
        scheduleFlush();
    }

    private void scheduleFlush() {
        if (!flushDue) {
            flushDue = true;
            loop.execute(this::flush);
        }
    }

    private void touchEverything() {
        Set<DeviceId> local = network.fabric().localSwitches();
        for (DeviceId lost : List.copyOf(Sets.difference(programs.keySet(), local))) {
            programs.remove(lost).close();
        }
        local.forEach(device -> programs.computeIfAbsent(device, key -> new SwitchProgram(onos, loop, device,
                senders.apply(device), part -> {
                    if (part.kind() == PartName.Kind.SERVICE || part.kind() == PartName.Kind.BACKUPS) {
                        loop.execute(() -> progressed(part.subject()));
                    }
                })));
        touch(PartName.BASE);
        network.catalog().vips().forEach(vip -> touch(PartName.vip(vip)));
        network.neighbours().all().forEach(host -> touch(PartName.host(host.mac())));
        network.catalog().names().forEach(this::serviceChanged);
    }

    private void refresh(PartName part) {
        programs.forEach((device, program) -> {
            Wanted wanted = new Wanted(onos.appId(), device);
            fill(wanted, part);
            program.want(part, wanted);
        });
    }

    private void fill(Wanted wanted, PartName part) {
        String subject = part.subject();
        switch (part.kind()) {
            case BASE:
                sharedRules.base(wanted);
                break;
            case VIP:
                sharedRules.vip(wanted, IpAddress.valueOf(subject));
                break;
            case HOST:
                sharedRules.host(wanted, MacAddress.valueOf(subject));
                break;
            case SERVICE:
                network.catalog().spec(subject)
                        .ifPresent(spec -> serviceRules.service(wanted, spec, runs.run(subject)));
                break;
            default:
                network.catalog().get(subject).filter(stored -> stored.spec().failover() == Failover.SWITCH).ifPresent(
                        stored -> backupRules.backups(wanted, stored.spec(), runs.firstBackups(stored.planned())));
        }
    }

    private void progressed(String service) {
        progressListeners.forEach(listener -> listener.accept(service));
    }

    private void awaitSync(Runnable task, Instant deadline) {
        boolean inSync = !flushDue && programs.values().stream().noneMatch(SwitchProgram::isBusy) && paths.isSettled();
        if (inSync || Instant.now().isAfter(deadline)) {
            waiting--;
            task.run();
        } else {
            loop.after(SYNC_POLL, () -> awaitSync(task, deadline));
        }
    }

    /** All of a service that the shared rules and the layout depend on. */
    private static List<Object> footprint(ServiceSpec spec) {
        return List.of(Endpoint.of(spec), spec.forwarding(), spec.failover(), spec.ingress(),
                spec.replicas().stream().map(ReplicaSpec::address).collect(toImmutableSet()));
    }
}
