package org.onosproject.rulebricks.manager.platform;

import org.onosproject.app.ApplicationService;
import org.onosproject.cluster.ClusterService;
import org.onosproject.cluster.NodeId;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.mastership.MastershipAdminService;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.group.GroupService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.intent.IntentService;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.packet.PacketService;
import org.onosproject.store.service.StorageService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The services of ONOS that the app uses, in one place, so that its parts need not each be a component. */
@Component(service = Onos.class)
public class Onos {
    public static final String APP_NAME = "org.onosproject.rulebricks";

    @Reference
    private CoreService core;
    @Reference
    private ApplicationService applications;
    @Reference
    private ClusterService cluster;

    @Reference
    private StorageService storage;
    @Reference
    private MastershipService mastership;

    @Reference
    private MastershipAdminService mastershipAdmin;
    @Reference
    private DeviceService devices;
    @Reference
    private LinkService links;
    @Reference
    private HostService hosts;
    @Reference
    private FlowRuleService flows;
    @Reference
    private GroupService groups;
    @Reference
    private IntentService intents;
    @Reference
    private PacketService packets;
    @Reference
    private Settings settings;

    private ApplicationId appId;

    @Activate
    protected void activate() {
        appId = core.registerApplication(APP_NAME);
    }

    public ApplicationId appId() {
        return appId;
    }

    public CoreService core() {
        return core;
    }

    public NodeId node() {
        return cluster.getLocalNode().id();
    }

    public ApplicationService applications() {
        return applications;
    }

    public Settings settings() {
        return settings;
    }

    public StorageService storage() {
        return storage;
    }

    public MastershipService mastership() {
        return mastership;
    }

    public MastershipAdminService mastershipAdmin() {
        return mastershipAdmin;
    }

    public DeviceService devices() {
        return devices;
    }

    public LinkService links() {
        return links;
    }

    public HostService hosts() {
        return hosts;
    }

    public FlowRuleService flows() {
        return flows;
    }

    public GroupService groups() {
        return groups;
    }

    public IntentService intents() {
        return intents;
    }

    public PacketService packets() {
        return packets;
    }
}
