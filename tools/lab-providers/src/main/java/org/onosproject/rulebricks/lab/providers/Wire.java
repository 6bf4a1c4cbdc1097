package org.onosproject.rulebricks.lab.providers;

import org.onlab.packet.IpAddress;
import org.onlab.packet.TpPort;
import org.onlab.packet.VlanId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.openflow.controller.Dpid;
import org.projectfloodlight.openflow.types.IPAddress;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.IPv6Address;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;
import org.projectfloodlight.openflow.types.TransportPort;

/** ONOS's value types to OpenFlow's and back. */
final class Wire {
    private Wire() {
    }

    static DeviceId device(Dpid dpid) {
        return DeviceId.deviceId(Dpid.uri(dpid));
    }

    static Dpid dpid(DeviceId device) {
        return Dpid.dpid(device.uri());
    }

    static OFPort port(PortNumber port) {
        return OFPort.of((int) port.toLong());
    }

    static PortNumber port(OFPort port) {
        return PortNumber.portNumber(port.getPortNumber());
    }

    static TransportPort port(TpPort port) {
        return TransportPort.of(port.toInt());
    }

    static TpPort port(TransportPort port) {
        return TpPort.tpPort(port.getPort());
    }

    static MacAddress mac(org.onlab.packet.MacAddress mac) {
        return MacAddress.of(mac.toLong());
    }

    static org.onlab.packet.MacAddress mac(MacAddress mac) {
        return org.onlab.packet.MacAddress.valueOf(mac.getLong());
    }

    static OFVlanVidMatch vlan(VlanId vlan) {
        return vlan.equals(VlanId.NONE) ? OFVlanVidMatch.NONE : OFVlanVidMatch.ofVlan(vlan.toShort());
    }

    static VlanId vlan(OFVlanVidMatch vlan) {
        return vlan.isPresentBitSet() ? VlanId.vlanId(vlan.getVlan()) : VlanId.NONE;
    }

    static IPv4Address ip4(IpAddress address) {
        return IPv4Address.of(address.toOctets());
    }

    static IPv6Address ip6(IpAddress address) {
        return IPv6Address.of(address.toOctets());
    }

    static IpAddress ip(IPAddress<?> address) {
        return IpAddress.valueOf(address instanceof IPv4Address ? IpAddress.Version.INET : IpAddress.Version.INET6,
                address.getBytes());
    }
}
