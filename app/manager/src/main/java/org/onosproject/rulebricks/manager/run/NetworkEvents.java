package org.onosproject.rulebricks.manager.run;

import java.util.concurrent.atomic.AtomicBoolean;
import org.onosproject.mastership.MastershipEvent;
import org.onosproject.mastership.MastershipListener;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.group.GroupEvent;
import org.onosproject.net.group.GroupListener;
import org.onosproject.net.link.LinkListener;
import org.onosproject.rulebricks.manager.flow.SwitchProgram;
import org.onosproject.rulebricks.manager.network.Fabric;
import org.onosproject.rulebricks.manager.network.Masters;
import org.onosproject.rulebricks.manager.packet.Resolver;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.probe.Prober;

/** Hands ONOS's events about switches, ports, links, mastership and groups to the loop. */
public final class NetworkEvents {
    private final Onos onos;
    private final Loop loop;
    private final Masters masters;
    private final Reconciler reconciler;
    private final Prober prober;
    private final Resolver resolver;
    private final AtomicBoolean lookDue = new AtomicBoolean();
    private final DeviceListener devices = this::onDevice;
    private final LinkListener links = event -> look();
    private final MastershipListener mastership = this::onMastership;
    private final GroupListener groups = this::onGroup;

    public NetworkEvents(Onos onos, Loop loop, Masters masters, Reconciler reconciler, Prober prober,
                         Resolver resolver) {
        this.onos = onos;
        this.masters = masters;
        this.loop = loop;
        this.reconciler = reconciler;
        this.prober = prober;
        this.resolver = resolver;
    }

    public void start() {
        onos.devices().addListener(devices);
        onos.links().addListener(links);
        onos.mastership().addListener(mastership);
        onos.groups().addListener(groups);
    }

    public void stop() {
        onos.devices().removeListener(devices);
        onos.links().removeListener(links);
        onos.mastership().removeListener(mastership);
        onos.groups().removeListener(groups);
    }

    private void onDevice(DeviceEvent event) {
        DeviceId device = event.subject().id();
        switch (event.type()) {
            case PORT_STATS_UPDATED:
                return;
            case PORT_ADDED:
            case PORT_UPDATED:
            case PORT_REMOVED:
                boolean up = event.type() != DeviceEvent.Type.PORT_REMOVED && event.port().isEnabled();
                loop.execute(() -> onPort(new ConnectPoint(device, event.port().number()), up));
                break;
            case DEVICE_AVAILABILITY_CHANGED:
                reset(device);
                break;
            default:
                break;
        }
        look();
    }

    /** Only an event is evidence: ONOS also shows as down, silently, all ports of a switch that it lost. */
    private void onPort(ConnectPoint port, boolean up) {
        if (up) {
            resolver.portUp(port);
        } else {
            prober.portDown(port);
            reconciler.flush();
        }
    }

    private void onMastership(MastershipEvent event) {
        masters.heard(event);
        if (event.type() == MastershipEvent.Type.MASTER_CHANGED) {
            reset(event.subject());
        }
        look();
    }

    private void onGroup(GroupEvent event) {
        if (event.type() == GroupEvent.Type.GROUP_ADD_FAILED && onos.appId().equals(event.subject().appId())) {
            loop.execute(() -> reconciler.program(event.subject().deviceId()).ifPresent(SwitchProgram::groupRefused));
        }
    }

    private void reset(DeviceId device) {
        loop.execute(() -> {
            reconciler.lookAtNetwork();
            reconciler.switchReset(device);
        });
    }

    private void look() {
        if (lookDue.compareAndSet(false, true)) {
            loop.execute(() -> {
                lookDue.set(false);
                reconciler.lookAtNetwork();
                loop.after(Fabric.DOUBT, reconciler::lookAtNetwork);
            });
        }
    }
}
