package org.onosproject.rulebricks.openflow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.projectfloodlight.openflow.protocol.OFBarrierReply;
import org.projectfloodlight.openflow.protocol.OFBundleCtrlMsg;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFFlowStatsReply;
import org.projectfloodlight.openflow.protocol.OFMessage;

/** The tap's own messages to a switch. Their transaction ids lie far from ONOS's, which count up from 0. */
final class Requests {
    private static final long FIRST_XID = 0xB41C_0000L;
    private static final long XIDS = 0x1_0000;

    private final Consumer<List<OFMessage>> channel;
    private final Map<Long, Consumer<OFMessage>> waiting = new HashMap<>();
    private long count;

    Requests(Consumer<List<OFMessage>> channel) {
        this.channel = channel;
    }

    /** Returns an id whose replies go to the receiver, until it is closed. */
    long open(Consumer<OFMessage> receiver) {
        long xid = FIRST_XID + count++ % XIDS;
        waiting.put(xid, receiver);
        return xid;
    }

    void close(long xid) {
        waiting.remove(xid);
    }

    void send(List<OFMessage> messages) {
        channel.accept(messages);
    }

    /** Sends a request that has one reply, or an error. */
    void ask(LongFunction<OFMessage> request, Consumer<OFMessage> receiver) {
        send(List.of(request.apply(open(reply -> {
            close(reply.getXid());
            receiver.accept(reply);
        }))));
    }

    /** Sends a message that has no reply. An error is dropped. */
    void tell(LongFunction<OFMessage> message) {
        send(List.of(message.apply(FIRST_XID + count++ % XIDS)));
    }

    /** Says whether a message answers one of these, and so must be kept from ONOS. */
    boolean answered(OFMessage message) {
        long xid = message.getXid();
        boolean reply = message instanceof OFErrorMsg || message instanceof OFBundleCtrlMsg
                || message instanceof OFFlowStatsReply || message instanceof OFBarrierReply;
        if (!reply || xid < FIRST_XID || xid >= FIRST_XID + XIDS) {
            return false;
        }
        waiting.getOrDefault(xid, late -> { }).accept(message);
        return true;
    }
}
