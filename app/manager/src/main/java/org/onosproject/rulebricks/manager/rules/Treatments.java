package org.onosproject.rulebricks.manager.rules;

import org.onlab.packet.IpAddress;
import org.onlab.packet.TpPort;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.rulebricks.core.service.Protocol;
import org.onosproject.rulebricks.manager.network.Addresses;
import org.onosproject.rulebricks.manager.network.Endpoint;

/** The actions that several kinds of rule share. */
public final class Treatments {
    static final TrafficTreatment DROP = DefaultTrafficTreatment.builder().build();
    public static final TrafficTreatment PUNT = output(PortNumber.CONTROLLER);

    private Treatments() {
    }

    public static TrafficTreatment output(PortNumber port) {
        return DefaultTrafficTreatment.builder().setOutput(port).build();
    }

    /** Carries a packet to the neighbour that it is addressed to, with its IP addresses as they are. */
    public static TrafficTreatment untranslated() {
        return marked().transition(Pipeline.DELIVER).build();
    }

    static TrafficTreatment goTo(int table) {
        return DefaultTrafficTreatment.builder().transition(table).build();
    }

    static TrafficTreatment.Builder marked() {
        return DefaultTrafficTreatment.builder().setEthSrc(Addresses.MAC);
    }

    static TrafficTreatment.Builder sourcePort(TrafficTreatment.Builder actions, Endpoint source) {
        TpPort port = TpPort.tpPort(source.port());
        return source.protocol() == Protocol.TCP ? actions.setTcpSrc(port) : actions.setUdpSrc(port);
    }

    static TrafficTreatment.Builder destinationPort(TrafficTreatment.Builder actions, Endpoint destination) {
        TpPort port = TpPort.tpPort(destination.port());
        return destination.protocol() == Protocol.TCP ? actions.setTcpDst(port) : actions.setUdpDst(port);
    }

    static TrafficTreatment.Builder source(TrafficTreatment.Builder actions, IpAddress address) {
        return address.isIp4() ? actions.setIpSrc(address) : actions.add(Instructions.modL3IPv6Src(address));
    }

    static TrafficTreatment.Builder destination(TrafficTreatment.Builder actions, IpAddress address) {
        return address.isIp4() ? actions.setIpDst(address) : actions.add(Instructions.modL3IPv6Dst(address));
    }
}
