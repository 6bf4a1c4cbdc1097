package org.onosproject.rulebricks.lab.providers;

import org.onlab.util.Tools;
import org.onosproject.openflow.controller.Dpid;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;

/** One thread of periodic tasks, at most one for each switch. */
final class Timers {
    private static final Logger LOG = LoggerFactory.getLogger(Timers.class);

    private final ScheduledExecutorService thread;
    private final Map<Dpid, ScheduledFuture<?>> tasks = new ConcurrentHashMap<>();

    Timers(String name) {
        thread = Executors.newSingleThreadScheduledExecutor(Tools.groupedThreads("lab", name, LOG));
    }

    /** Runs the task a second from now and then each period, in place of the switch's earlier one. */
    synchronized void start(Dpid dpid, int periodSeconds, Runnable task) {
        stop(dpid);
        tasks.put(dpid, thread.scheduleAtFixedRate(() -> {
            try {
                task.run();
            } catch (RuntimeException e) {
                LOG.warn("A periodic task of {} failed", dpid, e);
            }
        }, 1, periodSeconds, TimeUnit.SECONDS));
    }

    synchronized void stop(Dpid dpid) {
        ScheduledFuture<?> task = tasks.remove(dpid);
        if (task != null) {
            task.cancel(false);
        }
    }

    void close() {
        thread.shutdownNow();
    }
}
