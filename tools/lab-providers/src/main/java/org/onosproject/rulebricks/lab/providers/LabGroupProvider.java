package org.onosproject.rulebricks.lab.providers;

import static java.util.stream.Collectors.toList;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ImmutableBiMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.flow.instructions.Instruction;
import org.onosproject.net.group.DefaultGroup;
import org.onosproject.net.group.DefaultGroupBucket;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupBuckets;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.net.group.GroupOperation;
import org.onosproject.net.group.GroupOperations;
import org.onosproject.net.group.GroupProvider;
import org.onosproject.net.group.GroupProviderRegistry;
import org.onosproject.net.group.GroupProviderService;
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
import org.projectfloodlight.openflow.protocol.OFBucket;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsReply;
import org.projectfloodlight.openflow.protocol.OFGroupMod;
import org.projectfloodlight.openflow.protocol.OFGroupModFailedCode;
import org.projectfloodlight.openflow.protocol.OFGroupStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupStatsReply;
import org.projectfloodlight.openflow.protocol.OFGroupType;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.errormsg.OFGroupModFailedErrorMsg;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends groups and reads them back. As on stock ONOS, a group counts as added only at a poll, every 10 s. */
@Component(immediate = true, service = {})
public final class LabGroupProvider extends AbstractProvider implements GroupProvider, SwitchListener {
    private static final Logger LOG = LoggerFactory.getLogger(LabGroupProvider.class);
    private static final int POLL_SECONDS = 10;
    private static final ImmutableBiMap<GroupDescription.Type, OFGroupType> TYPES = ImmutableBiMap.of(
            GroupDescription.Type.ALL, OFGroupType.ALL, GroupDescription.Type.SELECT, OFGroupType.SELECT,
            GroupDescription.Type.INDIRECT, OFGroupType.INDIRECT, GroupDescription.Type.FAILOVER, OFGroupType.FF);

    @Reference
    GroupProviderRegistry registry;
    @Reference
    OpenFlowController controller;

    private final AtomicLong xids = new AtomicLong();
    private final Cache<Long, GroupOperation> sent =
            CacheBuilder.newBuilder().expireAfterWrite(POLL_SECONDS, TimeUnit.SECONDS).build();
    private final Map<Dpid, OFGroupStatsReply> counters = new ConcurrentHashMap<>();
    private final Map<Dpid, OFGroupDescStatsReply> descriptions = new ConcurrentHashMap<>();
    private final Timers polls = new Timers("group-polls");
    private final OpenFlowEventListener messages = this::received;
    private GroupProviderService core;

    public LabGroupProvider() {
        super(new ProviderId("of", "org.onosproject.provider.group"));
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
    public void performGroupOperation(DeviceId device, GroupOperations operations) {
        OpenFlowSwitch sw = controller.getSwitch(Wire.dpid(device));
        if (sw == null) {
            return;
        }
        for (GroupOperation operation : operations.operations()) {
            long xid = xids.incrementAndGet();
            sent.put(xid, operation);
            try {
                sw.sendMsg(groupMod(sw.factory(), operation).setXid(xid).build());
            } catch (IllegalArgumentException e) {
                LOG.error("Refused, since {}: {}", e.getMessage(), operation);
            }
        }
    }

    @Override
    public void switchAdded(Dpid dpid) {
        polls.start(dpid, POLL_SECONDS, () -> {
            OpenFlowSwitch sw = controller.getSwitch(dpid);
            if (sw != null && sw.getRole() == RoleState.MASTER) {
                sw.sendMsg(sw.factory().buildGroupStatsRequest().setGroup(OFGroup.ALL).build());
                sw.sendMsg(sw.factory().buildGroupDescStatsRequest().build());
            }
        });
    }

    @Override
    public void switchRemoved(Dpid dpid) {
        polls.stop(dpid);
        counters.remove(dpid);
        descriptions.remove(dpid);
    }

    private static OFGroupMod.Builder groupMod(OFFactory factory, GroupOperation operation) {
        OFGroupMod.Builder mod = factory.buildGroupDelete();
        if (operation.opType() != GroupOperation.Type.DELETE) {
            mod = operation.opType() == GroupOperation.Type.ADD ? factory.buildGroupAdd() : factory.buildGroupModify();
            mod.setBuckets(operation.buckets().buckets().stream()
                    .map(bucket -> bucket(factory, operation.groupType(), bucket)).collect(toList()));
        }
        return mod.setGroup(OFGroup.of(operation.groupId().id())).setGroupType(TYPES.get(operation.groupType()));
    }

    private static OFBucket bucket(OFFactory factory, GroupDescription.Type type, GroupBucket bucket) {
        List<Instruction> instructions = bucket.treatment().allInstructions();
        if (instructions.stream().anyMatch(instruction -> Treatments.kindOf(instruction).name().startsWith("ARP"))) {
            throw new IllegalArgumentException("stock ONOS cannot set ARP fields in a bucket");
        }
        return factory.buildBucket().setActions(Treatments.actions(factory, instructions))
                .setWeight(type == GroupDescription.Type.SELECT ? bucket.weight() : 0)
                .setWatchPort(bucket.watchPort() == null ? OFPort.ANY : Wire.port(bucket.watchPort()))
                .setWatchGroup(bucket.watchGroup() == null ? OFGroup.ANY : OFGroup.of(bucket.watchGroup().id()))
                .build();
    }

    private void received(Dpid dpid, OFMessage message) {
        if (message instanceof OFGroupStatsReply) {
            counters.put(dpid, (OFGroupStatsReply) message);
            pushOnceBothCame(dpid);
        } else if (message instanceof OFGroupDescStatsReply) {
            descriptions.put(dpid, (OFGroupDescStatsReply) message);
            pushOnceBothCame(dpid);
        } else if (message instanceof OFGroupModFailedErrorMsg) {
            GroupOperation operation = sent.getIfPresent(message.getXid());
            if (operation != null) {
                // Both enums list the codes in the order of the OpenFlow specification.
                int code = Arrays.asList(OFGroupModFailedCode.values())
                        .indexOf(((OFGroupModFailedErrorMsg) message).getCode());
                core.groupOperationFailed(Wire.device(dpid), GroupOperation.createFailedGroupOperation(
                        operation, List.of(GroupOperation.GroupMsgErrorCode.values()).get(code)));
            }
        }
    }

    private synchronized void pushOnceBothCame(Dpid dpid) {
        if (!counters.containsKey(dpid) || !descriptions.containsKey(dpid)) {
            return;
        }
        Map<OFGroup, DefaultGroup> groups = new HashMap<>();
        for (OFGroupDescStatsEntry entry : descriptions.remove(dpid).getEntries()) {
            groups.put(entry.getGroup(), new DefaultGroup(new GroupId(entry.getGroup().getGroupNumber()),
                    Wire.device(dpid), TYPES.inverse().get(entry.getGroupType()), new GroupBuckets(entry.getBuckets()
                    .stream().map(bucket -> read(entry.getGroupType(), bucket)).collect(toList()))));
        }
        for (OFGroupStatsEntry entry : counters.remove(dpid).getEntries()) {
            DefaultGroup group = groups.get(entry.getGroup());
            if (group != null) {
                group.setPackets(entry.getPacketCount().getValue());
                group.setBytes(entry.getByteCount().getValue());
                group.setLife(entry.getDurationSec());
                group.setReferenceCount(entry.getRefCount());
            }
        }
        core.pushGroupMetrics(Wire.device(dpid), new ArrayList<Group>(groups.values()));
    }

    private static GroupBucket read(OFGroupType type, OFBucket bucket) {
        TrafficTreatment treatment =
                Treatments.readActions(bucket.getActions(), DefaultTrafficTreatment.builder()).build();
        switch (type) {
            case FF:
                return DefaultGroupBucket.createFailoverGroupBucket(treatment, Wire.port(bucket.getWatchPort()),
                        new GroupId(bucket.getWatchGroup().getGroupNumber()));
            case SELECT:
                return DefaultGroupBucket.createSelectGroupBucket(treatment, (short) bucket.getWeight());
            case INDIRECT:
                return DefaultGroupBucket.createIndirectGroupBucket(treatment);
            default:
                return DefaultGroupBucket.createAllGroupBucket(treatment);
        }
    }
}
