package org.onosproject.rulebricks.manager.platform;

import com.google.common.base.Preconditions;
import com.google.common.base.Stopwatch;
import com.google.common.base.Throwables;
import com.google.common.collect.Ordering;
import com.google.common.util.concurrent.MoreExecutors;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.onlab.util.Tools;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one thread that owns the running state of a node. Whatever happens elsewhere is handed to it, so that state
 * needs no locks. Nothing on it may wait for the store: such work goes {@link #aside}.
 */
public final class Loop implements Executor {
    private static final Logger LOG = LoggerFactory.getLogger(Loop.class);
    private static final int WAIT_SECONDS = 10;

    private final ScheduledThreadPoolExecutor thread = executor("loop");
    private final ScheduledThreadPoolExecutor side = executor("aside");
    private final List<ExecutorService> threads = new CopyOnWriteArrayList<>(List.of(thread, side));

    /** Runs a task on the loop. After {@link #stop}, tasks are dropped. */
    @Override
    public void execute(Runnable task) {
        thread.execute(guarded(task));
    }

    /** Runs a task that may block, in order with the others of its kind. It must not touch the loop's state. */
    public void aside(Runnable task) {
        side.execute(guarded(task));
    }

    /** Another thread for tasks that may block, which ends with the loop. It drops tasks while so many wait. */
    public Executor thread(String name, int capacity) {
        ExecutorService executor = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(capacity), Tools.groupedThreads("onos/rulebricks", name),
                new ThreadPoolExecutor.DiscardPolicy());
        threads.add(executor);
        return task -> executor.execute(guarded(task));
    }

    /** Runs a task on the loop later, unless the timer is cancelled first. */
    public Timer after(Duration delay, Runnable task) {
        Future<?> future = thread.schedule(guarded(task), delay.toNanos(), TimeUnit.NANOSECONDS);
        return () -> future.cancel(false);
    }

    /** Runs a task on the loop again and again, with a pause between runs. */
    public void every(Duration pause, Runnable task) {
        after(pause, () -> {
            every(pause, task);
            task.run();
        });
    }

    /** Like {@link #every}, but at the {@link Pace} of an audit. */
    public void sparingly(Duration leastPause, Runnable task) {
        after(leastPause, () -> repeatSparingly(leastPause, task));
    }

    /**
     * Deals with one item in each turn of the loop, so that a long job holds up no probe and no failover. The items
     * must bear being changed meanwhile. At the end, {@code done} hears how long the items took together.
     */
    public <T> void inTurns(Iterable<T> items, Consumer<T> task, Consumer<Duration> done) {
        execute(() -> takeTurn(items.iterator(), task, Stopwatch.createUnstarted(), done));
    }

    /** Asks the loop from another thread, and waits for the answer. */
    public <T> T ask(Callable<T> question) {
        Preconditions.checkState(!thread.isShutdown(), "RuleBricks is stopping");
        try {
            return thread.submit(question).get(WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            Throwables.throwIfUnchecked(e.getCause());
            throw new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        } catch (TimeoutException e) {
            throw new IllegalStateException("RuleBricks is too busy to answer", e);
        }
    }

    /** A way onto the loop that drops tasks while so many of its own wait, so that a flood delays others little. */
    public Executor lane(int capacity) {
        Semaphore room = new Semaphore(capacity);
        return task -> {
            if (room.tryAcquire()) {
                execute(() -> {
                    room.release();
                    task.run();
                });
            }
        };
    }

    /** Drops what waits, and returns once what runs has ended. */
    public void stop() {
        threads.forEach(ExecutorService::shutdownNow);
        threads.forEach(each -> MoreExecutors.shutdownAndAwaitTermination(each, WAIT_SECONDS, TimeUnit.SECONDS));
    }

    private <T> void takeTurn(Iterator<T> items, Consumer<T> task, Stopwatch work, Consumer<Duration> done) {
        if (items.hasNext()) {
            work.start();
            guarded(() -> task.accept(items.next())).run();
            work.stop();
            execute(() -> takeTurn(items, task, work, done));
        } else {
            done.accept(work.elapsed());
        }
    }

    private void repeatSparingly(Duration leastPause, Runnable task) {
        Stopwatch time = Stopwatch.createStarted();
        guarded(task).run();
        Duration pause = Pace.AUDIT.pauseAfter(time.elapsed());
        after(Ordering.natural().max(leastPause, pause), () -> repeatSparingly(leastPause, task));
    }

    private static ScheduledThreadPoolExecutor executor(String name) {
        ScheduledThreadPoolExecutor executor = new ScheduledThreadPoolExecutor(
                1, Tools.groupedThreads("onos/rulebricks", name), new ThreadPoolExecutor.DiscardPolicy());
        executor.setRemoveOnCancelPolicy(true);
        return executor;
    }

    private Runnable guarded(Runnable task) {
        return () -> {
            try {
                task.run();
            } catch (RuntimeException e) {
                if (!thread.isShutdown()) {
                    LOG.warn("A task failed; the others go on", e);
                }
            }
        };
    }

    /** A task that is yet to run. */
    public interface Timer {
        Timer NONE = () -> { };

        void cancel();
    }
}
