package org.onosproject.rulebricks.openflow;

import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.rulebricks.manager.tap.Bundle;
import org.onosproject.rulebricks.manager.tap.Outcome;
import org.onosproject.rulebricks.manager.tap.Tap;
import org.onosproject.rulebricks.manager.tap.TapListener;
import org.projectfloodlight.openflow.protocol.OFControllerRole;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowRemoved;
import org.projectfloodlight.openflow.protocol.OFFlowRemovedReason;
import org.projectfloodlight.openflow.protocol.OFFlowStatsReply;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPacketIn;
import org.projectfloodlight.openflow.protocol.OFRoleReply;
import org.projectfloodlight.openflow.protocol.OFRoleStatus;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.OFPort;

/**
 * A handler just before ONOS's own in a switch's channel. ONOS would close the connection on a bundle's reply, take
 * the marker's statistics for the whole table, and drop a standby node's packet-ins, so all these end here. Its state
 * belongs to the channel's thread.
 */
final class ChannelTap extends ChannelDuplexHandler implements Tap {
    private static final int DETACH_SECONDS = 3;
    private static final Duration READ_AT_CONNECTION = Duration.ofSeconds(3);

    private final DeviceId device;
    private final Channel channel;
    private final OFFactory factory;
    private final BooleanSupplier master;
    private final TapListener listener;
    private final Requests requests = new Requests(this::send);
    private final CompletableFuture<Void> removed = new CompletableFuture<>();
    private final FoundRules found;
    private final TableClaim tables;
    private final Marker marker;
    private final PollGuard polls;
    private final Bundles bundles;
    private final Demotion demotion;
    private ChannelHandlerContext context;
    private boolean attached;

    ChannelTap(DeviceId device, Channel channel, OFFactory factory, BooleanSupplier master, TapListener listener) {
        this.device = device;
        this.channel = channel;
        this.factory = factory;
        this.master = master;
        this.listener = listener;
        this.found = new FoundRules(factory, requests, channel.eventLoop(), listener.appId().id());
        this.marker = Marker.ofLog(factory);
        this.polls = new PollGuard(channel.eventLoop(), this::send);
        this.tables = new TableClaim(factory, requests, found, polls, this, listener);
        this.bundles = new Bundles(factory, channel.eventLoop(), requests, marker, tables, polls, found);
        this.demotion = new Demotion(channel.eventLoop(), status -> context.fireChannelRead(status));
    }

    @Override
    public DeviceId device() {
        return device;
    }

    @Override
    public boolean isMaster() {
        return master.getAsBoolean() && !demotion.isPending();
    }

    /** In 1.5, ONOS's OpenFlow library writes a bundle's messages a byte short and cannot read a rule's counters. */
    @Override
    public boolean hasBundles() {
        return factory.getVersion() == OFVersion.OF_14;
    }

    @Override
    public Runnable begin(Bundle bundle, Consumer<Outcome> outcome) {
        Bundles.Gathering gathering = bundles.new Gathering(bundle, outcome);
        whileAttached(gathering::begin);
        return () -> whileAttached(gathering::end);
    }

    @Override
    public void readMarker(Consumer<OptionalLong> answer) {
        whileAttached(() -> requests.ask(marker::read, reply -> answer.accept(marker.in(reply))));
    }

    @Override
    public void removeMarker() {
        whileAttached(() -> requests.tell(marker::remove));
    }

    @Override
    public void claimTables(Consumer<List<FlowRule>> answer) {
        whileAttached(() -> tables.claim(answer));
    }

    @Override
    public void releaseTables() {
        whileAttached(tables::release);
    }

    @Override
    public void holdPolls(boolean hold) {
        whileAttached(() -> polls.hold(hold));
    }

    /** For a connection that has just begun. */
    void readRules() {
        whileAttached(() -> found.read(READ_AT_CONNECTION, rules -> { }));
    }

    /** Whether ONOS takes this node for the master, though the switch has said otherwise. */
    boolean isDeposed() {
        return master.getAsBoolean() && demotion.isPending();
    }

    boolean isOn(Channel other) {
        return channel.equals(other);
    }

    boolean isRemoved() {
        return removed.isDone();
    }

    /** Leaves the channel as it was found. It waits for a barrier, so that no reply of its own is left for ONOS. */
    CompletableFuture<Void> detach() {
        whileAttached(() -> {
            attached = false;
            listener.detached(this);
            bundles.abandon();
            polls.hold(false);
            demotion.release();
            requests.ask(xid -> factory.buildBarrierRequest().setXid(xid).build(), reply -> remove());
            Future<?> unused = channel.eventLoop().schedule(this::remove, DETACH_SECONDS, TimeUnit.SECONDS);
        });
        return removed.completeOnTimeout(null, DETACH_SECONDS + 1, TimeUnit.SECONDS);
    }

    @Override
    public void handlerAdded(ChannelHandlerContext added) {
        context = added;
        attached = true;
        tables.setMaster(master.getAsBoolean());
        listener.attached(this);
    }

    /** Netty also calls this when the connection ends. */
    @Override
    public void handlerRemoved(ChannelHandlerContext gone) {
        if (attached) {
            attached = false;
            listener.detached(this);
        }
        removed.complete(null);
    }

    @Override
    public void channelRead(ChannelHandlerContext from, Object read) {
        OFMessage message = (OFMessage) read;
        if (message instanceof OFErrorMsg) {
            Errors.report((OFErrorMsg) message, listener);
        }
        if (requests.answered(message) || demotion.hides(message)) {
            return;
        }
        if (!attached) {
            from.fireChannelRead(message);
        } else if (message instanceof OFFlowStatsReply) {
            polls.received((OFFlowStatsReply) message);
            from.fireChannelRead(Marker.without((OFFlowStatsReply) message));
        } else if (message instanceof OFRoleStatus) {
            found.forgetAll();
            tables.setMaster(false);
            demotion.received((OFRoleStatus) message);
            listener.roleChanged(this);
        } else if (message instanceof OFRoleReply) {
            boolean granted = ((OFRoleReply) message).getRole() == OFControllerRole.ROLE_MASTER;
            tables.setMaster(granted);
            if (!granted) {
                found.forgetAll();
            } else if (hasBundles() && !master.getAsBoolean() && !found.isValid()) {
                found.read(TableClaim.READ_AT_TAKEOVER, rules -> { });
            }
            demotion.resolved();
            // ONOS sends no flow-mod until it has its role.
            found.whenRead(() -> from.fireChannelRead(message));
        } else if (!hasBundles()) {
            from.fireChannelRead(message);
        } else if (message instanceof OFFlowRemoved) {
            from.fireChannelRead(removal((OFFlowRemoved) message));
        } else if (!(message instanceof OFPacketIn) || !takes((OFPacketIn) message)) {
            from.fireChannelRead(message);
        }
    }

    @Override
    public void write(ChannelHandlerContext to, Object written, ChannelPromise promise) {
        if (!attached || !(written instanceof Iterable)) {
            ChannelFuture unused = to.write(written, promise);
            return;
        }
        List<OFMessage> passed = new ArrayList<>();
        for (Object next : (Iterable<?>) written) {
            OFMessage message = (OFMessage) next;
            if (!polls.holds(message) && !polls.isMistake(message) && !bundles.gathers(message)
                    && !tables.drops(message) && !found.makeNeedless(message)) {
                passed.add(message);
            }
        }
        if (passed.isEmpty()) {
            promise.trySuccess();
        } else {
            ChannelFuture unused = to.write(passed, promise);
        }
    }

    private boolean takes(OFPacketIn packet) {
        OFPort port = packet.getMatch().get(MatchField.IN_PORT);
        if (OFPort.CONTROLLER.equals(port)) {
            OptionalLong sequence = Marker.inPacket(packet.getData());
            sequence.ifPresent(number -> listener.marked(this, number));
            return sequence.isPresent();
        }
        return port != null && listener.claim(this,
                PortNumber.portNumber(Integer.toUnsignedLong(port.getPortNumber())), packet.getData());
    }

    /** ONOS sends no idle timeouts, and would put back a rule that idled out. It lets go after a hard timeout. */
    private OFFlowRemoved removal(OFFlowRemoved rule) {
        long cookie = rule.getCookie().getValue();
        polls.removed(cookie);
        found.forget(rule.getCookie());
        boolean own = (short) (cookie >>> Marker.APP_SHIFT) == listener.appId().id();
        if (!own || rule.getReason() != OFFlowRemovedReason.IDLE_TIMEOUT) {
            return rule;
        }
        listener.idledOut(FlowId.valueOf(cookie));
        return rule.createBuilder().setReason(OFFlowRemovedReason.HARD_TIMEOUT).build();
    }

    private void send(List<OFMessage> messages) {
        ChannelFuture unused = context.writeAndFlush(messages, context.voidPromise());
    }

    private void remove() {
        if (channel.pipeline().context(this) != null) {
            channel.pipeline().remove(this);
        }
    }

    private void whileAttached(Runnable task) {
        if (channel.isOpen()) {
            channel.eventLoop().execute(() -> {
                if (attached) {
                    task.run();
                }
            });
        }
    }
}
