package org.onosproject.rulebricks.lab.driver;

import com.google.common.collect.Lists;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;

import static java.util.stream.Collectors.toList;

/** Connections that are held open. */
public final class Connections implements AutoCloseable {
    private final List<Connection> all;
    private final Duration timeout;
    private final ScheduledExecutorService chatter = Executors.newSingleThreadScheduledExecutor(Traffic.DAEMONS);
    private final Object round = new Object();
    private final List<ScheduledFuture<?>> chats = new ArrayList<>();

    Connections(List<Connection> all, Duration timeout) {
        this.all = List.copyOf(all);
        this.timeout = timeout;
    }

    public List<Connection> all() {
        return all;
    }

    /** From now on makes a request on every connection, with this pause between rounds. */
    public Connections keepBusy(Duration pause) {
        chats.add(chatter.scheduleWithFixedDelay(this::broken, 0, pause.toMillis(), TimeUnit.MILLISECONDS));
        return this;
    }

    /** Makes a request on every connection, and returns those that have failed, now or before. */
    public List<Connection> broken() {
        synchronized (round) {
            // In turns of 100, since a burst of thousands overflows the switch's socket and waits for retransmissions.
            for (List<Connection> turn : Lists.partition(all, 100)) {
                long deadline = System.nanoTime() + timeout.toNanos();
                turn.forEach(connection -> connection.request("/"));
                turn.forEach(connection ->
                        connection.receive(Duration.ofNanos(deadline - System.nanoTime()), body -> { }));
            }
            return all.stream().filter(Connection::isBroken).collect(toList());
        }
    }

    @Override
    public void close() {
        chats.forEach(chat -> chat.cancel(false));
        chatter.shutdown();
        all.forEach(Connection::close);
    }
}
