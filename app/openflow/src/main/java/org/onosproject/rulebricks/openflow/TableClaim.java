package org.onosproject.rulebricks.openflow;

import org.onosproject.net.flow.FlowRule;
import org.onosproject.rulebricks.manager.tap.Tap;
import org.onosproject.rulebricks.manager.tap.TapListener;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFMessage;

import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

import static com.google.common.collect.ImmutableList.toImmutableList;

/**
 * This node's right to update the services' rules on a switch. An update is a difference, so it is right only over the
 * rules that it was worked out from. A claim reads those from the switch, and from then on keeps all others from
 * changing them: other nodes by the table marker, and ONOS's polls by dropping their repairs.
 */
final class TableClaim {
    /** A new master's role waits for the reading. So do packets, which matters more than sending a table again. */
    static final Duration READ_AT_TAKEOVER = Duration.ofMillis(100);

    private final OFFactory factory;
    private final Requests requests;
    private final FoundRules found;
    private final Tap tap;
    private final TapListener listener;
    private final Marker marker;
    /** The number in the marker, for as long as the claim holds. */
    private OptionalLong number = OptionalLong.empty();
    /** Null unless a claim is unanswered. */
    private Consumer<List<FlowRule>> claimant;
    private boolean guarding;
    /** As the switch last said. */
    private boolean master;

    TableClaim(OFFactory factory, Requests requests, FoundRules found, Tap tap, TapListener listener) {
        this.factory = factory;
        this.requests = requests;
        this.found = found;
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
     * Whether a message is ONOS's repair of a service's rule, which belongs to no batch. ONOS takes its flow store for
     * the truth and mends rule by rule, so the manager is told instead.
     */
    boolean drops(OFMessage message) {
        if (!guarding || message.getXid() != 0 || !(message instanceof OFFlowMod)) {
            return false;
        }
        OFFlowMod mod = (OFFlowMod) message;
        boolean repair = (short) (mod.getCookie().getValue() >>> Marker.APP_SHIFT) == listener.appId().id()
                && listener.isOfService(mod.getTableId().getValue(), mod.getPriority());
        if (repair) {
            listener.tablesInDoubt(tap);
        }
        return repair;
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
                RuleReader reader = new RuleReader(tap.device(), listener.appId());
                Consumer<List<FlowRule>> answer = claimant;
                claimant = null;
                answer.accept(entries.stream()
                        .filter(entry -> listener.isOfService(entry.getTableId().getValue(), entry.getPriority()))
                        .flatMap(entry -> reader.read(entry).stream()).collect(toImmutableList()));
            }
        });
    }

    private void barrier() {
        requests.tell(xid -> factory.buildBarrierRequest().setXid(xid).build());
    }
}
