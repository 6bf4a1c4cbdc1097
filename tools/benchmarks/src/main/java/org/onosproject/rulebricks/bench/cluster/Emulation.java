package org.onosproject.rulebricks.bench.cluster;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Waits;

/** Some emulated switches on a lab, with their services. */
final class Emulation implements AutoCloseable {
    /** Fewer than any queue on the way holds, so that no event is dropped for want of room. */
    private static final int UNDER_WAY = 3200;
    private static final Duration STRAGGLERS = Duration.ofSeconds(5);

    final List<EmulatedSwitch> switches = new ArrayList<>();
    private final Lab lab;
    private final ExecutorService senders = Executors.newCachedThreadPool();

    /** Switches are numbered from {@code first}. Node 1 becomes their master. */
    Emulation(Lab lab, int first, int count) throws IOException {
        this.lab = lab;
        List<Integer> nodes = IntStream.rangeClosed(1, lab.nodes().size()).boxed().collect(toImmutableList());
        for (int i = 0; i < count; i++) {
            switches.add(new EmulatedSwitch(lab, first + i, nodes));
        }
        Waits.waitFor("every node to take the switches")
                .until(() -> switches.stream().allMatch(EmulatedSwitch::isConnected));
    }

    void serve(String consistency) {
        switches.forEach(each -> lab.rest().apply(each.service(consistency)));
        for (EmulatedSwitch each : switches) {
            lab.rest().awaitSettled(each.serviceName());
            Waits.waitFor("the marker of " + each.serviceName())
                    .until(() -> consistency.equals("local") || each.marker.get() != 0);
        }
    }

    /** Floods from the first so many switches, and returns the answers a second. */
    double flood(int count, Duration time, int underWay) {
        long before = sum(EmulatedSwitch::answers);
        long began = System.nanoTime();
        CompletableFuture.allOf(switches.stream().limit(count).map(each -> CompletableFuture.runAsync(
                () -> each.flood(Math.min(underWay, UNDER_WAY) / count, began + time.toNanos()), senders))
                .toArray(CompletableFuture<?>[]::new)).join();
        double rate = (sum(EmulatedSwitch::answers) - before) * 1e9 / (System.nanoTime() - began);
        awaitStragglers();
        return rate;
    }

    /** Sends from the first switch at a steady pace, until the result is cancelled. */
    Future<?> trickle(int events, Duration period) {
        return senders.submit(() -> {
            for (long next = System.nanoTime(); !Thread.currentThread().isInterrupted(); next += period.toNanos()) {
                LockSupport.parkNanos(next - System.nanoTime());
                switches.get(0).send(events);
            }
        });
    }

    /** Returns once all is answered, or no answer has come for a while. */
    void awaitStragglers() {
        long answers = -1;
        long deadline = 0;
        while (sum(EmulatedSwitch::unanswered) > 0 && (answers < 0 || System.nanoTime() < deadline)) {
            if (answers != sum(EmulatedSwitch::answers)) {
                answers = sum(EmulatedSwitch::answers);
                deadline = System.nanoTime() + STRAGGLERS.toNanos();
            }
            Uninterruptibles.sleepUninterruptibly(20, TimeUnit.MILLISECONDS);
        }
    }

    long sum(ToLongFunction<EmulatedSwitch> figure) {
        return switches.stream().mapToLong(figure).sum();
    }

    @Override
    public void close() {
        senders.shutdownNow();
        switches.forEach(EmulatedSwitch::close);
        for (EmulatedSwitch each : switches) {
            Waits.waitFor("the service to go").until(
                    () -> lab.rest().send("DELETE", "services/" + each.serviceName(), "").statusCode() < 500);
            lab.rest().send("DELETE", String.format("/onos/v1/devices/of:%016x", each.dpid), "");
        }
    }
}
