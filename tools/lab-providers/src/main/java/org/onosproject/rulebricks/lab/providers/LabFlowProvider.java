package org.onosproject.rulebricks.lab.providers;

import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.CompletedBatchOperation;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleProvider;
import org.onosproject.net.flow.FlowRuleProviderRegistry;
import org.onosproject.net.flow.FlowRuleProviderService;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchEntry;
import org.onosproject.net.flow.oldbatch.FlowRuleBatchOperation;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.provider.ProviderId;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowEventListener;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.RoleState;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.projectfloodlight.openflow.protocol.OFBarrierReply;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFErrorType;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModFlags;
import org.projectfloodlight.openflow.protocol.OFFlowRemoved;
import org.projectfloodlight.openflow.protocol.OFFlowRemovedReason;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFFlowStatsReply;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import static java.util.stream.Collectors.toSet;

/** Sends flow rules and reads them back. As on stock ONOS, idle timeouts are not sent and a batch has no order. */
@Component(immediate = true, service = {})
@SuppressWarnings("deprecation") // The provider interface still takes ONOS's old batch type.
public final class LabFlowProvider extends AbstractProvider implements FlowRuleProvider, SwitchListener {
    private static final Logger LOG = LoggerFactory.getLogger(LabFlowProvider.class);
    private static final int COOKIE_OFFSET = 8;
    private static final Set<OFErrorType> REFUSALS = EnumSet.of(OFErrorType.BAD_ACTION, OFErrorType.BAD_INSTRUCTION,
            OFErrorType.BAD_MATCH, OFErrorType.FLOW_MOD_FAILED);

    @Reference
    FlowRuleProviderRegistry registry;
    @Reference
    OpenFlowController controller;

    private final Map<Long, Batch> batches = new ConcurrentHashMap<>();
    private final Map<Dpid, PollSchedule> schedules = new ConcurrentHashMap<>();
    private final Timers polls = new Timers("flow-polls");
    private final OpenFlowEventListener messages = this::received;
    private FlowRuleProviderService core;

    public LabFlowProvider() {
        super(new ProviderId("of", "org.onosproject.provider.openflow"));
    }

    @Activate
    void activate() {
        core = registry.register(this);
        controller.addListener(this);
        controller.addEventListener(messages);
        controller.getSwitches().forEach(sw -> switchAdded(sw.getDpid()));
    }

    @Deactivate
    void deactivate() {
        controller.removeEventListener(messages);
        controller.removeListener(this);
        registry.unregister(this);
        polls.close();
    }

    @Override
    public void applyFlowRule(FlowRule... rules) {
        sendEach(FlowRuleBatchEntry.FlowRuleOperation.ADD, rules);
    }

    @Override
    public void removeFlowRule(FlowRule... rules) {
        sendEach(FlowRuleBatchEntry.FlowRuleOperation.REMOVE, rules);
    }

    @Override
    public void executeBatch(FlowRuleBatchOperation operation) {
        Batch batch = new Batch(operation);
        OpenFlowSwitch sw = controller.getSwitch(Wire.dpid(operation.deviceId()));
        if (sw == null) {
            operation.getOperations().forEach(entry -> batch.failed.add(entry.target()));
            complete(batch);
            return;
        }
        List<OFMessage> mods = new ArrayList<>();
        for (FlowRuleBatchEntry entry : operation.getOperations()) {
            flowMod(sw.factory(), entry.operator(), entry.target(), operation.id())
                    .ifPresentOrElse(mods::add, () -> batch.failed.add(entry.target()));
        }
        Collections.shuffle(mods);
        mods.add(sw.factory().buildBarrierRequest().setXid(operation.id()).build());
        batches.put(operation.id(), batch);
        send(sw, mods);
    }

    @Override
    public void switchAdded(Dpid dpid) {
        PollSchedule schedule = new PollSchedule();
        schedules.put(dpid, schedule);
        polls.start(dpid, 1, () -> {
            OpenFlowSwitch sw = controller.getSwitch(dpid);
            if (schedule.pollNow() && sw != null && sw.getRole() == RoleState.MASTER) {
                sw.sendMsg(sw.factory().buildFlowStatsRequest().setMatch(sw.factory().matchWildcardAll())
                        .setTableId(TableId.ALL).setOutPort(OFPort.ANY).build());
            }
        });
    }

    /** Batches in flight are never answered, which is the worst that stock ONOS does with them. */
    @Override
    public void switchRemoved(Dpid dpid) {
        polls.stop(dpid);
        schedules.remove(dpid);
        batches.values().removeIf(batch -> batch.operation.deviceId().equals(Wire.device(dpid)));
    }

    @Override
    public void receivedRoleReply(Dpid dpid, RoleState requested, RoleState response) {
        PollSchedule schedule = schedules.get(dpid);
        if (response == RoleState.MASTER && schedule != null) {
            schedule.becameMaster();
        }
    }

    private void sendEach(FlowRuleBatchEntry.FlowRuleOperation operation, FlowRule... rules) {
        for (FlowRule rule : rules) {
            OpenFlowSwitch sw = controller.getSwitch(Wire.dpid(rule.deviceId()));
            if (sw != null) {
                flowMod(sw.factory(), operation, rule, 0).ifPresent(mod -> send(sw, List.of(mod)));
            }
        }
    }

    private void send(OpenFlowSwitch sw, List<OFMessage> mods) {
        sw.sendMsg(mods);
        PollSchedule schedule = schedules.get(sw.getDpid());
        if (schedule != null) {
            schedule.sent(mods.size());
        }
    }

    private static Optional<OFMessage> flowMod(OFFactory factory, FlowRuleBatchEntry.FlowRuleOperation operation,
            FlowRule rule, long xid) {
        try {
            OFFlowMod.Builder mod = factory.buildFlowDeleteStrict();
            if (operation != FlowRuleBatchEntry.FlowRuleOperation.REMOVE) {
                mod = operation == FlowRuleBatchEntry.FlowRuleOperation.ADD
                        ? factory.buildFlowAdd() : factory.buildFlowModify();
                mod.setInstructions(Treatments.write(factory, rule.treatment()));
            }
            return Optional.of(mod.setXid(xid).setCookie(U64.of(rule.id().value()))
                    .setTableId(TableId.of(rule.tableId())).setPriority(rule.priority())
                    .setMatch(Matches.write(factory, rule.selector())).setHardTimeout(rule.hardTimeout())
                    .setBufferId(OFBufferId.NO_BUFFER).setFlags(Set.of(OFFlowModFlags.SEND_FLOW_REM)).build());
        } catch (IllegalArgumentException e) {
            LOG.error("Refused, since {}: {}", e.getMessage(), rule);
            return Optional.empty();
        }
    }

    private void received(Dpid dpid, OFMessage message) {
        DeviceId device = Wire.device(dpid);
        if (message instanceof OFFlowStatsReply) {
            core.pushFlowMetrics(device, ((OFFlowStatsReply) message).getEntries().stream()
                    .map(entry -> standing(device, entry)).collect(toSet()));
        } else if (message instanceof OFFlowRemoved) {
            core.flowRemoved(removed(device, (OFFlowRemoved) message));
        } else if (message instanceof OFBarrierReply) {
            Optional.ofNullable(batches.remove(message.getXid())).ifPresent(this::complete);
        } else if (message instanceof OFErrorMsg) {
            refused(dpid, (OFErrorMsg) message);
        }
    }

    private void refused(Dpid dpid, OFErrorMsg error) {
        LOG.warn("{} refused a message: {}", dpid, error);
        Batch batch = batches.get(error.getXid());
        if (batch != null && REFUSALS.contains(error.getErrType())) {
            long cookie = ByteBuffer.wrap(error.getData().getData()).getLong(COOKIE_OFFSET);
            batch.operation.getOperations().stream().map(FlowRuleBatchEntry::target)
                    .filter(rule -> rule.id().value() == cookie).forEach(batch.failed::add);
        }
    }

    private void complete(Batch batch) {
        core.batchOperationCompleted(batch.operation.id(),
                new CompletedBatchOperation(batch.failed.isEmpty(), batch.failed, batch.operation.deviceId()));
    }

    private static FlowEntry standing(DeviceId device, OFFlowStatsEntry entry) {
        FlowRule rule = rule(device, entry.getTableId(), entry.getMatch(), entry.getCookie())
                .withPriority(entry.getPriority()).withIdleTimeout(entry.getIdleTimeout())
                .withTreatment(Treatments.read(entry.getInstructions())).build();
        return new DefaultFlowEntry(rule, FlowEntry.FlowEntryState.ADDED, entry.getDurationSec(),
                entry.getPacketCount().getValue(), entry.getByteCount().getValue());
    }

    private static FlowEntry removed(DeviceId device, OFFlowRemoved entry) {
        FlowRule rule = rule(device, entry.getTableId(), entry.getMatch(), entry.getCookie())
                .withPriority(entry.getPriority()).withIdleTimeout(entry.getIdleTimeout())
                .withReason(FlowRule.FlowRemoveReason.parseShort(
                        (short) Arrays.asList(OFFlowRemovedReason.values()).indexOf(entry.getReason()))).build();
        return new DefaultFlowEntry(rule, FlowEntry.FlowEntryState.REMOVED, entry.getDurationSec(),
                entry.getPacketCount().getValue(), entry.getByteCount().getValue());
    }

    private static FlowRule.Builder rule(DeviceId device, TableId table, Match match, U64 cookie) {
        return DefaultFlowRule.builder().forDevice(device).forTable(table.getValue())
                .withSelector(Matches.read(match)).withCookie(cookie.getValue());
    }

    /** A batch that waits for its barrier. */
    private static final class Batch {
        final FlowRuleBatchOperation operation;
        final Set<FlowRule> failed = ConcurrentHashMap.newKeySet();

        Batch(FlowRuleBatchOperation operation) {
            this.operation = operation;
        }
    }
}
