package org.onosproject.rulebricks.openflow;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.onosproject.net.flow.FlowId;
import org.projectfloodlight.openflow.protocol.OFFlowAdd;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowStatsReply;
import org.projectfloodlight.openflow.protocol.OFFlowStatsRequest;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFStatsReplyFlags;

/**
 * Keeps ONOS's polls from undoing bundles. ONOS compares a poll's answer with its store some time after the switch
 * gave it, and "repairs" a rule that has changed in between by deleting it and adding it again.
 */
final class PollGuard {
    private static final int HOLD_SECONDS = 15;

    private final ScheduledExecutorService thread;
    private final Consumer<List<OFMessage>> toSwitch;
    /** The cookies of rules in bundles that have no outcome yet. */
    private final Multiset<Long> changing = HashMultiset.create();
    /** The cookies of rules that are newer than the last poll. */
    private final Set<Long> changed = new HashSet<>();
    /** The same for the poll before, which ONOS may still be comparing if the table is large. */
    private Set<Long> earlier = Set.of();
    /** Those of either that have since left the switch, so that ONOS may be right to put them back. */
    private final Set<Long> gone = new HashSet<>();
    private final List<OFMessage> held = new ArrayList<>();
    private Future<?> limit;
    private boolean holding = true;
    private boolean midPoll;

    PollGuard(ScheduledExecutorService thread, Consumer<List<OFMessage>> toSwitch) {
        this.thread = thread;
        this.toSwitch = toSwitch;
    }

    void changing(Set<FlowId> rules) {
        rules.forEach(rule -> changing.add(rule.value()));
    }

    void changed(Set<FlowId> rules) {
        rules.forEach(rule -> {
            changing.remove(rule.value());
            changed.add(rule.value());
            gone.remove(rule.value());
        });
    }

    void removed(long cookie) {
        if (changed.contains(cookie) || earlier.contains(cookie)) {
            gone.add(cookie);
        }
    }

    /** Whether a poll from before a bundle would account for a flow-mod, as for one that repeats its removals. */
    boolean mayExplain(OFFlowMod mod) {
        long cookie = mod.getCookie().getValue();
        return (changing.contains(cookie) || changed.contains(cookie) || earlier.contains(cookie))
                && !(mod instanceof OFFlowAdd && gone.contains(cookie));
    }

    /** Whether ONOS sends this because of a poll that is out of date. Its repairs belong to no batch. */
    boolean isMistake(OFMessage message) {
        if (message.getXid() != 0 || !(message instanceof OFFlowMod)) {
            return false;
        }
        long cookie = ((OFFlowMod) message).getCookie().getValue();
        return changing.contains(cookie) || (changed.contains(cookie) && !gone.contains(cookie));
    }

    /** Whether a message is a poll that has to wait. The request is held, so that its answer is a fresh one. */
    boolean holds(OFMessage message) {
        if (!holding || !(message instanceof OFFlowStatsRequest)) {
            return false;
        }
        if (held.isEmpty()) {
            limit = thread.schedule(() -> hold(false), HOLD_SECONDS, TimeUnit.SECONDS);
        }
        return held.add(message);
    }

    void received(OFFlowStatsReply part) {
        if (!midPoll) {
            earlier = new HashSet<>(changed);
            changed.clear();
            gone.retainAll(earlier);
        }
        midPoll = part.getFlags().contains(OFStatsReplyFlags.REPLY_MORE);
    }

    void hold(boolean hold) {
        holding = hold;
        if (!hold && !held.isEmpty()) {
            limit.cancel(false);
            toSwitch.accept(List.copyOf(held));
            held.clear();
        }
    }
}
