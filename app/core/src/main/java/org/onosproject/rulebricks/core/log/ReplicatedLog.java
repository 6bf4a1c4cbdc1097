package org.onosproject.rulebricks.core.log;

import static com.google.common.collect.ImmutableList.toImmutableList;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongConsumer;

/**
 * One node's part in Rama: every node buffers the switches' events, masters order them in one log, every node applies
 * the log, and masters commit the commands. All calls and answers must come on one thread.
 *
 * <p>Safety does not rest on there being one master. A batch is written only by a node that has applied all before
 * it, so no event is logged twice. A bundle commits only over the marker that its sender expects, so no command runs
 * twice.
 */
public final class ReplicatedLog<D> {
    /** How often {@link #tick} is to be called. */
    public static final Duration TICK = Duration.ofMillis(250);
    /** How long events and commands are kept for a new master. A packet that old is of no use to its client. */
    public static final Duration KEPT = Duration.ofSeconds(30);
    /** A batch ends with the packet that passes this. */
    private static final int BATCH_BYTES = 128 * 1024;
    /** After so long without an answer a write is made again. Only one of the two can win the slot. */
    private static final Duration WRITE_TIME = Duration.ofSeconds(2);

    private final int capacity;
    private final LogStore<D> store;
    private final Application<D> application;
    private final Timers timers;
    private final LogReader<D> reader;
    private final Map<String, Switch> switches = new LinkedHashMap<>();
    private int batchEvents = 1;
    private Duration batchTime = Duration.ZERO;
    private long missedThrough;
    /** The batch that is being written, or whose slot is being read after a loss. */
    private LogBatch<D> writing;
    private Instant writingSince;
    private boolean gathering;

    /** The capacity is for each switch: the events that wait to be logged, and the decisions to be committed. */
    public ReplicatedLog(int capacity, LogStore<D> store, Application<D> application, Timers timers) {
        this.capacity = capacity;
        this.store = store;
        this.application = application;
        this.timers = timers;
        this.reader = new LogReader<>(store, this::apply, this::missed);
    }

    /** Sets how many events make a batch full, and how long one that is not full waits for more. */
    public void setBatches(int events, Duration time) {
        batchEvents = events;
        batchTime = time;
    }

    /** A connection has begun, as a standby. Call it before passing on the connection's events. */
    public void connected(String device, SwitchLink<D> link) {
        disconnected(device);
        Switch target = at(device);
        target.link = link;
        fence(target);
    }

    public void disconnected(String device) {
        lead(device, false);
        at(device).link = null;
        at(device).fencing = false;
    }

    /** Says whether this node is the master of a connected switch. */
    public void lead(String device, boolean master) {
        Switch target = at(device);
        target.master = master && target.link != null;
        if (!target.master) {
            target.outbox.standBy();
        } else if (target.outbox.isStandby()) {
            target.outbox.takeOver(target.link);
        }
    }

    public void received(Event event) {
        Switch source = at(event.device());
        source.inbox.receive(event);
        if (source.outbox.isReady() && (!gathering || source.inbox.size() % batchEvents == 0)) {
            considerWriting();
        }
    }

    /** A switch has said that it committed all batches up to this one. */
    public void marked(String device, long sequence) {
        at(device).outbox.committedThrough(sequence);
        at(device).inbox.fence(sequence);
    }

    /** The store has announced a batch. */
    public void announced(LogBatch<D> batch) {
        reader.offer(batch);
        if (writing != null && batch.sequence() == writing.sequence() && !writing.equals(batch)) {
            // The slot is lost. Trying the next at once, while the winner gathers, lets busy masters take turns.
            writing = null;
            write();
        }
        progress();
    }

    /** Trims the buffers, and repeats what has failed. */
    public void tick() {
        Instant now = timers.now();
        reader.tick();
        if (writing != null && now.isAfter(writingSince.plus(WRITE_TIME))) {
            writing = null;
        }
        switches.forEach((device, target) -> {
            target.inbox.expire(now.minus(KEPT));
            target.outbox.expire(now.minus(KEPT));
            lead(device, target.master);
            fence(target);
        });
        progress();
    }

    private Switch at(String device) {
        return switches.computeIfAbsent(device, name -> new Switch());
    }

    private void apply(LogBatch<D> batch) {
        Instant now = timers.now();
        for (LogEntry<D> entry : batch.entries()) {
            at(entry.device()).inbox.logged(entry.digest(), batch.sequence());
            entry.decision().ifPresent(decision -> application.apply(decision)
                    .forEach(device -> at(device).outbox.add(batch.sequence(), decision, now)));
        }
    }

    private void missed(long sequence) {
        missedThrough = sequence;
        switches.values().forEach(source -> {
            source.inbox.missed(sequence);
            fence(source);
        });
    }

    private void fence(Switch source) {
        if (source.link == null || source.fencing || !source.inbox.needsFence()) {
            return;
        }
        SwitchLink<D> link = source.link;
        long applied = reader.applied();
        source.fencing = true;
        link.readMarker(marker -> {
            if (link.equals(source.link)) {
                source.fencing = false;
                source.inbox.fence(applied);
                if (source.inbox.isBlind()) {
                    fence(source);
                }
            }
        });
    }

    private void progress() {
        switches.values().forEach(target -> target.outbox.send(reader.applied()));
        considerWriting();
    }

    private void considerWriting() {
        if (writing != null) {
            return;
        }
        int waiting = 0;
        boolean catchingUp = false;
        boolean alone = true;
        for (Switch source : switches.values()) {
            waiting += source.mayLog() ? source.inbox.size() : 0;
            catchingUp |= source.outbox.isCatchingUp();
            alone &= source.master;
        }
        if (catchingUp || (alone && waiting >= batchEvents)) {
            write();
        } else if (waiting > 0 && !gathering) {
            gathering = true;
            timers.after(batchTime, () -> {
                gathering = false;
                write();
            });
        }
    }

    private void write() {
        if (writing != null) {
            return;
        }
        List<LongConsumer> takeovers = switches.values().stream().map(target -> target.outbox)
                .filter(Outbox::isCatchingUp).map(Outbox::catchUp).collect(toImmutableList());
        LogBatch<D> batch = LogBatch.of(reader.applied() + 1, gather());
        if (takeovers.isEmpty() && batch.entries().isEmpty()) {
            return;
        }
        writing = batch;
        writingSince = timers.now();
        store.append(batch, won -> {
            if (won) {
                reader.offer(batch);
                takeovers.forEach(takeover -> takeover.accept(batch.sequence()));
                written(batch);
            } else if (reader.applied() >= batch.sequence()) {
                written(batch);
            } else {
                reader.catchUp(() -> written(batch));
            }
        });
    }

    private void written(LogBatch<D> batch) {
        if (writing != null && writing.sequence() == batch.sequence()) {
            writing = null;
        }
        progress();
    }

    /** Takes from the switches in turn, so that a flood at one does not starve the others. */
    private List<LogEntry<D>> gather() {
        List<Switch> turns = new ArrayList<>(switches.values());
        Collections.rotate(turns, (int) reader.applied());
        Deque<Iterator<Event>> sources = new ArrayDeque<>();
        turns.stream().filter(Switch::mayLog).forEach(source -> sources.add(source.inbox.events()));
        List<LogEntry<D>> entries = new ArrayList<>();
        int bytes = 0;
        Function<Event, Optional<D>> decider = application.decider();
        while (!sources.isEmpty() && entries.size() < batchEvents && bytes < BATCH_BYTES) {
            Iterator<Event> source = sources.remove();
            if (source.hasNext()) {
                Event event = source.next();
                entries.add(LogEntry.of(event.device(), event.digest(), decider.apply(event)));
                bytes += event.packet().length;
                sources.add(source);
            }
        }
        return entries;
    }

    /** The time, as the log's thread has it. */
    public interface Timers {
        Instant now();

        void after(Duration delay, Runnable task);
    }

    private final class Switch {
        private final Inbox inbox = new Inbox(capacity, missedThrough);
        private final Outbox<D> outbox = new Outbox<>(capacity, ReplicatedLog.this::progress);
        private SwitchLink<D> link;
        private boolean master;
        private boolean fencing;

        boolean mayLog() {
            return outbox.isReady() && outbox.hasRoom();
        }
    }
}
