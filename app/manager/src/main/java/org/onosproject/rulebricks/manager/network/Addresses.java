package org.onosproject.rulebricks.manager.network;

import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onosproject.rulebricks.core.service.Forwarding;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** The addresses that the app itself uses on the network. */
public final class Addresses {
    /**
     * The MAC of every VIP, the same on all nodes and in all releases. As a source it also marks packets that are
     * already balanced, so that they are only forwarded.
     */
    public static final MacAddress MAC = MacAddress.valueOf("02:52:42:00:00:01");
    /** The source of IPv6 probes. It is link-local, so that a replica needs no route to answer. */
    public static final IpAddress LINK_LOCAL = IpAddress.valueOf("fe80::52:42ff:fe00:1");
    /** The source of IPv4 probes where replicas hold the VIP themselves: the dummy address of RFC 7600. */
    public static final IpAddress DUMMY = IpAddress.valueOf("192.0.0.8");
    /** Probes come from these 16 ports, which no system picks for its own connections. */
    public static final int FIRST_PROBE_PORT = 1008;
    public static final int PROBE_PORTS = 16;
    /** The EtherType, from those set aside for experiments, of frames that test the way back from a switch. */
    public static final int WITNESS = 0x88b5;

    private Addresses() {
    }

    public static boolean isProbePort(int port) {
        return port >= FIRST_PROBE_PORT && port < FIRST_PROBE_PORT + PROBE_PORTS;
    }

    public static IpAddress probeSource(ServiceSpec service) {
        if (service.vip().isIp6()) {
            return LINK_LOCAL;
        }
        return service.forwarding() == Forwarding.NAT ? service.vip() : DUMMY;
    }
}
