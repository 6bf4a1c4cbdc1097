package org.onosproject.rulebricks.lab.providers;

import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP6;
import org.onlab.packet.IPacket;
import org.onlab.packet.IPv4;
import org.onlab.packet.IPv6;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.Ip6Address;
import org.onlab.packet.IpAddress;
import org.onlab.packet.VlanId;
import org.onlab.packet.ndp.NeighborAdvertisement;
import org.onlab.packet.ndp.NeighborSolicitation;
import org.onlab.util.Tools;
import org.onosproject.core.CoreService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Host;
import org.onosproject.net.HostId;
import org.onosproject.net.HostLocation;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.host.DefaultHostDescription;
import org.onosproject.net.host.HostProvider;
import org.onosproject.net.host.HostProviderRegistry;
import org.onosproject.net.host.HostProviderService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.packet.InboundPacket;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.provider.ProviderId;
import org.onosproject.net.topology.TopologyService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Learns hosts from the packets that reach the controller. Like stock ONOS, it asks for ARP but not for NDP. */
@Component(immediate = true, service = {})
public final class LabHostProvider extends AbstractProvider implements HostProvider {
    private static final Logger LOG = LoggerFactory.getLogger(LabHostProvider.class);
    private static final String APP = "org.onosproject.provider.host";

    @Reference
    HostProviderRegistry registry;
    @Reference
    CoreService coreService;
    @Reference
    PacketService packets;
    @Reference
    DeviceService devices;
    @Reference
    HostService hosts;
    @Reference
    TopologyService topology;

    private final ExecutorService worker = Executors.newSingleThreadExecutor(Tools.groupedThreads("lab", "hosts", LOG));
    private final PacketProcessor processor = context -> worker.execute(() -> learn(context.inPacket()));
    private final DeviceListener deviceListener = event -> worker.execute(() -> forget(event));
    private HostProviderService core;

    public LabHostProvider() {
        super(new ProviderId("of", APP));
    }

    @Activate
    void activate() {
        core = registry.register(this);
        packets.addProcessor(processor, PacketProcessor.advisor(1));
        devices.addListener(deviceListener);
        packets.requestPackets(DefaultTrafficSelector.builder().matchEthType(Ethernet.TYPE_ARP).build(),
                PacketPriority.CONTROL, coreService.registerApplication(APP));
    }

    @Deactivate
    void deactivate() {
        devices.removeListener(deviceListener);
        packets.removeProcessor(processor);
        registry.unregister(this);
        worker.shutdownNow();
    }

    @Override
    public void triggerProbe(Host host) {
        LOG.debug("The lab does not probe {}", host.id());
    }

    private void learn(InboundPacket packet) {
        Ethernet frame = packet.parsed();
        ConnectPoint from = packet.receivedFrom();
        if (frame == null || frame.getSourceMAC().isMulticast() || frame.getSourceMAC().isBroadcast()
                || from.port().isLogical() || topology.isInfrastructure(topology.currentTopology(), from)) {
            return;
        }
        IPacket payload = frame.getPayload();
        if (payload instanceof ARP) {
            detected(frame, from, Ip4Address.valueOf(((ARP) payload).getSenderProtocolAddress()));
        } else if (payload instanceof IPv6 && payload.getPayload() instanceof ICMP6) {
            IPacket message = payload.getPayload().getPayload();
            if (message instanceof NeighborSolicitation || message instanceof NeighborAdvertisement) {
                detected(frame, from, Ip6Address.valueOf(((IPv6) payload).getSourceAddress()));
            }
            if (message instanceof NeighborAdvertisement) {
                detected(frame, from, Ip6Address.valueOf(((NeighborAdvertisement) message).getTargetAddress()));
            }
        } else if (payload instanceof IPv4 || (payload instanceof IPv6 && !frame.isMulticast())) {
            detected(frame, from, Ip4Address.ZERO);
        }
    }

    private void detected(Ethernet frame, ConnectPoint from, IpAddress address) {
        VlanId vlan = VlanId.vlanId(frame.getVlanID());
        Set<IpAddress> addresses = address.isZero() || address.isSelfAssigned() ? Set.of() : Set.of(address);
        core.hostDetected(HostId.hostId(frame.getSourceMAC(), vlan), new DefaultHostDescription(frame.getSourceMAC(),
                vlan, new HostLocation(from, System.currentTimeMillis()), addresses), false);
    }

    private void forget(DeviceEvent event) {
        DeviceId device = event.subject().id();
        boolean portGone = event.type() == DeviceEvent.Type.PORT_REMOVED
                || (event.type() == DeviceEvent.Type.PORT_UPDATED && !event.port().isEnabled());
        if (portGone) {
            unplug(hosts.getConnectedHosts(new ConnectPoint(device, event.port().number())));
        } else if (!devices.isAvailable(device)) {
            unplug(hosts.getConnectedHosts(device));
        }
    }

    private void unplug(Set<Host> gone) {
        gone.forEach(host -> core.removeLocationFromHost(host.id(), host.location()));
    }
}
