package org.onosproject.rulebricks.core.log;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongConsumer;

/**
 * The logged decisions that one switch is not known to have committed. Every node keeps them, and the master sends
 * them, one bundle at a time.
 *
 * <p>The paper takes a barrier reply without a marker to mean "not committed". Open vSwitch queues that marker and
 * may drop it, so a new master reads the marker from the switch's table instead.
 */
final class Outbox<D> {
    /** The steps of a takeover. */
    private enum State { STANDBY, READING, CATCHING_UP, RESENDING, READY }

    private final int capacity;
    private final Runnable onProgress;
    private final Deque<Pending<D>> pending = new ArrayDeque<>();
    private State state = State.STANDBY;
    private SwitchLink<D> link;
    private OptionalLong marker = OptionalLong.empty();
    private boolean committing;
    /** Counts takeovers, so that the answers of an earlier one are ignored. */
    private int attempt;

    Outbox(int capacity, Runnable onProgress) {
        this.capacity = capacity;
        this.onProgress = onProgress;
    }

    void add(long sequence, D decision, Instant now) {
        // A master stops logging well before this, so only a standby that hears no markers gets here.
        if (pending.size() >= 4 * capacity) {
            pending.remove();
        }
        pending.add(new Pending<>(sequence, decision, now));
    }

    void committedThrough(long sequence) {
        while (!pending.isEmpty() && pending.peek().sequence <= sequence) {
            pending.remove();
        }
    }

    void expire(Instant loggedBefore) {
        while (!pending.isEmpty() && pending.peek().logged.isBefore(loggedBefore)) {
            pending.remove();
        }
    }

    void standBy() {
        state = State.STANDBY;
        committing = false;
        attempt++;
    }

    void takeOver(SwitchLink<D> over) {
        link = over;
        state = State.READING;
        int current = ++attempt;
        link.readMarker(found -> {
            if (attempt == current) {
                marker = found;
                state = State.CATCHING_UP;
                onProgress.run();
            }
        });
    }

    boolean isStandby() {
        return state == State.STANDBY;
    }

    boolean isCatchingUp() {
        return state == State.CATCHING_UP;
    }

    /** Whether the takeover is complete. */
    boolean isReady() {
        return state == State.READY;
    }

    boolean hasRoom() {
        return pending.size() < capacity;
    }

    /**
     * Returns what to tell of the batch that this node is about to append, if it wins: having written the log's last
     * batch, it has seen all that any master can have sent before the marker was read.
     */
    LongConsumer catchUp() {
        int current = attempt;
        return head -> {
            if (attempt == current && isCatchingUp()) {
                // A switch with no marker of this log has lost its state. As in the paper, its commands count as done.
                committedThrough(Math.min(head, marker.orElse(head)));
                state = State.RESENDING;
                commit(head);
            }
        };
    }

    /** Sends what is pending, given the last batch that was applied. */
    void send(long applied) {
        if (isReady() && !committing && !pending.isEmpty()) {
            commit(applied);
        }
    }

    private void commit(long through) {
        List<D> decisions = new ArrayList<>();
        pending.stream().filter(next -> next.sequence <= through).forEach(next -> decisions.add(next.decision));
        committing = true;
        int current = attempt;
        link.commit(marker, through, decisions, committed -> {
            if (attempt != current) {
                return;
            }
            if (committed) {
                committing = false;
                state = State.READY;
                marker = OptionalLong.of(through);
                committedThrough(through);
                onProgress.run();
            } else {
                standBy();
            }
        });
    }

    private static final class Pending<D> {
        private final long sequence;
        private final D decision;
        private final Instant logged;

        Pending(long sequence, D decision, Instant logged) {
            this.sequence = sequence;
            this.decision = decision;
            this.logged = logged;
        }
    }
}
