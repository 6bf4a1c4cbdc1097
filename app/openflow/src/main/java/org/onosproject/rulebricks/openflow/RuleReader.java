package org.onosproject.rulebricks.openflow;

import com.google.common.collect.ImmutableMap;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.TpPort;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.criteria.Criterion;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.action.OFActionGroup;
import org.projectfloodlight.openflow.protocol.action.OFActionOutput;
import org.projectfloodlight.openflow.protocol.action.OFActionSetField;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionApplyActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionGotoTable;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.protocol.oxm.OFOxm;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.IPAddress;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.IpProtocol;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.OFValueType;
import org.projectfloodlight.openflow.types.TransportPort;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

import static com.google.common.base.Preconditions.checkArgument;

/** Reads a service's rule back from a switch. ONOS's own reader is its provider's, which no app can reach. */
final class RuleReader {
    private static final Logger LOG = LoggerFactory.getLogger(RuleReader.class);

    private static final Map<MatchField<?>, Function<Object, Criterion>> EXACT =
            ImmutableMap.<MatchField<?>, Function<Object, Criterion>>builder()
                    .put(MatchField.IN_PORT, value -> Criteria.matchInPort(switchPort((OFPort) value)))
                    .put(MatchField.ETH_DST, value -> Criteria.matchEthDst(mac(value)))
                    .put(MatchField.ETH_TYPE, value -> Criteria.matchEthType(((EthType) value).getValue()))
                    .put(MatchField.IP_PROTO,
                            value -> Criteria.matchIPProtocol(((IpProtocol) value).getIpProtocolNumber()))
                    .put(MatchField.IPV4_SRC, value -> Criteria.matchIPSrc(ip(value).toIpPrefix()))
                    .put(MatchField.IPV4_DST, value -> Criteria.matchIPDst(ip(value).toIpPrefix()))
                    .put(MatchField.IPV6_SRC, value -> Criteria.matchIPv6Src(ip(value).toIpPrefix()))
                    .put(MatchField.IPV6_DST, value -> Criteria.matchIPv6Dst(ip(value).toIpPrefix()))
                    .put(MatchField.TCP_SRC, value -> Criteria.matchTcpSrc(port(value)))
                    .put(MatchField.TCP_DST, value -> Criteria.matchTcpDst(port(value)))
                    .put(MatchField.UDP_SRC, value -> Criteria.matchUdpSrc(port(value)))
                    .put(MatchField.UDP_DST, value -> Criteria.matchUdpDst(port(value)))
                    .build();
    private static final Map<MatchField<?>, BiFunction<Object, Object, Criterion>> MASKED = Map.of(
            MatchField.IPV4_SRC, (value, mask) -> Criteria.matchIPSrc(prefix(value, mask)),
            MatchField.IPV6_SRC, (value, mask) -> Criteria.matchIPv6Src(prefix(value, mask)),
            MatchField.TCP_SRC, (value, mask) -> Criteria.matchTcpSrcMasked(port(value), port(mask)),
            MatchField.UDP_SRC, (value, mask) -> Criteria.matchUdpSrcMasked(port(value), port(mask)));
    private static final Map<MatchField<?>, Function<Object, Instruction>> SET = Map.of(
            MatchField.ETH_SRC, value -> Instructions.modL2Src(mac(value)),
            MatchField.ETH_DST, value -> Instructions.modL2Dst(mac(value)),
            MatchField.IPV4_SRC, value -> Instructions.modL3Src(ip(value)),
            MatchField.IPV4_DST, value -> Instructions.modL3Dst(ip(value)),
            MatchField.TCP_SRC, value -> Instructions.modTcpSrc(port(value)),
            MatchField.TCP_DST, value -> Instructions.modTcpDst(port(value)),
            MatchField.UDP_SRC, value -> Instructions.modUdpSrc(port(value)),
            MatchField.UDP_DST, value -> Instructions.modUdpDst(port(value)));

    private final DeviceId device;
    private final ApplicationId app;

    RuleReader(DeviceId device, ApplicationId app) {
        this.device = device;
        this.app = app;
    }

    /** Empty for a rule with a match or an action that no service has. */
    Optional<FlowRule> read(OFFlowStatsEntry entry) {
        try {
            TrafficSelector.Builder selector = DefaultTrafficSelector.builder();
            entry.getMatch().getMatchFields().forEach(field -> selector.add(criterion(entry.getMatch(), field)));
            TrafficTreatment.Builder treatment = DefaultTrafficTreatment.builder();
            entry.getInstructions().forEach(instruction -> add(treatment, instruction));
            return Optional.of(DefaultFlowRule.builder().fromApp(app).forDevice(device)
                    .forTable(entry.getTableId().getValue()).withPriority(entry.getPriority())
                    .withSelector(selector.build()).withTreatment(treatment.build()).makePermanent().build());
        } catch (IllegalArgumentException e) {
            LOG.warn("{} has a rule with the app's cookie that the app did not put: {}", device, e.getMessage());
            return Optional.empty();
        }
    }

    private static <F extends OFValueType<F>> Criterion criterion(Match match, MatchField<F> field) {
        return match.isExact(field) ? known(EXACT, field).apply(match.get(field))
                : known(MASKED, field).apply(match.getMasked(field).getValue(), match.getMasked(field).getMask());
    }

    private static void add(TrafficTreatment.Builder treatment, OFInstruction instruction) {
        if (instruction instanceof OFInstructionGotoTable) {
            treatment.transition((int) ((OFInstructionGotoTable) instruction).getTableId().getValue());
        } else {
            checkArgument(instruction instanceof OFInstructionApplyActions, "it has %s", instruction.getType());
            ((OFInstructionApplyActions) instruction).getActions().forEach(action -> treatment.add(action(action)));
        }
    }

    private static Instruction action(OFAction action) {
        if (action instanceof OFActionOutput) {
            return Instructions.createOutput(switchPort(((OFActionOutput) action).getPort()));
        } else if (action instanceof OFActionGroup) {
            return Instructions.createGroup(new GroupId(((OFActionGroup) action).getGroup().getGroupNumber()));
        }
        checkArgument(action instanceof OFActionSetField, "it has %s", action.getType());
        OFOxm<?> field = ((OFActionSetField) action).getField();
        return known(SET, field.getMatchField()).apply(field.getValue());
    }

    private static <T> T known(Map<MatchField<?>, T> readers, MatchField<?> field) {
        checkArgument(readers.containsKey(field), "it uses %s", field.getName());
        return readers.get(field);
    }

    /** ONOS numbers the reserved ports, such as the controller's, below 0. */
    private static PortNumber switchPort(OFPort port) {
        return PortNumber.portNumber(port.getPortNumber());
    }

    private static MacAddress mac(Object value) {
        return MacAddress.valueOf(value.toString());
    }

    private static IpAddress ip(Object value) {
        return value instanceof IPv4Address ? Ip4Address.valueOf(((IPv4Address) value).getInt())
                : IpAddress.valueOf(IpAddress.Version.INET6, ((IPAddress<?>) value).getBytes());
    }

    private static IpPrefix prefix(Object value, Object mask) {
        checkArgument(((IPAddress<?>) mask).isCidrMask(), "its mask %s is no prefix", mask);
        return IpPrefix.valueOf(ip(value), ((IPAddress<?>) mask).asCidrMaskLength());
    }

    private static TpPort port(Object value) {
        return TpPort.tpPort(((TransportPort) value).getPort());
    }
}
