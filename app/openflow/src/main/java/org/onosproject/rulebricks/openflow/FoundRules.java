package org.onosproject.rulebricks.openflow;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowAdd;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFFlowStatsReply;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFStatsReplyFlags;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/**
 * The app's rules that a switch held when it connected, or when this node became its master. ONOS's flow store is then
 * empty or behind, and the only way into it sends each rule again. Flow-mods that would change nothing end here.
 */
final class FoundRules {
    /** Long enough for links to be found, on which rules depend. */
    private static final int KEPT_SECONDS = 30;

    private final Map<U64, OFFlowStatsEntry> byCookie = new HashMap<>();
    /** The rules that may have changed since the table was asked for. */
    private final Set<U64> touched = new HashSet<>();
    /** What waits for the reading under way, in the order of its coming. */
    private final Queue<Runnable> waiting = new ArrayDeque<>();
    private final List<Future<?>> timers = new ArrayList<>();
    private int readings;
    private boolean reading;
    private boolean valid;

    void read(OFFactory factory, Requests requests, ScheduledExecutorService thread, short app, Duration patience) {
        forgetAll();
        valid = true;
        timers.forEach(timer -> timer.cancel(false));
        timers.clear();
        finish(readings);
        reading = true;
        int current = ++readings;
        long xid = requests.open(reply -> {
            boolean rules = reply instanceof OFFlowStatsReply;
            if (rules && valid && current == readings) {
                ((OFFlowStatsReply) reply).getEntries().forEach(entry -> byCookie.put(entry.getCookie(), entry));
            }
            if (!rules || !((OFFlowStatsReply) reply).getFlags().contains(OFStatsReplyFlags.REPLY_MORE)) {
                requests.close(reply.getXid());
                finish(current);
            }
        });
        requests.send(List.of(factory.buildFlowStatsRequest().setXid(xid).setTableId(TableId.ALL)
                .setMatch(factory.matchWildcardAll()).setOutPort(OFPort.ANY).setOutGroup(OFGroup.ANY)
                .setCookie(U64.of((long) app << Marker.APP_SHIFT)).setCookieMask(U64.of(-1L << Marker.APP_SHIFT))
                .build()));
        timers.add(thread.schedule(this::forgetAll, KEPT_SECONDS, TimeUnit.SECONDS));
        timers.add(thread.schedule(() -> finish(current), patience.toMillis(), TimeUnit.MILLISECONDS));
    }

    boolean isValid() {
        return valid;
    }

    /** Runs a task at once, or when the switch has answered or taken too long. */
    void whenRead(Runnable task) {
        if (reading) {
            waiting.add(task);
        } else {
            task.run();
        }
    }

    /** Whether a message would only put a rule that is there. Any flow-mod for a rule ends what is known of it. */
    boolean makeNeedless(OFMessage message) {
        if (!valid || !(message instanceof OFFlowMod)) {
            return false;
        }
        OFFlowMod mod = (OFFlowMod) message;
        OFFlowStatsEntry held = touched.add(mod.getCookie()) ? byCookie.get(mod.getCookie()) : null;
        return held != null && mod instanceof OFFlowAdd && mod.getHardTimeout() == 0 && held.getHardTimeout() == 0
                && held.getIdleTimeout() == mod.getIdleTimeout() && held.getPriority() == mod.getPriority()
                && held.getTableId().equals(mod.getTableId()) && bytes(held.getMatch()).equals(bytes(mod.getMatch()))
                && Set.copyOf(held.getInstructions()).equals(Set.copyOf(mod.getInstructions()));
    }

    void forget(U64 cookie) {
        if (valid) {
            touched.add(cookie);
        }
    }

    /** For when another node may change the table. */
    void forgetAll() {
        valid = false;
        byCookie.clear();
        touched.clear();
    }

    /** ONOS builds an Ethernet type from a signed short, so above 0x7fff it equals the switch's only on the wire. */
    private static ByteBuf bytes(Match match) {
        ByteBuf bytes = Unpooled.buffer();
        match.writeTo(bytes);
        return bytes;
    }

    private void finish(int number) {
        if (number == readings) {
            reading = false;
            for (Runnable task = waiting.poll(); task != null; task = waiting.poll()) {
                task.run();
            }
        }
    }
}
