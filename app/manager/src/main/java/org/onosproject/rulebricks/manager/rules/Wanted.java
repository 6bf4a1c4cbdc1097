package org.onosproject.rulebricks.manager.rules;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onlab.packet.IpAddress;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.DefaultGroupBucket;
import org.onosproject.net.group.DefaultGroupDescription;
import org.onosproject.net.group.DefaultGroupKey;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupBuckets;
import org.onosproject.net.group.GroupDescription;

/** The rules and groups that one part of the app wants on one switch. */
public final class Wanted {
    /** Group ids are taken from the upper half of the positive integers, well above those that ONOS hands out. */
    private static final int FIRST_GROUP_ID = 1 << 30;

    private final ApplicationId app;
    private final DeviceId device;
    private final Set<FlowRule> rules = new LinkedHashSet<>();
    private final Map<GroupId, GroupDescription> groups = new HashMap<>();
    private boolean complete = true;

    public Wanted(ApplicationId app, DeviceId device) {
        this.app = app;
        this.device = device;
    }

    public DeviceId device() {
        return device;
    }

    public Set<FlowRule> rules() {
        return Collections.unmodifiableSet(rules);
    }

    public Map<GroupId, GroupDescription> groups() {
        return Collections.unmodifiableMap(groups);
    }

    /** False if something that the rules depend on has not reached this node yet. The switch is then left as it is. */
    public boolean isComplete() {
        return complete;
    }

    void markIncomplete() {
        complete = false;
    }

    void add(int table, int priority, TrafficSelector selector, TrafficTreatment treatment) {
        rules.add(Pipeline.rule(app, device, table, priority, selector, treatment).makePermanent().build());
    }

    /** Adds a group. Its id follows from its content, so a group never changes and every node names it alike. */
    GroupId group(GroupDescription.Type type, GroupBucket... buckets) {
        Hasher content = Hashing.murmur3_128().newHasher();
        for (GroupBucket bucket : buckets) {
            content.putUnencodedChars(bucket.watchPort() + " " + bucket.treatment().allInstructions());
        }
        HashCode hash = content.hash();
        GroupId id = new GroupId(FIRST_GROUP_ID | (hash.asInt() & (FIRST_GROUP_ID - 1)));
        groups.putIfAbsent(id, new DefaultGroupDescription(device, type, new GroupBuckets(List.of(buckets)),
                new DefaultGroupKey(hash.asBytes()), id.id(), app));
        return id;
    }

    /**
     * Ends a marked packet's actions: sets its IP addresses, and goes on to a table.
     *
     * <p>ONOS cannot read back a rule that sets an IPv6 address, and would delete and add it at every poll. So that
     * is done in a group, which hands the packet to table 0 again. Being marked, it goes on from there.
     */
    TrafficTreatment translate(TrafficTreatment.Builder actions, Optional<IpAddress> source,
            Optional<IpAddress> destination, int table) {
        boolean v6 = source.or(() -> destination).filter(IpAddress::isIp6).isPresent();
        TrafficTreatment.Builder setter = v6 ? DefaultTrafficTreatment.builder() : actions;
        source.ifPresent(address -> Treatments.source(setter, address));
        destination.ifPresent(address -> Treatments.destination(setter, address));
        if (!v6) {
            return actions.transition(table).build();
        }
        GroupBucket bucket = DefaultGroupBucket.createIndirectGroupBucket(setter.setOutput(PortNumber.TABLE).build());
        return actions.group(group(GroupDescription.Type.INDIRECT, bucket)).build();
    }
}
