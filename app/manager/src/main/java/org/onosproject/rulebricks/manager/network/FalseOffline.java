package org.onosproject.rulebricks.manager.network;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Streams;
import java.util.Set;
import java.util.concurrent.Executor;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.MastershipRole;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.store.service.StorageException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Mends a switch that this node shows as offline, although it is connected and another node is its master. A master
 * that was cut off from the cluster is left like that for good, and the intents that it compiles fail. Only a master
 * can mark a switch as online, so this node asks to be that.
 */
public final class FalseOffline {

    private static final Logger LOG = LoggerFactory.getLogger(FalseOffline.class);
    /** An ordinary change of master passes through the same state, but quickly. */
    private static final int LOOKS = 3;

    private final Onos onos;
    private final Executor thread;
    private final Multiset<DeviceId> seen = HashMultiset.create();

    public FalseOffline(Onos onos, Loop loop) {
        this.onos = onos;
        this.thread = loop.thread("offline", 1);
    }

    /** To be called every second. It asks once in each spell. */
    public void look() {
        thread.execute(() -> {
            try {
                Set<DeviceId> suspects = Streams.stream(onos.devices().getDevices()).map(Device::id)
                        .filter(this::isSuspect).collect(toImmutableSet());
                seen.retainAll(suspects);
                seen.addAll(suspects);
                suspects.stream().filter(device -> seen.count(device) == LOOKS).forEach(this::takeOver);
            } catch (StorageException e) {
                LOG.debug("Cannot read the masters", e);
            }
        });
    }

    private boolean isSuspect(DeviceId device) {
        return Fabric.isOpenFlow(device) && !onos.devices().isAvailable(device)
                && onos.mastership().getLocalRole(device) == MastershipRole.STANDBY;
    }

    private void takeOver(DeviceId device) {
        LOG.info("{} is connected but shows as offline here; asking to be its master", device);
        onos.mastershipAdmin().setRoleSync(onos.node(), device, MastershipRole.MASTER);
    }
}
