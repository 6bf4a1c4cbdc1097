package org.onosproject.rulebricks.lab.providers;

import com.google.common.collect.ImmutableBiMap;
import org.onlab.packet.ChassisId;
import org.onosproject.net.AnnotationKeys;
import org.onosproject.net.DefaultAnnotations;
import org.onosproject.net.DeviceId;
import org.onosproject.net.MastershipRole;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DefaultDeviceDescription;
import org.onosproject.net.device.DefaultPortDescription;
import org.onosproject.net.device.DeviceProvider;
import org.onosproject.net.device.DeviceProviderRegistry;
import org.onosproject.net.device.DeviceProviderService;
import org.onosproject.net.device.PortDescription;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.provider.ProviderId;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.RoleState;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.protocol.OFPortConfig;
import org.projectfloodlight.openflow.protocol.OFPortDesc;
import org.projectfloodlight.openflow.protocol.OFPortReason;
import org.projectfloodlight.openflow.protocol.OFPortState;
import org.projectfloodlight.openflow.protocol.OFPortStatus;

import java.util.Optional;

import static java.util.stream.Collectors.toList;

/** Tells the core of switches and ports, and the switches of their roles. */
@Component(immediate = true, service = {})
public final class LabDeviceProvider extends AbstractProvider implements DeviceProvider, SwitchListener {
    private static final ImmutableBiMap<MastershipRole, RoleState> ROLES = ImmutableBiMap.of(
            MastershipRole.MASTER, RoleState.MASTER, MastershipRole.STANDBY, RoleState.EQUAL,
            MastershipRole.NONE, RoleState.SLAVE);

    @Reference
    DeviceProviderRegistry registry;
    @Reference
    OpenFlowController controller;

    private DeviceProviderService core;

    public LabDeviceProvider() {
        super(new ProviderId("of", "org.onosproject.provider.openflow"));
    }

    @Activate
    void activate() {
        core = registry.register(this);
        controller.addListener(this);
        controller.getSwitches().forEach(sw -> switchAdded(sw.getDpid()));
    }

    @Deactivate
    void deactivate() {
        controller.removeListener(this);
        registry.unregister(this);
    }

    @Override
    public boolean isReachable(DeviceId device) {
        return connected(Wire.dpid(device)).isPresent();
    }

    @Override
    public void triggerProbe(DeviceId device) {
        connected(Wire.dpid(device)).ifPresentOrElse(sw -> sw.sendMsg(sw.factory().buildPortDescStatsRequest().build()),
                () -> core.deviceDisconnected(device));
    }

    @Override
    public void triggerDisconnect(DeviceId device) {
        connected(Wire.dpid(device)).ifPresent(OpenFlowSwitch::disconnectSwitch);
    }

    @Override
    public void roleChanged(DeviceId device, MastershipRole role) {
        controller.setRole(Wire.dpid(device), ROLES.get(role));
    }

    @Override
    public void changePortState(DeviceId device, PortNumber port, boolean enable) {
        throw new UnsupportedOperationException("In the lab, ports are changed with tools/lab cut and heal");
    }

    @Override
    public void switchAdded(Dpid dpid) {
        connected(dpid).ifPresent(sw -> {
            core.deviceConnected(Wire.device(dpid), new DefaultDeviceDescription(Dpid.uri(dpid), sw.deviceType(),
                    sw.manufacturerDescription(), sw.hardwareDescription(), sw.softwareDescription(),
                    sw.serialNumber(), new ChassisId(dpid.value()), DefaultAnnotations.builder()
                    .set(AnnotationKeys.PROTOCOL, sw.factory().getVersion().toString())
                    .set(AnnotationKeys.CHANNEL_ID, sw.channelId()).build()));
            switchChanged(dpid);
            sw.sendMsg(sw.factory().buildPortDescStatsRequest().build());
        });
    }

    @Override
    public void switchRemoved(Dpid dpid) {
        core.deviceDisconnected(Wire.device(dpid));
    }

    @Override
    public void switchChanged(Dpid dpid) {
        connected(dpid).ifPresent(sw -> core.updatePorts(Wire.device(dpid),
                sw.getPorts().stream().map(LabDeviceProvider::describe).collect(toList())));
    }

    @Override
    public void portChanged(Dpid dpid, OFPortStatus status) {
        if (status.getReason() == OFPortReason.DELETE) {
            core.deletePort(Wire.device(dpid), describe(status.getDesc()));
        } else {
            core.portStatusChanged(Wire.device(dpid), describe(status.getDesc()));
        }
    }

    @Override
    public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
        core.receivedRoleReply(Wire.device(dpid), ROLES.inverse().get(requested), ROLES.inverse().get(response));
    }

    private Optional<OpenFlowSwitch> connected(Dpid dpid) {
        return Optional.ofNullable(controller.getSwitch(dpid)).filter(OpenFlowSwitch::isConnected);
    }

    private static PortDescription describe(OFPortDesc port) {
        return DefaultPortDescription.builder().withPortNumber(Wire.port(port.getPortNo())).type(Port.Type.COPPER)
                .isEnabled(!port.getState().contains(OFPortState.LINK_DOWN)
                        && !port.getConfig().contains(OFPortConfig.PORT_DOWN))
                .annotations(DefaultAnnotations.builder().set(AnnotationKeys.PORT_NAME, port.getName())
                        .set(AnnotationKeys.PORT_MAC, port.getHwAddr().toString()).build())
                .build();
    }
}
