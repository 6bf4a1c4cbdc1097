package org.onosproject.rulebricks.openflow;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.projectfloodlight.openflow.protocol.OFBadRequestCode;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFRoleStatus;
import org.projectfloodlight.openflow.protocol.errormsg.OFBadRequestErrorMsg;

/**
 * Gives ONOS time to learn that another node has become the master. When the switch says so first, as it does to a
 * node that was paused, ONOS closes the connection and, believing itself the master, marks the switch as offline for
 * the whole cluster. When the switch refuses its commands, ONOS 2.7 takes the role back from the true master, which
 * then misses packets.
 */
final class Demotion {
    private static final int PATIENCE_SECONDS = 10;
    private static final Set<OFBadRequestCode> NOT_MASTER = Set.of(OFBadRequestCode.IS_SLAVE, OFBadRequestCode.EPERM);

    private final ScheduledExecutorService thread;
    private final Consumer<OFMessage> onos;
    private volatile OFMessage news;
    /** One demotion's message equals the next one's. */
    private int demotions;

    Demotion(ScheduledExecutorService thread, Consumer<OFMessage> onos) {
        this.thread = thread;
        this.onos = onos;
    }

    /** If ONOS asks for no role in time, it is told after all, and finds its role by connecting again. */
    void received(OFRoleStatus status) {
        news = status;
        int current = ++demotions;
        Future<?> unused = thread.schedule(() -> {
            if (demotions == current) {
                release();
            }
        }, PATIENCE_SECONDS, TimeUnit.SECONDS);
    }

    /** Whether a message is a refusal that ONOS is not to see yet. */
    boolean hides(OFMessage message) {
        return isPending() && message instanceof OFBadRequestErrorMsg
                && NOT_MASTER.contains(((OFBadRequestErrorMsg) message).getCode());
    }

    /** The switch has answered a request of ONOS's for a role, so the two agree again. */
    void resolved() {
        news = null;
    }

    void release() {
        Optional.ofNullable(news).ifPresent(onos);
        news = null;
    }

    /** Any thread may ask. */
    boolean isPending() {
        return news != null;
    }
}
