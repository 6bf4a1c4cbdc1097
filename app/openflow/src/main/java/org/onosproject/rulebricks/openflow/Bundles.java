package org.onosproject.rulebricks.openflow;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Collections2;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.onosproject.net.flow.FlowId;
import org.onosproject.rulebricks.manager.tap.Bundle;
import org.onosproject.rulebricks.manager.tap.Outcome;
import org.projectfloodlight.openflow.protocol.OFBarrierReply;
import org.projectfloodlight.openflow.protocol.OFBarrierRequest;
import org.projectfloodlight.openflow.protocol.OFBundleCtrlMsg;
import org.projectfloodlight.openflow.protocol.OFBundleCtrlType;
import org.projectfloodlight.openflow.protocol.OFBundleFlags;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowAdd;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.types.BundleId;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/** Gathers the flow-mods that ONOS sends for a bundle's rules, up to their barrier, and commits them as one. */
final class Bundles {
    /** ONOS may never send a batch, nor say so. A new master's can wait 10 s for silent nodes. */
    private static final int GATHER_SECONDS = 15;
    /** A table's flow-mods that come later are dropped, so this bounds the size of an update. */
    private static final int GATHER_TABLE_SECONDS = 60;
    private static final Set<OFBundleFlags> FLAGS = Set.of(OFBundleFlags.ATOMIC, OFBundleFlags.ORDERED);
    private static final Outcome SUPERSEDED = Outcome.of(Outcome.Type.SUPERSEDED, Set.of(), "out of date");

    private final OFFactory factory;
    private final ScheduledExecutorService thread;
    private final Requests requests;
    private final Marker marker;
    private final TableClaim tables;
    private final PollGuard polls;
    private final FoundRules found;
    /** Oldest first. An update that ONOS is slow to send is announced and sent again, and each batch needs its own. */
    private final ListMultimap<Long, Gathering> byCookie = ArrayListMultimap.create();
    /** By the transaction id of ONOS's batch, until its barrier. */
    private final ListMultimap<Long, OFFlowMod> byBatch = ArrayListMultimap.create();
    private final Set<Gathering> sent = new HashSet<>();
    private boolean abandoned;

    Bundles(OFFactory factory, ScheduledExecutorService thread, Requests requests, Marker marker, TableClaim tables,
            PollGuard polls, FoundRules found) {
        this.factory = factory;
        this.thread = thread;
        this.requests = requests;
        this.marker = marker;
        this.tables = tables;
        this.polls = polls;
        this.found = found;
    }

    /** Looks at a message that ONOS sends, and says whether it was taken for a bundle. */
    boolean gathers(OFMessage message) {
        if (message instanceof OFBarrierRequest && byBatch.containsKey(message.getXid())) {
            deliver(byBatch.removeAll(message.getXid()));
        } else if (message instanceof OFFlowMod && message.getXid() != 0
                && byCookie.containsKey(((OFFlowMod) message).getCookie().getValue())) {
            return byBatch.put(message.getXid(), (OFFlowMod) message);
        }
        return false;
    }

    /** A batch goes whole to the oldest bundle of just its rules. Failing that, each rule goes to its newest. */
    private void deliver(List<OFFlowMod> batch) {
        Set<FlowId> rules = ids(batch);
        Set<Gathering> complete = new LinkedHashSet<>();
        for (OFFlowMod mod : batch) {
            List<Gathering> waiting = byCookie.get(mod.getCookie().getValue());
            if (waiting.isEmpty()) {
                if (!tables.drops(mod)) {
                    requests.send(List.of(mod));
                }
            } else {
                Gathering gathering = waiting.size() == 1 ? waiting.get(0) : waiting.stream()
                        .filter(each -> complete.contains(each) || each.bundle.rules().keySet().equals(rules))
                        .findFirst().orElse(Iterables.getLast(waiting));
                gathering.mods.add(mod);
                complete.add(gathering);
            }
        }
        complete.forEach(Gathering::end);
    }

    private static Set<FlowId> ids(Collection<OFFlowMod> mods) {
        return mods.stream().map(mod -> FlowId.valueOf(mod.getCookie().getValue())).collect(toImmutableSet());
    }

    /** Commits nothing more. ONOS's next poll brings the switch in line with the flow store. */
    void abandon() {
        abandoned = true;
        sent.forEach(open -> requests.send(List.of(open.control(OFBundleCtrlType.DISCARD_REQUEST))));
    }

    /** One bundle, from its announcement to its outcome. */
    final class Gathering {
        private final Bundle bundle;
        private final Consumer<Outcome> outcome;
        private final List<OFFlowMod> mods = new ArrayList<>();
        private final List<U64> changed = new ArrayList<>();
        private final List<OFErrorMsg> errors = new ArrayList<>();
        private OptionalLong claim;
        private Future<?> deadline;
        private long xid;

        Gathering(Bundle bundle, Consumer<Outcome> outcome) {
            this.bundle = bundle;
            this.outcome = outcome;
        }

        void begin() {
            bundle.rules().keySet().forEach(rule -> byCookie.put(rule.value(), this));
            polls.changing(bundle.rules().keySet());
            claim = tables.number();
            deadline = thread.schedule(() -> {
                claim = OptionalLong.empty();
                end();
            }, bundle.updatesTable() ? GATHER_TABLE_SECONDS : GATHER_SECONDS, TimeUnit.SECONDS);
        }

        void end() {
            if (deadline == null || abandoned) {
                return;
            }
            deadline.cancel(false);
            deadline = null;
            bundle.rules().keySet().forEach(rule -> byCookie.remove(rule.value(), this));
            if (isSuperseded() || (bundle.updatesTable() && !hasItsPuts())) {
                report(SUPERSEDED);
                return;
            }
            xid = requests.open(this::answered);
            sent.add(this);
            List<OFMessage> messages = Lists.newArrayList(control(OFBundleCtrlType.OPEN_REQUEST));
            commands().forEach(command -> messages.add(added(command)));
            // A switch leaves out what it refuses to add and would commit the rest, so the commit waits for a barrier.
            messages.add(control(OFBundleCtrlType.CLOSE_REQUEST));
            messages.add(factory.buildBarrierRequest().setXid(xid).build());
            requests.send(messages);
        }

        private boolean isSuperseded() {
            return bundle.updatesTable() && (claim.isEmpty() || !claim.equals(tables.number()));
        }

        private boolean hasItsPuts() {
            return ids(Collections2.filter(mods, OFFlowAdd.class::isInstance))
                    .containsAll(Sets.difference(bundle.rules().keySet(), bundle.removals()));
        }

        /** ONOS leaves out a removal if its flow store lacks the rule, or takes over 5 s, as a new master's can. */
        private Set<FlowId> unsent() {
            return Sets.difference(bundle.rules().keySet(), ids(mods));
        }

        /** Removals come first, so that a nearly full table has their room. */
        private List<OFMessage> commands() {
            List<OFMessage> commands = new ArrayList<>();
            bundle.marker().ifPresent(next -> commands.addAll(marker.swap(bundle.expected(), next, xid)));
            if (bundle.updatesTable()) {
                commands.addAll(tables.check(xid));
                unsent().forEach(rule -> mods.add(factory.buildFlowDelete().setTableId(TableId.ALL)
                        .setCookie(U64.of(rule.value())).setCookieMask(U64.NO_MASK).setBufferId(OFBufferId.NO_BUFFER)
                        .setOutPort(OFPort.ANY).setOutGroup(OFGroup.ANY).build()));
            }
            mods.sort(Comparator.comparing(mod -> mod instanceof OFFlowAdd));
            for (OFFlowMod mod : mods) {
                int idle = bundle.rules().get(FlowId.valueOf(mod.getCookie().getValue()));
                OFFlowMod command = mod.createBuilder().setXid(xid).setIdleTimeout(idle).build();
                if (!found.makeNeedless(command)) {
                    commands.add(command);
                    changed.add(command.getCookie());
                }
            }
            bundle.packets().forEach(packet ->
                    commands.add(packetOut(OFPort.of((int) packet.getKey().toLong()), packet.getValue())));
            bundle.marker().ifPresent(next -> commands.add(packetOut(OFPort.CONTROLLER, Marker.packet(next))));
            return commands;
        }

        private void answered(OFMessage reply) {
            if (reply instanceof OFErrorMsg) {
                errors.add((OFErrorMsg) reply);
            } else if (reply instanceof OFBarrierReply) {
                barrierPassed();
            } else if (((OFBundleCtrlMsg) reply).getBundleCtrlType() == OFBundleCtrlType.COMMIT_REPLY) {
                finish(Outcome.COMMITTED);
            }
        }

        /** Errors may be any number, and only a barrier shows that the last has come. */
        private void barrierPassed() {
            if (errors.isEmpty() && !abandoned && !isSuperseded()) {
                // A reading may have begun since the bundle was sent.
                changed.forEach(found::forget);
                requests.send(List.of(control(OFBundleCtrlType.COMMIT_REQUEST),
                        factory.buildBarrierRequest().setXid(xid).build()));
            } else if (!abandoned) {
                requests.send(List.of(control(OFBundleCtrlType.DISCARD_REQUEST)));
                finish(errors.isEmpty() ? SUPERSEDED : Errors.outcome(errors, bundle.rules().keySet()));
            }
        }

        private void finish(Outcome result) {
            requests.close(xid);
            sent.remove(this);
            report(result);
        }

        private void report(Outcome result) {
            polls.changed(bundle.rules().keySet());
            outcome.accept(result);
        }

        private OFMessage control(OFBundleCtrlType type) {
            return factory.buildBundleCtrlMsg().setXid(xid).setBundleId(BundleId.of((int) xid)).setFlags(FLAGS)
                    .setBundleCtrlType(type).build();
        }

        private OFMessage added(OFMessage command) {
            return factory.buildBundleAddMsg().setXid(xid).setBundleId(BundleId.of((int) xid)).setFlags(FLAGS)
                    .setData(command).build();
        }

        private OFMessage packetOut(OFPort port, byte[] packet) {
            return factory.buildPacketOut().setXid(xid).setBufferId(OFBufferId.NO_BUFFER).setInPort(OFPort.CONTROLLER)
                    .setActions(List.of(factory.actions().output(port, 0xffff))).setData(packet).build();
        }
    }
}
