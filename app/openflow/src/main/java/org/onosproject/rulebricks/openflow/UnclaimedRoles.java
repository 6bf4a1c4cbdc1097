package org.onosproject.rulebricks.openflow;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Streams;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.onlab.util.Tools;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.DeviceId;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.RoleState;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Mends a switch that the store gives to this node, while the connection stays that of a standby. ONOS checks the news
 * of an election against a cache that can lag behind it, and never looks again, so the switch would have no master.
 */
@Component(immediate = true, service = {})
public class UnclaimedRoles {
    private static final Logger LOG = LoggerFactory.getLogger(UnclaimedRoles.class);
    private static final int LOOK_MILLIS = 250;
    /** An ordinary takeover passes through the same state, but quickly. */
    private static final int LOOKS = 3;

    @Reference
    OpenFlowController controller;
    @Reference
    MastershipService mastership;

    private final Multiset<OpenFlowSwitch> seen = HashMultiset.create();
    private ScheduledExecutorService thread;

    @Activate
    protected void activate() {
        thread = Executors.newSingleThreadScheduledExecutor(Tools.groupedThreads("onos/rulebricks", "claims", LOG));
        Future<?> unused = thread.scheduleWithFixedDelay(this::look, LOOK_MILLIS, LOOK_MILLIS, TimeUnit.MILLISECONDS);
    }

    @Deactivate
    protected void deactivate() {
        thread.shutdownNow();
    }

    /** It blocks while the store is away. */
    void look() {
        try {
            Set<OpenFlowSwitch> unclaimed =
                    Streams.stream(controller.getSwitches()).filter(this::isUnclaimed).collect(toImmutableSet());
            seen.retainAll(unclaimed);
            seen.addAll(unclaimed);
            unclaimed.stream().filter(sw -> seen.count(sw) % LOOKS == 0).forEach(UnclaimedRoles::claim);
        } catch (RuntimeException e) {
            seen.clear();
            LOG.debug("Cannot compare the roles yet", e);
        }
    }

    private boolean isUnclaimed(OpenFlowSwitch sw) {
        return sw.getRole() == RoleState.EQUAL && mastership.isLocalMaster(DeviceId.deviceId(Dpid.uri(sw.getId())));
    }

    /** ONOS compares a role reply with the store, and asks the switch for what the store says. */
    private static void claim(OpenFlowSwitch sw) {
        LOG.info("This node is the master of {} but has not told the switch; having ONOS do so", Dpid.uri(sw.getId()));
        sw.returnRoleReply(RoleState.EQUAL, RoleState.EQUAL);
    }
}
