package org.onosproject.rulebricks.lab.providers;

import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.TpPort;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.criteria.ArpHaCriterion;
import org.onosproject.net.flow.criteria.ArpOpCriterion;
import org.onosproject.net.flow.criteria.ArpPaCriterion;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.criteria.Criterion.Type;
import org.onosproject.net.flow.criteria.EthCriterion;
import org.onosproject.net.flow.criteria.EthTypeCriterion;
import org.onosproject.net.flow.criteria.IPCriterion;
import org.onosproject.net.flow.criteria.IPProtocolCriterion;
import org.onosproject.net.flow.criteria.IPv6NDTargetAddressCriterion;
import org.onosproject.net.flow.criteria.IcmpCodeCriterion;
import org.onosproject.net.flow.criteria.IcmpTypeCriterion;
import org.onosproject.net.flow.criteria.Icmpv6CodeCriterion;
import org.onosproject.net.flow.criteria.Icmpv6TypeCriterion;
import org.onosproject.net.flow.criteria.MetadataCriterion;
import org.onosproject.net.flow.criteria.PortCriterion;
import org.onosproject.net.flow.criteria.TcpPortCriterion;
import org.onosproject.net.flow.criteria.UdpPortCriterion;
import org.onosproject.net.flow.criteria.VlanIdCriterion;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.ArpOpcode;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.ICMPv4Code;
import org.projectfloodlight.openflow.types.ICMPv4Type;
import org.projectfloodlight.openflow.types.IPAddress;
import org.projectfloodlight.openflow.types.IpProtocol;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.Masked;
import org.projectfloodlight.openflow.types.OFMetadata;
import org.projectfloodlight.openflow.types.OFValueType;
import org.projectfloodlight.openflow.types.TransportPort;
import org.projectfloodlight.openflow.types.U8;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Selectors to OpenFlow matches and back. */
@SuppressWarnings("BadImport") // The table below names a criterion's type on every line.
final class Matches {
    private static final Logger LOG = LoggerFactory.getLogger(Matches.class);
    private static final Map<Type, BiConsumer<Criterion, Match.Builder>> WRITERS = new EnumMap<>(Type.class);
    private static final Map<MatchField<?>, Function<Match, Criterion>> EXACT_READERS = new HashMap<>();
    private static final Map<MatchField<?>, Function<Match, Criterion>> MASKED_READERS = new HashMap<>();

    static {
        exact(Type.IN_PORT, MatchField.IN_PORT, (PortCriterion c) -> Wire.port(c.port()),
                v -> Criteria.matchInPort(Wire.port(v)));
        exact(Type.METADATA, MatchField.METADATA, (MetadataCriterion c) -> OFMetadata.ofRaw(c.metadata()),
                v -> Criteria.matchMetadata(v.getValue().getValue()));
        exact(Type.ETH_TYPE, MatchField.ETH_TYPE, (EthTypeCriterion c) -> EthType.of(c.ethType().toShort()),
                v -> Criteria.matchEthType(v.getValue()));
        exact(Type.ETH_SRC, MatchField.ETH_SRC, Matches::mac, v -> Criteria.matchEthSrc(Wire.mac(v)));
        exact(Type.ETH_DST, MatchField.ETH_DST, Matches::mac, v -> Criteria.matchEthDst(Wire.mac(v)));
        masked(Type.ETH_SRC_MASKED, MatchField.ETH_SRC, Matches::maskedMac,
                (v, mask) -> Criteria.matchEthSrcMasked(Wire.mac(v), Wire.mac(mask)));
        masked(Type.ETH_DST_MASKED, MatchField.ETH_DST, Matches::maskedMac,
                (v, mask) -> Criteria.matchEthDstMasked(Wire.mac(v), Wire.mac(mask)));
        exact(Type.VLAN_VID, MatchField.VLAN_VID, (VlanIdCriterion c) -> Wire.vlan(c.vlanId()),
                v -> Criteria.matchVlanId(Wire.vlan(v)));

        exact(Type.ARP_OP, MatchField.ARP_OP, (ArpOpCriterion c) -> ArpOpcode.of(c.arpOp()),
                v -> Criteria.matchArpOp(v.getOpcode()));
        exact(Type.ARP_SHA, MatchField.ARP_SHA, (ArpHaCriterion c) -> Wire.mac(c.mac()),
                v -> Criteria.matchArpSha(Wire.mac(v)));
        exact(Type.ARP_THA, MatchField.ARP_THA, (ArpHaCriterion c) -> Wire.mac(c.mac()),
                v -> Criteria.matchArpTha(Wire.mac(v)));
        exact(Type.ARP_SPA, MatchField.ARP_SPA, (ArpPaCriterion c) -> Wire.ip4(c.ip()),
                v -> Criteria.matchArpSpa(Wire.ip(v).getIp4Address()));
        exact(Type.ARP_TPA, MatchField.ARP_TPA, (ArpPaCriterion c) -> Wire.ip4(c.ip()),
                v -> Criteria.matchArpTpa(Wire.ip(v).getIp4Address()));

        prefix(Type.IPV4_SRC, MatchField.IPV4_SRC, Wire::ip4, Criteria::matchIPSrc);
        prefix(Type.IPV4_DST, MatchField.IPV4_DST, Wire::ip4, Criteria::matchIPDst);
        prefix(Type.IPV6_SRC, MatchField.IPV6_SRC, Wire::ip6, Criteria::matchIPv6Src);
        prefix(Type.IPV6_DST, MatchField.IPV6_DST, Wire::ip6, Criteria::matchIPv6Dst);
        exact(Type.IP_PROTO, MatchField.IP_PROTO, (IPProtocolCriterion c) -> IpProtocol.of(c.protocol()),
                v -> Criteria.matchIPProtocol(v.getIpProtocolNumber()));

        exact(Type.ICMPV4_TYPE, MatchField.ICMPV4_TYPE, (IcmpTypeCriterion c) -> ICMPv4Type.of(c.icmpType()),
                v -> Criteria.matchIcmpType(v.getType()));
        exact(Type.ICMPV4_CODE, MatchField.ICMPV4_CODE, (IcmpCodeCriterion c) -> ICMPv4Code.of(c.icmpCode()),
                v -> Criteria.matchIcmpCode(v.getCode()));
        exact(Type.ICMPV6_TYPE, MatchField.ICMPV6_TYPE, (Icmpv6TypeCriterion c) -> U8.of(c.icmpv6Type()),
                v -> Criteria.matchIcmpv6Type(v.getValue()));
        exact(Type.ICMPV6_CODE, MatchField.ICMPV6_CODE, (Icmpv6CodeCriterion c) -> U8.of(c.icmpv6Code()),
                v -> Criteria.matchIcmpv6Code(v.getValue()));
        exact(Type.IPV6_ND_TARGET, MatchField.IPV6_ND_TARGET,
                (IPv6NDTargetAddressCriterion c) -> Wire.ip6(c.targetAddress()),
                v -> Criteria.matchIPv6NDTargetAddress(Wire.ip(v).getIp6Address()));

        tcp(Type.TCP_SRC, Type.TCP_SRC_MASKED, MatchField.TCP_SRC, Criteria::matchTcpSrc, Criteria::matchTcpSrcMasked);
        tcp(Type.TCP_DST, Type.TCP_DST_MASKED, MatchField.TCP_DST, Criteria::matchTcpDst, Criteria::matchTcpDstMasked);
        udp(Type.UDP_SRC, Type.UDP_SRC_MASKED, MatchField.UDP_SRC, Criteria::matchUdpSrc, Criteria::matchUdpSrcMasked);
        udp(Type.UDP_DST, Type.UDP_DST_MASKED, MatchField.UDP_DST, Criteria::matchUdpDst, Criteria::matchUdpDstMasked);
    }

    private Matches() {
    }

    /** Throws on a criterion that it does not know, where stock ONOS may install a wider rule. */
    static Match write(OFFactory factory, TrafficSelector selector) {
        Match.Builder match = factory.buildMatch();
        for (Criterion criterion : selector.criteria()) {
            if (!WRITERS.containsKey(criterion.type())) {
                throw new IllegalArgumentException("the lab cannot match on " + criterion);
            }
            WRITERS.get(criterion.type()).accept(criterion, match);
        }
        return match.build();
    }

    static TrafficSelector read(Match match) {
        TrafficSelector.Builder selector = DefaultTrafficSelector.builder();
        for (MatchField<?> field : match.getMatchFields()) {
            Function<Match, Criterion> reader =
                    (match.isPartiallyMasked(field) ? MASKED_READERS : EXACT_READERS).get(field);
            if (reader == null) {
                LOG.error("Cannot read {} of {}", field.getName(), match);
            } else {
                selector.add(reader.apply(match));
            }
        }
        return selector.build();
    }

    @SuppressWarnings("unchecked") // A criterion's type fixes its class.
    private static <C extends Criterion, V extends OFValueType<V>> void exact(
            Type type, MatchField<V> field, Function<C, V> write, Function<V, Criterion> read) {
        WRITERS.put(type, (criterion, match) -> match.setExact(field, write.apply((C) criterion)));
        EXACT_READERS.put(field, match -> read.apply(match.get(field)));
    }

    @SuppressWarnings("unchecked") // A criterion's type fixes its class.
    private static <C extends Criterion, V extends OFValueType<V>> void masked(
            Type type, MatchField<V> field, Function<C, Masked<V>> write, BiFunction<V, V, Criterion> read) {
        WRITERS.put(type, (criterion, match) -> match.setMasked(field, write.apply((C) criterion)));
        MASKED_READERS.put(field,
                match -> read.apply(match.getMasked(field).getValue(), match.getMasked(field).getMask()));
    }

    /** A mask that is no prefix throws when read, and so ends the whole poll, as on stock ONOS. */
    private static <V extends IPAddress<V>> void prefix(
            Type type, MatchField<V> field, Function<IpAddress, V> write, Function<IpPrefix, Criterion> read) {
        EXACT_READERS.put(field, match -> read.apply(Wire.ip(match.get(field)).toIpPrefix()));
        masked(type, field,
                (IPCriterion c) -> Masked.of(write.apply(c.ip().address()),
                        write.apply(IpAddress.makeMaskPrefix(c.ip().version(), c.ip().prefixLength()))),
                (v, mask) -> read.apply(IpPrefix.valueOf(Wire.ip(v), mask.asCidrMaskLength())));
    }

    private static void tcp(Type exact, Type masked, MatchField<TransportPort> field,
                            Function<TpPort, Criterion> read, BiFunction<TpPort, TpPort, Criterion> readMasked) {
        exact(exact, field, (TcpPortCriterion c) -> Wire.port(c.tcpPort()), v -> read.apply(Wire.port(v)));
        masked(masked, field, (TcpPortCriterion c) -> Masked.of(Wire.port(c.tcpPort()), Wire.port(c.mask())),
                (v, mask) -> readMasked.apply(Wire.port(v), Wire.port(mask)));
    }

    private static void udp(Type exact, Type masked, MatchField<TransportPort> field,
                            Function<TpPort, Criterion> read, BiFunction<TpPort, TpPort, Criterion> readMasked) {
        exact(exact, field, (UdpPortCriterion c) -> Wire.port(c.udpPort()), v -> read.apply(Wire.port(v)));
        masked(masked, field, (UdpPortCriterion c) -> Masked.of(Wire.port(c.udpPort()), Wire.port(c.mask())),
                (v, mask) -> readMasked.apply(Wire.port(v), Wire.port(mask)));
    }

    private static MacAddress mac(EthCriterion criterion) {
        return Wire.mac(criterion.mac());
    }

    private static Masked<MacAddress> maskedMac(EthCriterion criterion) {
        return Masked.of(Wire.mac(criterion.mac()), Wire.mac(criterion.mask()));
    }
}
