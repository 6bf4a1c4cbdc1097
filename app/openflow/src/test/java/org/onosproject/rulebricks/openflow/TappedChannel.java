package org.onosproject.rulebricks.openflow;

import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.Before;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowId;
import org.onosproject.rulebricks.manager.tap.Outcome;
import org.onosproject.rulebricks.manager.tap.Tap;
import org.onosproject.rulebricks.manager.tap.TapListener;
import org.projectfloodlight.openflow.protocol.OFBundleCtrlType;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPacketInReason;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.BundleId;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/** A tap between a switch and an ONOS that the test plays, on a node that is the master. */
public abstract class TappedChannel implements TapListener {
    static final OFFactory OF = OFFactories.getFactory(OFVersion.OF_14);
    static final FlowId RULE = FlowId.valueOf(7L << 48 | 1);
    static final int BATCH = 9;
    static final int BRICK = 2000;

    final EmbeddedChannel channel = new EmbeddedChannel();
    final ChannelTap tap = new ChannelTap(DeviceId.deviceId("of:1"), channel, OF, () -> true, this);
    final List<String> heard = new ArrayList<>();
    final List<Outcome> outcomes = new ArrayList<>();

    @Before
    public void attach() {
        channel.pipeline().addLast(tap);
    }

    void fromSwitch(OFMessage... messages) {
        channel.writeInbound((Object[]) messages);
    }

    List<OFMessage> toSwitch() {
        List<OFMessage> messages = new ArrayList<>();
        for (List<OFMessage> next = channel.readOutbound(); next != null; next = channel.readOutbound()) {
            messages.addAll(next);
        }
        return messages;
    }

    List<Object> toOnos() {
        return List.copyOf(channel.inboundMessages());
    }

    static OFMessage control(long xid, OFBundleCtrlType type) {
        return OF.buildBundleCtrlMsg().setXid(xid).setBundleId(BundleId.of((int) xid)).setBundleCtrlType(type).build();
    }

    static OFFlowMod add(long cookie) {
        return OF.buildFlowAdd().setXid(BATCH).setTableId(TableId.of(0)).setCookie(U64.of(cookie)).build();
    }

    static OFMessage poll(OFFlowStatsEntry... entries) {
        return OF.buildFlowStatsReply().setXid(1).setEntries(List.of(entries)).build();
    }

    static OFFlowStatsEntry entry(int table, long cookie) {
        return OF.buildFlowStatsEntry().setTableId(TableId.of(table)).setCookie(U64.of(cookie)).build();
    }

    static OFMessage packetIn(OFPort port, byte[] packet) {
        return OF.buildPacketIn().setReason(OFPacketInReason.ACTION).setData(packet)
                .setMatch(OF.buildMatch().setExact(MatchField.IN_PORT, port).build()).build();
    }

    @Override
    public ApplicationId appId() {
        return new DefaultApplicationId(7, "app");
    }

    @Override
    public void onDemand(Consumer<Boolean> wanted) {
        heard.add("asked");
    }

    @Override
    public void refused(FlowId rule, String cause) {
        heard.add("refused: " + cause);
    }

    @Override
    public void attached(Tap which) {
        heard.add("attached");
    }

    @Override
    public void detached(Tap which) {
        heard.add("detached");
    }

    @Override
    public void cannotAttach(DeviceId device, String reason) {
        heard.add(reason);
    }

    @Override
    public void roleChanged(Tap which) {
        heard.add("role");
    }

    @Override
    public boolean isOfService(int table, int priority) {
        return priority == BRICK;
    }

    @Override
    public void tablesInDoubt(Tap which) {
        heard.add("doubt");
    }

    @Override
    public boolean claim(Tap which, PortNumber port, byte[] packet) {
        heard.add("offered");
        return false;
    }

    @Override
    public void idledOut(FlowId rule) {
        heard.add("idle");
    }

    @Override
    public void marked(Tap which, long marker) {
        heard.add("marked " + marker);
    }
}
