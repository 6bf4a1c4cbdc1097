package org.onosproject.rulebricks.manager.network;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.Streams;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.onosproject.mastership.MastershipEvent;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.store.service.StorageException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The switches that this node is the master of. Asking ONOS blocks for 15 s once the store is out of reach, so the loop
 * reads this copy. Events keep it, and a reading on a thread of its own makes up for any that were missed.
 */
public final class Masters {

    private static final Logger LOG = LoggerFactory.getLogger(Masters.class);

    private final Onos onos;
    private final Executor reader;
    private final Set<DeviceId> local = ConcurrentHashMap.newKeySet();
    private long events;

    Masters(Onos onos, Loop loop) {
        this.onos = onos;
        this.reader = loop.thread("masters", 1);
        read();
    }

    boolean isLocal(DeviceId device) {
        return local.contains(device);
    }

    /** Any thread may call this. */
    public synchronized void heard(MastershipEvent event) {
        events++;
        if (event.mastershipInfo().master().equals(Optional.of(onos.node()))) {
            local.add(event.subject());
        } else {
            local.remove(event.subject());
        }
    }

    public void readSoon() {
        reader.execute(this::read);
    }

    private void read() {
        long before = events();
        try {
            take(before, Streams.stream(onos.devices().getDevices()).map(Device::id)
                    .filter(onos.mastership()::isLocalMaster).collect(toImmutableSet()));
        } catch (StorageException e) {
            LOG.debug("Cannot read the masters", e);
        }
    }

    private synchronized long events() {
        return events;
    }

    /** A reading that an event has overtaken may be the older of the two. */
    private synchronized void take(long eventsBefore, Set<DeviceId> found) {
        if (events == eventsBefore) {
            local.retainAll(found);
            local.addAll(found);
        }
    }
}
