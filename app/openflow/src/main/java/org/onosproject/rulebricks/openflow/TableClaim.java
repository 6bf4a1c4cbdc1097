package org.onosproject.rulebricks.openflow;

import org.onosproject.net.flow.FlowRule;
import org.onosproject.rulebricks.manager.tap.Tap;
import org.onosproject.rulebricks.manager.tap.TapListener;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFMessage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/**
 * This node's right to update the services' rules on a switch. An update is a difference, so it is right only over the
 * rules that it was worked out from. A claim reads those from the switch, and from then on keeps all others from
 * changing them: other nodes by the table marker, and ONOS by dropping what it sends outside a bundle.
 */
final class TableClaim {
    /** A new master's role waits for the reading. So do packets, which matters more than sending a table again. */
    static final Duration READ_AT_TAKEOVER = Duration.ofMillis(100);

    private final OFFactory factory;
    private final Requests requests;
    private final FoundRules found;
    private final PollGuard polls;
    private final Tap tap;
    private final TapListener listener;
    private final Marker marker;
    /** The cookies of rules that the manager was not told of. They are left to ONOS. */
    private final Set<Long> unreadable = new HashSet<>();
    /** The number in the marker, for as long as the claim holds. */
    private OptionalLong number = OptionalLong.empty();
    /** Null unless a claim is unanswered. */
    private Consumer<List<FlowRule>> claimant;
    private boolean guarding;
    /** As the switch last said. */
    private boolean master;

    TableClaim(OFFactory factory, Requests requests, FoundRules found, PollGuard polls, Tap tap, TapListener listener) {
        this.factory = factory;
        this.requests = requests;
        this.found = found;
        this.polls = polls;
        this.tap = tap;
        this.listener = listener;
        this.marker = Marker.ofTables(factory);
    }

    void claim(Consumer<List<FlowRule>> answer) {
        claimant = answer;
        guarding = true;
        if (master) {
            markAndRead();
        }
    }

    void release() {
        if (master && guarding) {
            requests.tell(marker::remove);
        }
        claimant = null;
        guarding = false;
        number = OptionalLong.empty();
    }

    void setMaster(boolean now) {
        if (now == master) {
            return;
        }
        master = now;
        number = OptionalLong.empty();
        if (master && claimant != null) {
            markAndRead();
        } else if (master && guarding) {
            listener.tablesInDoubt(tap);
        }
    }

    /** Empty while this node has no claim. Each claim has a number of its own. */
    OptionalLong number() {
        return number;
    }

    /** The commands with which a bundle fails if the switch has another claim's marker. */
    List<OFMessage> check(long xid) {
        return marker.swap(number, number.orElseThrow(), xid);
    }

    /**
     * Whether a message that is in no bundle would change a service's rule. It is a poll's repair, which takes the flow
     * store for the truth and goes rule by rule, or a batch that is late or that an old master has forwarded.
     */
    boolean drops(OFMessage message) {
        if (!guarding || !(message instanceof OFFlowMod)) {
            return false;
        }
        OFFlowMod mod = (OFFlowMod) message;
        long cookie = mod.getCookie().getValue();
        boolean guarded = (short) (cookie >>> Marker.APP_SHIFT) == listener.appId().id()
                && listener.isOfService(mod.getTableId().getValue(), mod.getPriority()) && !unreadable.contains(cookie);
        // If the rule is wrong after all, a later poll finds it so.
        if (guarded && !polls.mayExplain(mod)) {
            listener.tablesInDoubt(tap);
        }
        return guarded;
    }

    /** A switch with no room for the marker refuses the first bundle too, which tells the manager. */
    private void markAndRead() {
        OptionalLong own = OptionalLong.of(ThreadLocalRandom.current().nextLong(Marker.SEQUENCE));
        number = own;
        requests.tell(marker::remove);
        barrier();
        requests.tell(xid -> marker.add(own.getAsLong(), xid));
        barrier();
        found.read(READ_AT_TAKEOVER, entries -> {
            if (number.equals(own)) {
                Consumer<List<FlowRule>> answer = claimant;
                claimant = null;
                answer.accept(servicesRules(entries));
            }
        });
    }

    private List<FlowRule> servicesRules(List<OFFlowStatsEntry> entries) {
        RuleReader reader = new RuleReader(tap.device(), listener.appId());
        List<FlowRule> rules = new ArrayList<>();
        unreadable.clear();
        for (OFFlowStatsEntry entry : entries) {
            if (listener.isOfService(entry.getTableId().getValue(), entry.getPriority())) {
                reader.read(entry).ifPresentOrElse(rules::add, () -> unreadable.add(entry.getCookie().getValue()));
            }
        }
        return rules;
    }

    private void barrier() {
        requests.tell(xid -> factory.buildBarrierRequest().setXid(xid).build());
    }
}
