package org.onosproject.rulebricks.manager.run;

import com.google.common.collect.Maps;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.onosproject.net.DeviceId;
import org.onosproject.rulebricks.api.BrickEvent;
import org.onosproject.rulebricks.api.StoredService;
import org.onosproject.rulebricks.api.SwitchStatus;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.EventLog;
import org.onosproject.rulebricks.manager.flow.SwitchProgram;
import org.onosproject.rulebricks.manager.flow.SwitchReport;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.store.Leftovers;
import org.onosproject.rulebricks.manager.store.SharedMap;

/** How far each switch has got with each service. The switch's master knows, and tells the other nodes the outcome. */
public final class Reports {
    private final Network network;
    private final Runs runs;
    private final Reconciler reconciler;
    private final EventLog events;
    /** Under the service's name, a space, and the switch's id. */
    private final SharedMap<SwitchReport> shared;

    public Reports(Onos onos, Loop loop, Network network, Runs runs, Reconciler reconciler, EventLog events,
            Leftovers leftovers) {
        this.network = network;
        this.runs = runs;
        this.reconciler = reconciler;
        this.events = events;
        this.shared = new SharedMap<>(onos, loop, "switches", SwitchReport::read, SwitchReport::write);
        leftovers.watch(shared);
    }

    public void start() {
        reconciler.onProgress(this::publish);
        shared.listen((key, before, after) -> after.ifPresent(report -> {
            boolean failed = report.state() == SwitchStatus.State.FAILED;
            if (failed != before.filter(old -> old.state() == SwitchStatus.State.FAILED).isPresent()) {
                int space = key.indexOf(' ');
                events.post(failed ? BrickEvent.Type.SWITCH_FAILED : BrickEvent.Type.SWITCH_RECOVERED,
                        key.substring(0, space), Optional.empty(),
                        key.substring(space + 1) + ": " + (failed ? report.cause() : "holds all its rules again"));
            }
        }));
    }

    public void close() {
        shared.close();
    }

    /** The service's ingress switches and those that its replicas hang off. */
    public Map<DeviceId, SwitchReport> of(ServiceSpec service) {
        Set<DeviceId> devices = new TreeSet<>(Comparator.comparing(DeviceId::toString));
        devices.addAll(network.layout().ingress(service));
        service.replicas().forEach(
                replica -> network.neighbours().get(replica.address()).ifPresent(host -> devices.add(host.device())));
        return Maps.toMap(devices, device -> report(service, device));
    }

    /** Whether every switch has done what it can for the service. */
    public boolean isAtRest(ServiceSpec service) {
        return !reconciler.isPending(service.name())
                && of(service).values().stream().noneMatch(report -> report.state() == SwitchStatus.State.UPDATING);
    }

    public void publish(String service) {
        network.catalog().spec(service).ifPresent(this::publish);
    }

    private void publish(ServiceSpec service) {
        if (!reconciler.isPending(service.name())) {
            of(service).forEach((device, report) -> {
                if (reconciler.program(device).isPresent() && report.state() != SwitchStatus.State.UPDATING) {
                    shared.put(service.name() + " " + device, report.stamped(stamp(service)));
                }
            });
        }
    }

    private SwitchReport report(ServiceSpec service, DeviceId device) {
        Optional<SwitchProgram> program = reconciler.program(device);
        if (program.isPresent()) {
            return program.get().report(service.name());
        }
        SwitchReport last = shared.get(service.name() + " " + device).orElse(SwitchReport.NONE);
        if (!network.fabric().switches().contains(device)) {
            return last.as(SwitchStatus.State.OFFLINE, "no controller is in touch with it; it keeps the rules it has");
        }
        return last.stamp().equals(stamp(service)) ? last : last.as(SwitchStatus.State.UPDATING, "");
    }

    private String stamp(ServiceSpec service) {
        String name = service.name();
        return network.catalog().get(name).map(StoredService::version).orElse(0L) + " " + runs.down(name).hashCode()
                + " " + runs.run(name).rules().hashCode();
    }
}
