package org.onosproject.rulebricks.openflow;

import static com.google.common.collect.ImmutableList.toImmutableList;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModFlags;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFFlowStatsReply;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/**
 * A commit marker: a rule that no packet matches, with a number in its cookie. ONOS's flow store never sees it.
 *
 * <p>The log's holds the last batch that the switch has committed, and a packet tells every node the same. The tables
 * have one of their own, since a failover must not wait for the log. It holds the latest master's claim.
 */
final class Marker {
    /** ONOS keeps an app's id in a cookie above this bit. */
    static final int APP_SHIFT = 48;
    static final long SEQUENCE = (1L << APP_SHIFT) - 1;
    private static final long LOG_TAG = 0xB41CL << APP_SHIFT;
    private static final long TABLES_TAG = 0xB41DL << APP_SHIFT;
    /** The last of the app's tables, which only ARP reaches. */
    private static final TableId TABLE = TableId.of(3);
    /** IEEE 802's type for local experiments. */
    private static final short ETHER_TYPE = (short) 0x88b5;
    private static final int TYPE_OFFSET = 12;
    private static final int PAYLOAD_OFFSET = 14;
    private static final int FRAME_LENGTH = 60;

    private final OFFactory factory;
    private final long tag;
    /** The overlap check looks at one priority. */
    private final int priority;

    private Marker(OFFactory factory, long tag, int priority) {
        this.factory = factory;
        this.tag = tag;
        this.priority = priority;
    }

    static Marker ofLog(OFFactory factory) {
        return new Marker(factory, LOG_TAG, 1);
    }

    static Marker ofTables(OFFactory factory) {
        return new Marker(factory, TABLES_TAG, 2);
    }

    /**
     * A compare-and-swap inside a bundle. With the expected marker deleted, a rule that covers all markers is added
     * under an overlap check, which fails the bundle if another is there. ONOS's role requests all have generation 0,
     * so they alone do not keep an old master out.
     */
    List<OFMessage> swap(OptionalLong expected, long next, long xid) {
        List<OFMessage> mods = new ArrayList<>();
        expected.ifPresent(old -> mods.add(rule(factory.buildFlowDeleteStrict(), of(old), xid).build()));
        mods.add(rule(factory.buildFlowAdd(), any().build(), xid).setFlags(Set.of(OFFlowModFlags.CHECK_OVERLAP))
                .build());
        mods.add(rule(factory.buildFlowDeleteStrict(), any().build(), xid).build());
        mods.add(add(next, xid));
        return mods;
    }

    OFMessage add(long number, long xid) {
        return rule(factory.buildFlowAdd(), of(number), xid).setCookie(U64.of(tag | number)).build();
    }

    static byte[] packet(long sequence) {
        return ByteBuffer.allocate(FRAME_LENGTH)
                .putShort(TYPE_OFFSET, ETHER_TYPE).putLong(PAYLOAD_OFFSET, LOG_TAG | sequence).array();
    }

    OFMessage read(long xid) {
        return factory.buildFlowStatsRequest().setXid(xid).setTableId(TABLE).setMatch(any().build())
                .setOutPort(OFPort.ANY).setOutGroup(OFGroup.ANY).build();
    }

    OFMessage remove(long xid) {
        return rule(factory.buildFlowDelete(), any().build(), xid)
                .setCookie(U64.of(tag)).setCookieMask(U64.of(~SEQUENCE)).build();
    }

    /** The marker in the reply to {@link #read}. An error, as for a missing table, has none. */
    OptionalLong in(OFMessage reply) {
        return reply instanceof OFFlowStatsReply
                ? ((OFFlowStatsReply) reply).getEntries().stream().filter(entry -> has(entry, tag))
                        .mapToLong(entry -> entry.getCookie().getValue() & SEQUENCE).max()
                : OptionalLong.empty();
    }

    static OptionalLong inPacket(byte[] packet) {
        ByteBuffer frame = ByteBuffer.wrap(packet);
        boolean marker = packet.length >= FRAME_LENGTH && frame.getShort(TYPE_OFFSET) == ETHER_TYPE
                && (frame.getLong(PAYLOAD_OFFSET) & ~SEQUENCE) == LOG_TAG;
        return marker ? OptionalLong.of(frame.getLong(PAYLOAD_OFFSET) & SEQUENCE) : OptionalLong.empty();
    }

    /** Hides the markers from ONOS, which deletes any rule that its store lacks. */
    static OFFlowStatsReply without(OFFlowStatsReply poll) {
        return poll.getEntries().stream().noneMatch(Marker::isMarker) ? poll : poll.createBuilder()
                .setEntries(poll.getEntries().stream().filter(entry -> !isMarker(entry)).collect(toImmutableList()))
                .build();
    }

    private static boolean isMarker(OFFlowStatsEntry entry) {
        return has(entry, LOG_TAG) || has(entry, TABLES_TAG);
    }

    private static boolean has(OFFlowStatsEntry entry, long wantedTag) {
        return (entry.getCookie().getValue() & ~SEQUENCE) == wantedTag && entry.getTableId().equals(TABLE);
    }

    private Match of(long sequence) {
        return any().setExact(MatchField.ETH_DST, MacAddress.of(sequence)).build();
    }

    private Match.Builder any() {
        return factory.buildMatch().setExact(MatchField.ETH_TYPE, EthType.of(Short.toUnsignedInt(ETHER_TYPE)));
    }

    private OFFlowMod.Builder rule(OFFlowMod.Builder mod, Match match, long xid) {
        return mod.setXid(xid).setTableId(TABLE).setPriority(priority).setMatch(match)
                .setBufferId(OFBufferId.NO_BUFFER).setOutPort(OFPort.ANY).setOutGroup(OFGroup.ANY);
    }
}
