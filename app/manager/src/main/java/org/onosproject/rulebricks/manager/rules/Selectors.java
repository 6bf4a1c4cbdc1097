package org.onosproject.rulebricks.manager.rules;

import java.util.Optional;
import org.onlab.packet.Ethernet;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.TpPort;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.TcpPortCriterion;
import org.onosproject.net.flow.criteria.UdpPortCriterion;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.service.Protocol;
import org.onosproject.rulebricks.manager.network.Addresses;
import org.onosproject.rulebricks.manager.network.Endpoint;

/** The matches of the app's rules, for either address family and either protocol. */
public final class Selectors {
    private static final int EXACT_PORT = 0xffff;

    private Selectors() {
    }

    /** The packets of one connection, in one direction. */
    public static TrafficSelector connection(Endpoint from, Endpoint to) {
        return sourcePort(source(to(to), Prefix.of(from.address())), to.protocol(), from.port(), EXACT_PORT).build();
    }

    public static TrafficSelector brick(Endpoint front, Rule rule) {
        return sourcePort(source(to(front), rule.clients()), front.protocol(), rule.sourcePort(),
                rule.sourcePortMask()).build();
    }

    public static TrafficSelector.Builder to(Endpoint endpoint) {
        return destinationPort(to(endpoint.address()).matchIPProtocol(endpoint.ipProtocol()),
                endpoint.protocol(), endpoint.port(), EXACT_PORT);
    }

    public static TrafficSelector.Builder to(IpAddress address) {
        return destination(family(address), address);
    }

    public static TrafficSelector.Builder from(Endpoint endpoint) {
        TrafficSelector.Builder match = source(family(endpoint.address()), Prefix.of(endpoint.address()));
        return sourcePort(match.matchIPProtocol(endpoint.ipProtocol()), endpoint.protocol(), endpoint.port(),
                EXACT_PORT);
    }

    /** Packets to any of the ports that probes come from. */
    static TrafficSelector toProbePorts(IpAddress source, Protocol protocol) {
        TrafficSelector.Builder match = to(source).matchIPProtocol(Endpoint.of(source, protocol, 0).ipProtocol());
        return destinationPort(match, protocol, Addresses.FIRST_PROBE_PORT, EXACT_PORT & -Addresses.PROBE_PORTS)
                .build();
    }

    static TrafficSelector.Builder family(IpAddress address) {
        return DefaultTrafficSelector.builder().matchEthType(address.isIp4() ? Ethernet.TYPE_IPV4 : Ethernet.TYPE_IPV6);
    }

    /** A prefix of length 0 is left out, because a switch would not report it back. */
    static TrafficSelector.Builder source(TrafficSelector.Builder match, Prefix prefix) {
        if (prefix.length() == 0) {
            return match;
        }
        IpPrefix clients = prefix.toIpPrefix();
        return clients.isIp4() ? match.matchIPSrc(clients) : match.matchIPv6Src(clients);
    }

    static TrafficSelector.Builder destination(TrafficSelector.Builder match, IpAddress address) {
        return address.isIp4() ? match.matchIPDst(address.toIpPrefix()) : match.matchIPv6Dst(address.toIpPrefix());
    }

    /** The service's endpoint that a brick is for. */
    public static Endpoint frontOf(FlowRule brick) {
        Criterion address = first(brick, Criterion.Type.IPV4_DST, Criterion.Type.IPV6_DST).orElseThrow();
        Criterion port = first(brick, Criterion.Type.TCP_DST, Criterion.Type.UDP_DST).orElseThrow();
        return Endpoint.of(((IPCriterion) address).ip().address(),
                port instanceof TcpPortCriterion ? Protocol.TCP : Protocol.UDP, port(port));
    }

    /** What {@link #brick} made a rule from, but for the replica. */
    public static Rule.Builder ruleOf(FlowRule brick) {
        Prefix clients = first(brick, Criterion.Type.IPV4_SRC, Criterion.Type.IPV6_SRC)
                .map(source -> Prefix.of(((IPCriterion) source).ip()))
                .orElseGet(() -> Prefix.all(frontOf(brick).address().version()));
        Rule.Builder rule = Rule.builder(clients, brick.priority());
        first(brick, Criterion.Type.TCP_SRC, Criterion.Type.UDP_SRC)
                .ifPresent(port -> rule.sourcePort(port(port)).sourcePortMask(EXACT_PORT));
        first(brick, Criterion.Type.TCP_SRC_MASKED, Criterion.Type.UDP_SRC_MASKED)
                .ifPresent(port -> rule.sourcePort(port(port)).sourcePortMask(mask(port)));
        return rule;
    }

    private static TrafficSelector.Builder sourcePort(TrafficSelector.Builder match, Protocol protocol, int number,
            int mask) {
        TpPort port = TpPort.tpPort(number);
        if (mask == 0) {
            return match;
        } else if (protocol == Protocol.TCP) {
            return mask == EXACT_PORT ? match.matchTcpSrc(port) : match.matchTcpSrcMasked(port, TpPort.tpPort(mask));
        }
        return mask == EXACT_PORT ? match.matchUdpSrc(port) : match.matchUdpSrcMasked(port, TpPort.tpPort(mask));
    }

    private static TrafficSelector.Builder destinationPort(TrafficSelector.Builder match, Protocol protocol, int number,
            int mask) {
        TpPort port = TpPort.tpPort(number);
        if (protocol == Protocol.TCP) {
            return mask == EXACT_PORT ? match.matchTcpDst(port) : match.matchTcpDstMasked(port, TpPort.tpPort(mask));
        }
        return mask == EXACT_PORT ? match.matchUdpDst(port) : match.matchUdpDstMasked(port, TpPort.tpPort(mask));
    }

    private static Optional<Criterion> first(FlowRule rule, Criterion.Type one, Criterion.Type other) {
        return Optional.ofNullable(rule.selector().getCriterion(one))
                .or(() -> Optional.ofNullable(rule.selector().getCriterion(other)));
    }

    private static int port(Criterion port) {
        return (port instanceof TcpPortCriterion
                ? ((TcpPortCriterion) port).tcpPort() : ((UdpPortCriterion) port).udpPort()).toInt();
    }

    private static int mask(Criterion port) {
        return (port instanceof TcpPortCriterion
                ? ((TcpPortCriterion) port).mask() : ((UdpPortCriterion) port).mask()).toInt();
    }
}
