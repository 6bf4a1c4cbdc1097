package org.onosproject.rulebricks.manager;

import com.google.common.collect.ImmutableList;
import org.onlab.util.Tools;
import org.onosproject.net.Device;
import org.onosproject.net.group.Group;
import org.onosproject.rulebricks.manager.path.Paths;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes all that the app has put on switches away again. Its services stay in the store. */
final class Removal {
    private static final Logger LOG = LoggerFactory.getLogger(Removal.class);
    private static final int POLLS = 100;
    private static final int POLL_MILLIS = 50;

    private Removal() {
    }

    static void removeAll(Onos onos, Paths paths) {
        onos.flows().removeFlowRulesById(onos.appId());
        for (Device device : onos.devices().getDevices()) {
            if (!onos.devices().isAvailable(device.id())) {
                LOG.warn("{} is not connected, and may keep the app's rules. Once it is back, activate and deactivate"
                        + " the app", device.id());
            }
            for (Group group : ImmutableList.copyOf(onos.groups().getGroups(device.id(), onos.appId()))) {
                onos.groups().removeGroup(device.id(), group.appCookie(), onos.appId());
            }
        }
        // An intent can be purged only once it is withdrawn, and after this the app is not there to do it.
        for (int poll = 0; poll < POLLS && !paths.retireAll(); poll++) {
            Tools.delay(POLL_MILLIS);
        }
    }
}
