package org.onosproject.rulebricks.openflow;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowAdd;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFFlowStatsReply;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFStatsReplyFlags;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/**
 * The app's rules that a switch held when it connected, or when this node took it over. ONOS's flow store is then
 * empty or behind, and the only way into it sends each rule again. Flow-mods that would change nothing end here.
 */
final class FoundRules {
    /** Long enough for links to be found, on which rules depend. */
    private static final int KEPT_SECONDS = 30;

    private final OFFactory factory;
    private final Requests requests;
    private final ScheduledExecutorService thread;
    private final short app;
    /** Digests, since the entries of a large table would take a hundred megabytes. */
    private final Map<U64, HashCode> byCookie = new HashMap<>();
    /** The rules that may have changed since the table was asked for. */
    private final Set<U64> touched = new HashSet<>();
    /** What waits for the reading under way, in the order of its coming. */
    private final Queue<Runnable> waiting = new ArrayDeque<>();
    private final List<Future<?>> timers = new ArrayList<>();
    private int readings;
    private boolean reading;
    private boolean valid;

    FoundRules(OFFactory factory, Requests requests, ScheduledExecutorService thread, short app) {
        this.factory = factory;
        this.requests = requests;
        this.thread = thread;
        this.app = app;
    }

    /** The receiver gets the rules once the switch has sent them all, however long after the patience has ended. */
    void read(Duration patience, Consumer<List<OFFlowStatsEntry>> receiver) {
        // What the last reading found holds until this one is complete.
        byCookie.keySet().removeAll(touched);
        touched.clear();
        valid = true;
        timers.forEach(timer -> timer.cancel(false));
        timers.clear();
        finish(readings);
        reading = true;
        int current = ++readings;
        List<OFFlowStatsEntry> entries = new ArrayList<>();
        long xid = requests.open(reply -> {
            boolean rules = reply instanceof OFFlowStatsReply;
            if (rules) {
                entries.addAll(((OFFlowStatsReply) reply).getEntries());
            }
            if (!rules || !((OFFlowStatsReply) reply).getFlags().contains(OFStatsReplyFlags.REPLY_MORE)) {
                requests.close(reply.getXid());
                if (valid && current == readings) {
                    byCookie.clear();
                    entries.stream().filter(entry -> entry.getHardTimeout() == 0).forEach(entry -> byCookie.put(
                            entry.getCookie(), digest(entry.getTableId(), entry.getPriority(), entry.getIdleTimeout(),
                                    entry.getMatch(), entry.getInstructions())));
                }
                finish(current);
                receiver.accept(entries);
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

    /** Whether a message would only put a rule that is there. Any other flow-mod ends what is known of its rule. */
    boolean makeNeedless(OFMessage message) {
        if (!valid || !(message instanceof OFFlowMod)) {
            return false;
        }
        OFFlowMod mod = (OFFlowMod) message;
        HashCode held = touched.contains(mod.getCookie()) ? null : byCookie.get(mod.getCookie());
        // A poll's repair, which belongs to no batch, says that the rule is no longer as it was found.
        boolean needless = held != null && mod.getXid() != 0 && puts(mod, held);
        if (!needless) {
            touched.add(mod.getCookie());
        }
        return needless;
    }

    private static boolean puts(OFFlowMod mod, HashCode held) {
        return mod instanceof OFFlowAdd && mod.getHardTimeout() == 0 && held.equals(digest(
                mod.getTableId(), mod.getPriority(), mod.getIdleTimeout(), mod.getMatch(), mod.getInstructions()));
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
    private static HashCode digest(TableId table, int priority, int idle, Match match, List<OFInstruction> actions) {
        ByteBuf bytes = Unpooled.buffer().writeShort(table.getValue()).writeShort(priority).writeShort(idle);
        match.writeTo(bytes);
        actions.stream().sorted(Comparator.comparing(OFInstruction::getType)).forEach(each -> each.writeTo(bytes));
        return Hashing.murmur3_128().hashBytes(bytes.array(), bytes.arrayOffset(), bytes.writerIndex());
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
