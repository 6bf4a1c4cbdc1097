package org.onosproject.rulebricks.manager.rules;

import java.util.List;
import java.util.Optional;
import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP6;
import org.onlab.packet.IPv4;
import org.onlab.packet.IPv6;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.service.Forwarding;
import org.onosproject.rulebricks.core.service.Protocol;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.network.Addresses;
import org.onosproject.rulebricks.manager.network.Catalog;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Fabric;
import org.onosproject.rulebricks.manager.network.Layout;
import org.onosproject.rulebricks.manager.network.Neighbour;
import org.onosproject.rulebricks.manager.network.Neighbours;
import org.onosproject.rulebricks.manager.network.Network;

/** The rules that services share: those of the app as a whole, of a VIP, and of a neighbour. */
public final class SharedRules {
    private final Catalog catalog;
    private final Fabric fabric;
    private final Layout layout;
    private final Neighbours neighbours;

    public SharedRules(Network network) {
        this.catalog = network.catalog();
        this.fabric = network.fabric();
        this.layout = network.layout();
        this.neighbours = network.neighbours();
    }

    /** What any service needs. With no service there is no rule. */
    public void base(Wanted wanted) {
        if (catalog.names().isEmpty()) {
            return;
        }
        wanted.add(Pipeline.CLASSIFY, Pipeline.WITNESS, ofType(Addresses.WITNESS).build(), Treatments.PUNT);
        if (catalog.hasVip(IpAddress.Version.INET)) {
            wanted.add(Pipeline.CLASSIFY, Pipeline.RESOLUTION, ofType(Ethernet.TYPE_ARP).build(), Treatments.PUNT);
        }
        if (catalog.hasVip(IpAddress.Version.INET6)) {
            for (byte type : List.of(ICMP6.NEIGHBOR_SOLICITATION, ICMP6.NEIGHBOR_ADVERTISEMENT)) {
                TrafficSelector discovery = ofType(Ethernet.TYPE_IPV6)
                        .matchIPProtocol(IPv6.PROTOCOL_ICMP6).matchIcmpv6Type(type).build();
                wanted.add(Pipeline.CLASSIFY, Pipeline.RESOLUTION, discovery, Treatments.PUNT);
            }
        }
        if (layout.involved().contains(wanted.device())) {
            catalog.kinds().filter(service -> !Addresses.probeSource(service).equals(service.vip()))
                    .forEach(service -> probeAnswers(wanted, service));
        }
        if (layout.senders().contains(wanted.device())) {
            TrafficSelector all = DefaultTrafficSelector.emptySelector();
            wanted.add(Pipeline.CLASSIFY, Pipeline.BALANCED,
                    DefaultTrafficSelector.builder().matchEthSrc(Addresses.MAC).build(),
                    Treatments.goTo(Pipeline.DIVERT));
            wanted.add(Pipeline.DIVERT, Pipeline.MISS, all, Treatments.goTo(Pipeline.DELIVER));
            wanted.add(Pipeline.DELIVER, Pipeline.MISS, all, Treatments.PUNT);
        }
    }

    /** What the services on one VIP need together. */
    public void vip(Wanted wanted, IpAddress vip) {
        List<ServiceSpec> services = catalog.withVip(vip);
        if (services.isEmpty() || !layout.involved().contains(wanted.device())) {
            return;
        }
        answerArp(wanted, vip, Addresses.MAC);
        punt(wanted, icmpTo(vip));
        for (ServiceSpec service : services) {
            if (Addresses.probeSource(service).equals(vip)) {
                probeAnswers(wanted, service);
            }
            if (service.protocol() == Protocol.UDP) {
                // In Open vSwitch every fragment has port 0, but later IPv6 fragments are not even UDP.
                punt(wanted, Selectors.to(Endpoint.of(vip, Protocol.UDP, 0)).build());
                if (vip.isIp6()) {
                    punt(wanted, Selectors.to(vip).matchIPProtocol(IPv6.PROTOCOL_FRAG).build());
                }
                if (service.forwarding() == Forwarding.DIRECT) {
                    fragmentsFrom(wanted, vip);
                }
            }
        }
    }

    /** What it takes to reach one host, and to keep its ARP cache fed while no controller does. */
    public void host(Wanted wanted, MacAddress mac) {
        Optional<ConnectPoint> location = neighbours.locate(mac);
        if (location.isEmpty() || catalog.names().isEmpty() || !layout.involved().contains(wanted.device())) {
            return;
        }
        if (layout.senders().contains(wanted.device())) {
            fabric.portTowards(wanted.device(), location.get()).ifPresent(port -> {
                TrafficSelector.Builder toHost = DefaultTrafficSelector.builder().matchEthDst(mac);
                wanted.add(Pipeline.DELIVER, Pipeline.PLAIN, toHost.build(), Treatments.output(port));
                // A switch sends nothing back out of the port it came in on, unless told so by name.
                wanted.add(Pipeline.DELIVER, Pipeline.SAME_PORT, toHost.matchInPort(port).build(),
                        Treatments.output(PortNumber.IN_PORT));
            });
        }
        boolean here = location.get().deviceId().equals(wanted.device());
        for (Neighbour host : neighbours.withMac(mac)) {
            if (neighbours.isNextHop(host)) {
                answerArp(wanted, host.address(), mac);
            }
            if (here && host.address().isIp4()) {
                wanted.add(Pipeline.ANSWER, Pipeline.PLAIN, DefaultTrafficSelector.builder().matchEthSrc(mac).build(),
                        Treatments.marked().setEthDst(mac).setOutput(PortNumber.IN_PORT).build());
            }
            if (here && catalog.translatesUdp(host.address())) {
                fragmentsFrom(wanted, host.address());
            }
        }
    }

    /**
     * Turns a request into a reply, after the controller has had its copy. ONOS cannot read back a rule that sets the
     * target fields, so they stay as they were. The asker takes the reply all the same: RFC 826 has it update an entry
     * that it already has before it looks at them.
     */
    private static void answerArp(Wanted wanted, IpAddress address, MacAddress mac) {
        if (address.isIp4()) {
            wanted.add(Pipeline.CLASSIFY, Pipeline.ARP_ANSWER,
                    ofType(Ethernet.TYPE_ARP).matchArpOp(ARP.OP_REQUEST).matchArpTpa(address.getIp4Address()).build(),
                    DefaultTrafficTreatment.builder().setOutput(PortNumber.CONTROLLER)
                            .setArpOp(ARP.OP_REPLY).setArpSha(mac).setArpSpa(address)
                            .transition(Pipeline.ANSWER).build());
        }
    }

    private static void probeAnswers(Wanted wanted, ServiceSpec service) {
        IpAddress source = Addresses.probeSource(service);
        punt(wanted, Selectors.toProbePorts(source, service.protocol()));
        if (service.protocol() == Protocol.UDP) {
            punt(wanted, icmpTo(source));
        }
    }

    private static void fragmentsFrom(Wanted wanted, IpAddress source) {
        punt(wanted, Selectors.from(Endpoint.of(source, Protocol.UDP, 0)).build());
        if (source.isIp6()) {
            punt(wanted, Selectors.source(Selectors.family(source), Prefix.of(source))
                    .matchIPProtocol(IPv6.PROTOCOL_FRAG).build());
        }
    }

    private static TrafficSelector icmpTo(IpAddress address) {
        byte icmp = address.isIp4() ? IPv4.PROTOCOL_ICMP : IPv6.PROTOCOL_ICMP6;
        return Selectors.to(address).matchIPProtocol(icmp).build();
    }

    private static void punt(Wanted wanted, TrafficSelector selector) {
        wanted.add(Pipeline.CLASSIFY, Pipeline.TO_CONTROLLER, selector, Treatments.PUNT);
    }

    private static TrafficSelector.Builder ofType(int etherType) {
        return DefaultTrafficSelector.builder().matchEthType((short) etherType);
    }
}
