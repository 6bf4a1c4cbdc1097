package org.onosproject.rulebricks.lab.providers;

import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.packet.DefaultInboundPacket;
import org.onosproject.net.packet.DefaultOutboundPacket;
import org.onosproject.net.packet.DefaultPacketContext;
import org.onosproject.net.packet.InboundPacket;
import org.onosproject.net.packet.OutboundPacket;
import org.onosproject.net.packet.PacketProvider;
import org.onosproject.net.packet.PacketProviderRegistry;
import org.onosproject.net.packet.PacketProviderService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.provider.ProviderId;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowPacketContext;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.PacketListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.OFPort;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import java.nio.ByteBuffer;
import java.util.List;

/** Packets in and out. As on stock ONOS, a packet that goes out keeps only its outputs, each sent on its own. */
@Component(immediate = true, service = {})
public final class LabPacketProvider extends AbstractProvider implements PacketProvider {
    private static final Logger LOG = LoggerFactory.getLogger(LabPacketProvider.class);

    @Reference
    PacketProviderRegistry registry;
    @Reference
    OpenFlowController controller;

    private final PacketListener packets = this::received;
    private PacketProviderService core;

    public LabPacketProvider() {
        super(new ProviderId("of", "org.onosproject.provider.openflow"));
    }

    @Activate
    void activate() {
        core = registry.register(this);
        controller.addPacketListener(20, packets);
    }

    @Deactivate
    void deactivate() {
        controller.removePacketListener(packets);
        registry.unregister(this);
    }

    @Override
    public void emit(OutboundPacket packet) {
        OpenFlowSwitch sw = controller.getSwitch(Wire.dpid(packet.sendThrough()));
        if (sw == null) {
            return;
        }
        for (Instruction instruction : packet.treatment().allInstructions()) {
            if (instruction.type() == Instruction.Type.OUTPUT) {
                sw.sendMsg(sw.factory().buildPacketOut().setBufferId(OFBufferId.NO_BUFFER)
                        .setInPort(packet.inPort() == null ? OFPort.CONTROLLER : Wire.port(packet.inPort()))
                        .setActions(Treatments.actions(sw.factory(), List.of(instruction)))
                        .setData(bytesOf(packet)).build());
            } else {
                LOG.error("A packet-out loses {}, as on stock ONOS", instruction);
            }
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // Stock ONOS sends the whole array, whatever the buffer's limit.
    private static byte[] bytesOf(OutboundPacket packet) {
        return packet.data().array();
    }

    private void received(OpenFlowPacketContext packet) {
        ConnectPoint from = new ConnectPoint(Wire.device(packet.dpid()), PortNumber.portNumber(packet.inPort()));
        ByteBuffer bytes = ByteBuffer.wrap(packet.unparsed());
        InboundPacket in = new DefaultInboundPacket(from, packet.parsed(), bytes, packet.cookie());
        OutboundPacket out = new DefaultOutboundPacket(from.deviceId(), null, bytes.duplicate());
        core.processPacket(new DefaultPacketContext(System.currentTimeMillis(), in, out, packet.isHandled()) {
            @Override
            public void send() {
                if (!block()) {
                    TrafficTreatment firstOutput = treatmentBuilder().build().allInstructions().stream()
                            .filter(instruction -> instruction.type() == Instruction.Type.OUTPUT).findFirst()
                            .map(output -> DefaultTrafficTreatment.builder().add(output).build()).orElseThrow();
                    emit(new DefaultOutboundPacket(from.deviceId(), firstOutput, out.data(), from.port()));
                }
            }
        });
    }
}
