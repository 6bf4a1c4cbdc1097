package org.onosproject.rulebricks.lab.providers;

import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;
import org.onlab.packet.ONOSLLDP;
import org.onlab.util.Tools;
import org.onosproject.core.CoreService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.LinkKey;
import org.onosproject.net.MastershipRole;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.link.DefaultLinkDescription;
import org.onosproject.net.link.LinkProvider;
import org.onosproject.net.link.LinkProviderRegistry;
import org.onosproject.net.link.LinkProviderService;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.provider.ProviderId;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Finds links with LLDP, at stock ONOS's pace: a probe every 3 s, and a link that is silent for 10 s is gone. */
@Component(immediate = true, service = {})
public final class LabLinkProvider extends AbstractProvider implements LinkProvider {
    private static final Logger LOG = LoggerFactory.getLogger(LabLinkProvider.class);
    private static final String APP = "org.onosproject.provider.lldp";
    private static final int PROBE_SECONDS = 3;
    private static final long STALE_NANOS = TimeUnit.SECONDS.toNanos(10);

    @Reference
    LinkProviderRegistry registry;
    @Reference
    CoreService coreService;
    @Reference
    PacketService packets;
    @Reference
    DeviceService devices;
    @Reference
    LinkService links;

    private final ExecutorService worker = Executors.newSingleThreadExecutor(Tools.groupedThreads("lab", "links", LOG));
    private final Timers probes = new Timers("link-probes");
    private final Map<LinkKey, Long> heard = new ConcurrentHashMap<>();
    private final PacketProcessor processor = this::received;
    private final DeviceListener deviceListener = event -> worker.execute(() -> changed(event));
    private LinkProviderService core;

    public LabLinkProvider() {
        super(new ProviderId("lldp", APP));
    }

    @Activate
    void activate() {
        core = registry.register(this);
        packets.addProcessor(processor, PacketProcessor.advisor(0));
        devices.addListener(deviceListener);
        packets.requestPackets(DefaultTrafficSelector.builder().matchEthType(Ethernet.TYPE_LLDP).build(),
                PacketPriority.CONTROL, coreService.registerApplication(APP));
        devices.getDevices().forEach(this::startProbing);
    }

    @Deactivate
    void deactivate() {
        devices.removeListener(deviceListener);
        packets.removeProcessor(processor);
        registry.unregister(this);
        probes.close();
        worker.shutdownNow();
    }

    private void changed(DeviceEvent event) {
        Device device = event.subject();
        if (event.port() == null) {
            if (devices.isAvailable(device.id())) {
                startProbing(device);
            } else {
                probes.stop(Wire.dpid(device.id()));
                core.linksVanished(device.id());
            }
        } else if (event.type() == DeviceEvent.Type.PORT_REMOVED || !event.port().isEnabled()) {
            core.linksVanished(new ConnectPoint(device.id(), event.port().number()));
        } else if (isMaster(device)) {
            probe(device, event.port());
        }
    }

    private void startProbing(Device device) {
        probes.start(Wire.dpid(device.id()), PROBE_SECONDS, () -> {
            if (isMaster(device)) {
                devices.getPorts(device.id()).forEach(port -> probe(device, port));
                links.getDeviceIngressLinks(device.id()).forEach(this::dropIfSilent);
            } else {
                heard.keySet().removeIf(link -> link.dst().deviceId().equals(device.id()));
            }
        });
    }

    private boolean isMaster(Device device) {
        return devices.getRole(device.id()) == MastershipRole.MASTER;
    }

    private void probe(Device device, Port port) {
        if (port.isEnabled() && !port.number().isLogical()) {
            Ethernet frame = new Ethernet().setEtherType(Ethernet.TYPE_LLDP).setPad(true)
                    .setSourceMACAddress(MacAddress.ONOS).setDestinationMACAddress(MacAddress.ONOS_LLDP);
            frame.setPayload(ONOSLLDP.onosSecureLLDP(device.id().toString(), device.chassisId(),
                    (int) port.number().toLong(), null));
            packets.emit(new DefaultOutboundPacket(device.id(),
                    DefaultTrafficTreatment.builder().setOutput(port.number()).build(),
                    ByteBuffer.wrap(frame.serialize())));
        }
    }

    private void dropIfSilent(Link link) {
        LinkKey key = LinkKey.linkKey(link);
        if (System.nanoTime() - heard.computeIfAbsent(key, unheard -> System.nanoTime()) > STALE_NANOS) {
            heard.remove(key);
            core.linkVanished(new DefaultLinkDescription(link.src(), link.dst(), Link.Type.DIRECT));
        }
    }

    private void received(PacketContext context) {
        Ethernet frame = context.inPacket().parsed();
        ONOSLLDP probe = frame == null ? null : ONOSLLDP.parseONOSLLDP(frame);
        if (probe != null) {
            context.block();
            ConnectPoint from = new ConnectPoint(DeviceId.deviceId(probe.getDeviceString()),
                    PortNumber.portNumber(probe.getPort()));
            ConnectPoint to = context.inPacket().receivedFrom();
            heard.put(LinkKey.linkKey(from, to), System.nanoTime());
            worker.execute(() -> core.linkDetected(new DefaultLinkDescription(from, to, Link.Type.DIRECT)));
        }
    }
}
