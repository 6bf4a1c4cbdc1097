package org.onosproject.rulebricks.manager.flow;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.instructions.Instructions;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupDescription;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;

/**
 * Keeps the app's groups on one switch. ONOS holds groups in a consistent map, so the work is done off the loop.
 *
 * <p>ONOS has no barrier for groups. It confirms one only at a poll, every 10 s, and never if it sets an IPv6 address.
 * So a group that the switch has not refused within its head start is taken to be there. If it is not, the switch
 * refuses the rules that name it, and they are tried again like any others.
 */
final class Groups {
    private static final int HEAD_START_MILLIS = 300;
    private static final Set<Group.GroupState> SENT =
            Set.of(Group.GroupState.PENDING_ADD, Group.GroupState.PENDING_ADD_RETRY, Group.GroupState.ADDED);
    /** ONOS sends no group before its first poll of the switch, nor one whose removal it has yet to see. */
    private static final Duration PATIENCE = Duration.ofSeconds(25);

    private final Onos onos;
    private final Loop loop;
    private final DeviceId device;
    private final Runnable lookAgain;
    private final Runnable onChange;
    private final Map<GroupId, Instant> awaitedSince = new HashMap<>();
    private final Cache<GroupId, Boolean> justAdded =
            CacheBuilder.newBuilder().expireAfterWrite(HEAD_START_MILLIS, TimeUnit.MILLISECONDS).build();
    private Loop.Timer nextLook = Loop.Timer.NONE;
    private Set<GroupId> ready = Set.of();
    private boolean any = true;
    private boolean refused;

    Groups(Onos onos, Loop loop, DeviceId device, Runnable lookAgain, Runnable onChange) {
        this.onos = onos;
        this.loop = loop;
        this.device = device;
        this.lookAgain = lookAgain;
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
            if (!onos.mastership().isLocalMaster(device)) {
                // The reading may have waited through a partition, and what is wanted is then out of date.
                return;
            }
            Set<GroupId> missing = Sets.difference(wanted.keySet(), present.keySet());
            for (GroupId id : missing) {
                onos.groups().addGroup(wanted.get(id));
                justAdded.put(id, true);
            }
            Set<GroupId> usable = new HashSet<>();
            present.forEach((id, group) -> {
                if (removeOthers && !wanted.containsKey(id) && group.state() != Group.GroupState.PENDING_DELETE) {
                    onos.groups().removeGroup(device, group.appCookie(), onos.appId());
                } else if (SENT.contains(group.state()) && justAdded.getIfPresent(id) == null
                        && (!wanted.containsKey(id) || wanted.get(id).appCookie().equals(group.appCookie()))) {
                    usable.add(id);
                }
            });
            loop.execute(() -> found(usable, !present.isEmpty() || !wanted.isEmpty()));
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
        return missing == 0 ? "" : "the switch " + (refused ? "refused " : "has not been sent ") + missing + " of "
                + wanted.size() + " groups, which failover in the switch and NAT for IPv6 need";
    }

    private void found(Set<GroupId> usable, boolean anyAtAll) {
        any = anyAtAll;
        awaitedSince.keySet().removeAll(usable);
        nextLook.cancel();
        if (!awaitedSince.isEmpty() && !refused) {
            nextLook = loop.after(Duration.ofMillis(HEAD_START_MILLIS / 2), lookAgain);
        }
        if (!usable.equals(ready)) {
            ready = usable;
            onChange.run();
        }
    }
}
