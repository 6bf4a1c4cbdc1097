package org.onosproject.rulebricks.manager.flow;

import com.google.common.base.Stopwatch;
import org.onosproject.net.DeviceId;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What one switch has yet to answer: a single batch or claim, and the batches whose time has run out. */
final class UnderWay {
    private static final Logger LOG = LoggerFactory.getLogger(UnderWay.class);
    /** ONOS may never call back. Sending a batch twice does no harm. */
    private static final Duration ANSWER_TIME = Duration.ofSeconds(5);
    /** A new master's batches wait 5 or 10 s for silent nodes, and ONOS would run a repeat in any order. */
    private static final Duration FIRST_ANSWER_TIME = Duration.ofSeconds(12);
    /** For so much longer an overdue batch may yet take effect, even after its repeat. */
    private static final Duration LATE_TIME = Duration.ofSeconds(10);
    private static final int DOUBLINGS = 3;

    private final Loop loop;
    private final DeviceId device;
    private final Runnable onIdle;
    private final Consumer<Set<Part>> onLateEnd;
    private final Stopwatch age = Stopwatch.createStarted();
    private final Set<Request> overdue = new HashSet<>();
    /** Null if nothing is under way. */
    private Request current;
    /** Since the last rest. Each doubles the patience, as a claim voids what a slow ONOS was about to finish. */
    private int timeOuts;
    private boolean closed;

    /** The consumer hears of the parts of each overdue batch, once that is answered or given up. */
    UnderWay(Loop loop, DeviceId device, Runnable onIdle, Consumer<Set<Part>> onLateEnd) {
        this.loop = loop;
        this.device = device;
        this.onIdle = onIdle;
        this.onLateEnd = onLateEnd;
    }

    /** Returns what any thread tells of the answer for some parts. Its task runs on the loop, unless it is late. */
    BiConsumer<Set<Part>, Runnable> beginBatch(Set<Part> parts, Runnable onSilence) {
        boolean young = age.elapsed().compareTo(FIRST_ANSWER_TIME) < 0;
        current = new Request(parts, young ? FIRST_ANSWER_TIME : ANSWER_TIME, onSilence);
        return current::answer;
    }

    /** The same for a claim, which leaves nothing overdue. */
    Consumer<Runnable> beginClaim() {
        Request claim = new Request(Set.of(), FIRST_ANSWER_TIME, () -> { });
        current = claim;
        return task -> claim.answer(Set.of(), task);
    }

    /** There is nothing left to send, so the next batch gets the usual time. */
    void rest() {
        timeOuts = 0;
    }

    boolean isBusy() {
        return current != null;
    }

    /** The parts that an overdue batch has not been answered for. */
    Stream<Part> overdue() {
        return overdue.stream().flatMap(batch -> batch.unanswered.stream());
    }

    void close() {
        closed = true;
        if (current != null) {
            current.silence.cancel();
        }
    }

    private final class Request {
        private final Set<Part> parts;
        private final Set<Part> unanswered;
        private final Loop.Timer silence;

        Request(Set<Part> parts, Duration patience, Runnable onSilence) {
            this.parts = parts;
            this.unanswered = new HashSet<>(parts);
            this.silence = loop.after(patience.multipliedBy(1L << Math.min(timeOuts, DOUBLINGS)), () -> {
                onSilence.run();
                timeOut();
            });
        }

        private void answer(Set<Part> some, Runnable task) {
            loop.execute(() -> {
                unanswered.removeAll(some);
                if (current == this && !closed) {
                    task.run();
                    if (unanswered.isEmpty()) {
                        silence.cancel();
                        end();
                    }
                } else if (unanswered.isEmpty()) {
                    endLate();
                }
            });
        }

        private void timeOut() {
            timeOuts++;
            if (parts.isEmpty()) {
                LOG.info("{} has not given its rules to this node as its master; asking again", device);
            } else {
                LOG.info("{} has not confirmed the flow-mods of {} parts; sending them again", device, parts.size());
                overdue.add(this);
                loop.after(LATE_TIME, this::endLate);
            }
            end();
        }

        private void end() {
            current = null;
            onIdle.run();
        }

        private void endLate() {
            if (overdue.remove(this) && !closed) {
                onLateEnd.accept(parts);
            }
        }
    }
}
