package org.onosproject.rulebricks.manager.flow;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;

/** Keeps the app's groups on one switch. ONOS holds groups in a consistent map, so the work is done off the loop. */
final class Groups {
    /** ONOS learns that a switch has a group only from its poll, every 10 s. */
    private static final Duration PATIENCE = Duration.ofSeconds(25);

    private final Onos onos;
    private final Loop loop;
    private final DeviceId device;
    private final Runnable onChange;
    private final Map<GroupId, Instant> awaitedSince = new HashMap<>();
    private Set<GroupId> ready = Set.of();
    private boolean any = true;
    private boolean refused;

    Groups(Onos onos, Loop loop, DeviceId device, Runnable onChange) {
        this.onos = onos;
        this.loop = loop;
        this.device = device;
        this.onChange = onChange;
    }

    /** Adds the groups that are missing and, if asked, removes the others. A group takes its rules with it. */
    void sync(Map<GroupId, GroupDescription> wanted, boolean removeOthers) {
        awaitedSince.keySet().retainAll(wanted.keySet());
        Sets.difference(wanted.keySet(), ready).forEach(id -> awaitedSince.putIfAbsent(id, Instant.now()));
        refused &= !awaitedSince.isEmpty();
        if (wanted.isEmpty() && !any) {
            return;
        }
        loop.aside(() -> {
            Map<GroupId, Group> present = new HashMap<>();
            onos.groups().getGroups(device, onos.appId()).forEach(group -> present.put(group.id(), group));
            Maps.filterKeys(wanted, id -> !present.containsKey(id)).values().forEach(onos.groups()::addGroup);
            Set<GroupId> added = new HashSet<>();
            present.forEach((id, group) -> {
                if (removeOthers && !wanted.containsKey(id)) {
                    onos.groups().removeGroup(device, group.appCookie(), onos.appId());
                } else if (group.state() == Group.GroupState.ADDED
                        && (!wanted.containsKey(id) || wanted.get(id).appCookie().equals(group.appCookie()))) {
                    added.add(id);
                }
            });
            loop.execute(() -> found(added, !present.isEmpty() || !wanted.isEmpty()));
        });
    }

    void noteRefusal() {
        refused = true;
    }

    boolean hasThoseOf(FlowRule rule) {
        return rule.treatment().allInstructions().stream()
                .filter(Instructions.GroupInstruction.class::isInstance)
                .allMatch(action -> ready.contains(((Instructions.GroupInstruction) action).groupId()));
    }

    /** Why some of these groups are not to be expected, or nothing. */
    String cause(Set<GroupId> wanted) {
        Instant overdue = Instant.now().minus(PATIENCE);
        long missing = wanted.stream().map(awaitedSince::get)
                .filter(since -> since != null && (refused || since.isBefore(overdue))).count();
        return missing == 0 ? "" : "the switch " + (refused ? "refused " : "has not confirmed ") + missing + " of "
                + wanted.size() + " groups, which failover in the switch and NAT for IPv6 need";
    }

    private void found(Set<GroupId> added, boolean anyAtAll) {
        any = anyAtAll;
        awaitedSince.keySet().removeAll(added);
        if (!added.equals(ready)) {
            ready = added;
            onChange.run();
        }
    }
}
