package org.onosproject.rulebricks.openflow;

import com.google.common.collect.Maps;
import io.netty.channel.Channel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.onlab.util.Tools;
import org.onosproject.net.DeviceId;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowEventListener;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.OpenFlowSwitchListener;
import org.onosproject.openflow.controller.RoleState;
import org.onosproject.rulebricks.manager.tap.TapListener;
import org.onosproject.rulebricks.manager.tap.TapUser;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** While a service needs them, keeps a tap on every switch that is connected to this node, whoever its master is. */
@Component(immediate = true, service = {})
public class TapManager {
    private static final Logger LOG = LoggerFactory.getLogger(TapManager.class);
    private static final int REMIND_MILLIS = 500;

    @Reference
    OpenFlowController controller;
    @Reference
    TapUser user;

    @Reference
    StartGate gate;

    private final Map<Dpid, ChannelTap> taps = new ConcurrentHashMap<>();
    private final OpenFlowSwitchListener switches = new Switches();
    private ScheduledExecutorService reminder;
    private TapListener listener;
    private OpenFlowEventListener errors;
    private volatile boolean running;
    private boolean wanted;

    @Activate
    protected synchronized void activate() {
        try {
            Channels.check();
        } catch (ReflectiveOperationException e) {
            LOG.warn("This ONOS cannot be tapped, so no switch will get bundles: {}", e.getMessage());
        }
        listener = user.tapListener();
        errors = (dpid, message) -> {
            if (message instanceof OFErrorMsg) {
                Errors.report((OFErrorMsg) message, listener);
            }
        };
        running = true;
        controller.addEventListener(errors);
        controller.addListener(switches);
        listener.onDemand(this::follow);
        reminder = Executors.newSingleThreadScheduledExecutor(Tools.groupedThreads("onos/rulebricks", "roles", LOG));
        Future<?> unused =
                reminder.scheduleWithFixedDelay(this::remind, REMIND_MILLIS, REMIND_MILLIS, TimeUnit.MILLISECONDS);
    }

    @Deactivate
    protected void deactivate() {
        running = false;
        reminder.shutdownNow();
        controller.removeListener(switches);
        controller.removeEventListener(errors);
        follow(false);
    }

    /** It waits outside the lock, which the connections' threads need in order to answer. */
    private void follow(boolean demand) {
        CompletableFuture.allOf(attachOrDetach(demand).toArray(CompletableFuture[]::new)).join();
        gate.open();
    }

    private synchronized List<CompletableFuture<Void>> attachOrDetach(boolean demand) {
        wanted = demand && running;
        List<CompletableFuture<Void>> detaching = new ArrayList<>();
        if (wanted) {
            controller.getSwitches().forEach(this::attach);
        } else {
            taps.values().forEach(tap -> detaching.add(tap.detach()));
            taps.clear();
        }
        return detaching;
    }

    private synchronized void attach(OpenFlowSwitch sw) {
        if (!wanted || sw == null) {
            return;
        }
        Dpid dpid = new Dpid(sw.getId());
        DeviceId device = DeviceId.deviceId(Dpid.uri(dpid));
        try {
            Channel channel = Channels.of(sw);
            if (channel.isActive() && !(taps.containsKey(dpid) && taps.get(dpid).isOn(channel))) {
                ChannelTap tap = new ChannelTap(
                        device, channel, sw.factory(), () -> sw.getRole() == RoleState.MASTER, listener);
                channel.pipeline().addBefore(Channels.ONOS_HANDLER, "rulebricks", tap);
                taps.put(dpid, tap);
                if (sw.getRole() == null && tap.hasBundles()) {
                    tap.readRules();
                }
            }
        } catch (ReflectiveOperationException | NoSuchElementException | IllegalArgumentException e) {
            LOG.warn("Cannot tap {}, so it gets no bundles: {}", device, e.getMessage());
            listener.cannotAttach(device, e.getMessage());
        }
    }

    /**
     * A node that was paused or cut off can miss the event that ended its mastership. ONOS compares its role with the
     * store whenever it hears of a role reply, so it hears the last one again. That blocks while the store is away.
     */
    private void remind() {
        Maps.filterValues(taps, ChannelTap::isDeposed).keySet().forEach(dpid -> {
            try {
                Optional.ofNullable(controller.getSwitch(dpid))
                        .ifPresent(sw -> sw.returnRoleReply(RoleState.MASTER, RoleState.MASTER));
            } catch (RuntimeException e) {
                LOG.debug("Cannot compare the role for {} yet", dpid, e);
            }
        });
    }

    private void roleChanged(Dpid dpid) {
        Optional.ofNullable(taps.get(dpid)).ifPresent(listener::roleChanged);
    }

    private final class Switches implements SwitchListener {
        @Override
        public void switchAdded(Dpid dpid) {
            attach(controller.getSwitch(dpid));
        }

        @Override
        public void switchRemoved(Dpid dpid) {
            taps.values().removeIf(ChannelTap::isRemoved);
        }

        @Override
        public void roleChangedToMaster(Dpid dpid) {
            roleChanged(dpid);
        }

        @Override
        public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
            roleChanged(dpid);
        }
    }
}
