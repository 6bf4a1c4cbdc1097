package org.onosproject.rulebricks.lab.providers;

import org.onlab.packet.TpPort;
import org.onosproject.core.GroupId;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.flow.instructions.L2ModificationInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.L2SubType;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModEtherInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModVlanHeaderInstruction;
import org.onosproject.net.flow.instructions.L2ModificationInstruction.ModVlanIdInstruction;
import org.onosproject.net.flow.instructions.L3ModificationInstruction;
import org.onosproject.net.flow.instructions.L3ModificationInstruction.L3SubType;
import org.onosproject.net.flow.instructions.L3ModificationInstruction.ModArpEthInstruction;
import org.onosproject.net.flow.instructions.L3ModificationInstruction.ModArpIPInstruction;
import org.onosproject.net.flow.instructions.L3ModificationInstruction.ModArpOpInstruction;
import org.onosproject.net.flow.instructions.L3ModificationInstruction.ModIPInstruction;
import org.onosproject.net.flow.instructions.L4ModificationInstruction;
import org.onosproject.net.flow.instructions.L4ModificationInstruction.L4SubType;
import org.onosproject.net.flow.instructions.L4ModificationInstruction.ModTransportPortInstruction;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.action.OFActionDecNwTtl;
import org.projectfloodlight.openflow.protocol.action.OFActionGroup;
import org.projectfloodlight.openflow.protocol.action.OFActionOutput;
import org.projectfloodlight.openflow.protocol.action.OFActionPopVlan;
import org.projectfloodlight.openflow.protocol.action.OFActionPushVlan;
import org.projectfloodlight.openflow.protocol.action.OFActionSetField;
import org.projectfloodlight.openflow.protocol.action.OFActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionApplyActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionClearActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionGotoTable;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionWriteActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionWriteMetadata;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructions;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.protocol.oxm.OFOxm;
import org.projectfloodlight.openflow.protocol.oxm.OFOxms;
import org.projectfloodlight.openflow.types.ArpOpcode;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFValueType;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.TransportPort;
import org.projectfloodlight.openflow.types.U64;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

import static java.util.stream.Collectors.toList;

/** Treatments to OpenFlow instructions and back. */
final class Treatments {
    private static final Logger LOG = LoggerFactory.getLogger(Treatments.class);
    private static final int WHOLE_PACKET = 0xffff;
    private static final Map<Enum<?>, BiFunction<OFOxms, Instruction, OFOxm<?>>> WRITERS = new HashMap<>();
    private static final Map<MatchField<?>, Function<Object, Instruction>> READERS = new HashMap<>();

    static {
        field(L2SubType.ETH_SRC, MatchField.ETH_SRC, (ModEtherInstruction i) -> Wire.mac(i.mac()),
                v -> Instructions.modL2Src(Wire.mac(v)));
        field(L2SubType.ETH_DST, MatchField.ETH_DST, (ModEtherInstruction i) -> Wire.mac(i.mac()),
                v -> Instructions.modL2Dst(Wire.mac(v)));
        field(L2SubType.VLAN_ID, MatchField.VLAN_VID, (ModVlanIdInstruction i) -> Wire.vlan(i.vlanId()),
                v -> Instructions.modVlanId(Wire.vlan(v)));
        field(L3SubType.IPV4_SRC, MatchField.IPV4_SRC, (ModIPInstruction i) -> Wire.ip4(i.ip()),
                v -> Instructions.modL3Src(Wire.ip(v)));
        field(L3SubType.IPV4_DST, MatchField.IPV4_DST, (ModIPInstruction i) -> Wire.ip4(i.ip()),
                v -> Instructions.modL3Dst(Wire.ip(v)));
        // Stock ONOS sends these two but cannot read them, so each poll removes and adds a rule that has one.
        writeOnly(L3SubType.IPV6_SRC, MatchField.IPV6_SRC, (ModIPInstruction i) -> Wire.ip6(i.ip()));
        writeOnly(L3SubType.IPV6_DST, MatchField.IPV6_DST, (ModIPInstruction i) -> Wire.ip6(i.ip()));
        field(L3SubType.ARP_OP, MatchField.ARP_OP, (ModArpOpInstruction i) -> ArpOpcode.of((int) i.op()),
                v -> Instructions.modL3ArpOp((short) v.getOpcode()));
        field(L3SubType.ARP_SHA, MatchField.ARP_SHA, (ModArpEthInstruction i) -> Wire.mac(i.mac()),
                v -> Instructions.modArpSha(Wire.mac(v)));
        field(L3SubType.ARP_THA, MatchField.ARP_THA, (ModArpEthInstruction i) -> Wire.mac(i.mac()),
                v -> Instructions.modArpTha(Wire.mac(v)));
        field(L3SubType.ARP_SPA, MatchField.ARP_SPA, (ModArpIPInstruction i) -> Wire.ip4(i.ip()),
                v -> Instructions.modArpSpa(Wire.ip(v)));
        field(L3SubType.ARP_TPA, MatchField.ARP_TPA, (ModArpIPInstruction i) -> Wire.ip4(i.ip()),
                v -> Instructions.modArpTpa(Wire.ip(v)));
        port(L4SubType.TCP_SRC, MatchField.TCP_SRC, Instructions::modTcpSrc);
        port(L4SubType.TCP_DST, MatchField.TCP_DST, Instructions::modTcpDst);
        port(L4SubType.UDP_SRC, MatchField.UDP_SRC, Instructions::modUdpSrc);
        port(L4SubType.UDP_DST, MatchField.UDP_DST, Instructions::modUdpDst);
    }

    private Treatments() {
    }

    /** Throws on an instruction that it does not know, where stock ONOS may leave it out. */
    static List<OFInstruction> write(OFFactory factory, TrafficTreatment treatment) {
        if (treatment.metered() != null) {
            throw new IllegalArgumentException("the lab has no meters");
        }
        OFInstructions make = factory.instructions();
        List<OFInstruction> instructions = new ArrayList<>();
        List<OFAction> immediate = actions(factory, treatment.immediate());
        if (!immediate.isEmpty()) {
            instructions.add(make.applyActions(immediate));
        }
        if (treatment.clearedDeferred()) {
            instructions.add(make.clearActions());
        }
        if (!treatment.deferred().isEmpty()) {
            instructions.add(make.writeActions(actions(factory, treatment.deferred())));
        }
        Instructions.MetadataInstruction metadata = treatment.writeMetadata();
        if (metadata != null) {
            instructions.add(make.writeMetadata(U64.of(metadata.metadata()), U64.of(metadata.metadataMask())));
        }
        if (treatment.tableTransition() != null) {
            instructions.add(make.gotoTable(TableId.of(treatment.tableTransition().tableId())));
        }
        return instructions;
    }

    static List<OFAction> actions(OFFactory factory, List<Instruction> instructions) {
        if (instructions.contains(Instructions.createNoAction())) {
            return List.of();
        }
        return instructions.stream().map(instruction -> action(factory, instruction)).collect(toList());
    }

    static TrafficTreatment read(List<OFInstruction> instructions) {
        TrafficTreatment.Builder treatment = DefaultTrafficTreatment.builder();
        for (OFInstruction instruction : instructions) {
            if (instruction instanceof OFInstructionApplyActions) {
                readActions(((OFInstructionApplyActions) instruction).getActions(), treatment.immediate());
            } else if (instruction instanceof OFInstructionWriteActions) {
                readActions(((OFInstructionWriteActions) instruction).getActions(), treatment.deferred());
            } else if (instruction instanceof OFInstructionClearActions) {
                treatment.wipeDeferred();
            } else if (instruction instanceof OFInstructionWriteMetadata) {
                OFInstructionWriteMetadata metadata = (OFInstructionWriteMetadata) instruction;
                treatment.writeMetadata(metadata.getMetadata().getValue(), metadata.getMetadataMask().getValue());
            } else if (instruction instanceof OFInstructionGotoTable) {
                treatment.transition((int) ((OFInstructionGotoTable) instruction).getTableId().getValue());
            } else {
                LOG.warn("Cannot read {}", instruction);
            }
        }
        return treatment.build();
    }

    static TrafficTreatment.Builder readActions(List<OFAction> actions, TrafficTreatment.Builder treatment) {
        for (OFAction action : actions) {
            OFOxm<?> field = action instanceof OFActionSetField ? ((OFActionSetField) action).getField() : null;
            if (field != null && READERS.containsKey(field.getMatchField())) {
                treatment.add(READERS.get(field.getMatchField()).apply(field.getValue()));
            } else if (action instanceof OFActionOutput) {
                treatment.setOutput(Wire.port(((OFActionOutput) action).getPort()));
            } else if (action instanceof OFActionGroup) {
                treatment.group(new GroupId(((OFActionGroup) action).getGroup().getGroupNumber()));
            } else if (action instanceof OFActionPushVlan) {
                treatment.pushVlan();
            } else if (action instanceof OFActionPopVlan) {
                treatment.popVlan();
            } else if (action instanceof OFActionDecNwTtl) {
                treatment.decNwTtl();
            } else {
                LOG.warn("Cannot read {}", action);
            }
        }
        return treatment;
    }

    private static OFAction action(OFFactory factory, Instruction instruction) {
        OFActions make = factory.actions();
        Enum<?> kind = kindOf(instruction);
        if (WRITERS.containsKey(kind)) {
            return make.setField(WRITERS.get(kind).apply(factory.oxms(), instruction));
        } else if (kind == Instruction.Type.OUTPUT) {
            return make.output(Wire.port(((Instructions.OutputInstruction) instruction).port()), WHOLE_PACKET);
        } else if (kind == Instruction.Type.GROUP) {
            return make.group(OFGroup.of(((Instructions.GroupInstruction) instruction).groupId().id()));
        } else if (kind == L2SubType.VLAN_PUSH) {
            return make.pushVlan(EthType.of(((ModVlanHeaderInstruction) instruction).ethernetType().toShort()));
        } else if (kind == L2SubType.VLAN_POP) {
            return make.popVlan();
        } else if (kind == L3SubType.DEC_TTL) {
            return make.decNwTtl();
        }
        throw new IllegalArgumentException("the lab cannot send " + instruction);
    }

    /** The subtype of a rewrite, or else the type. */
    static Enum<?> kindOf(Instruction instruction) {
        switch (instruction.type()) {
            case L2MODIFICATION:
                return ((L2ModificationInstruction) instruction).subtype();
            case L3MODIFICATION:
                return ((L3ModificationInstruction) instruction).subtype();
            case L4MODIFICATION:
                return ((L4ModificationInstruction) instruction).subtype();
            default:
                return instruction.type();
        }
    }

    private static void port(L4SubType kind, MatchField<TransportPort> field, Function<TpPort, Instruction> read) {
        field(kind, field, (ModTransportPortInstruction i) -> Wire.port(i.port()), v -> read.apply(Wire.port(v)));
    }

    @SuppressWarnings("unchecked") // A field fixes the class of its value.
    private static <I extends Instruction, V extends OFValueType<V>> void field(
            Enum<?> kind, MatchField<V> field, Function<I, V> write, Function<V, Instruction> read) {
        writeOnly(kind, field, write);
        READERS.put(field, value -> read.apply((V) value));
    }

    @SuppressWarnings("unchecked") // An instruction's kind fixes its class.
    private static <I extends Instruction, V extends OFValueType<V>> void writeOnly(
            Enum<?> kind, MatchField<V> field, Function<I, V> write) {
        WRITERS.put(kind, (oxms, instruction) -> oxms.fromValue(write.apply((I) instruction), field));
    }
}
