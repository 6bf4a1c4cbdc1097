package org.onosproject.rulebricks.bench.transition;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.Waits;

/** Clients that each download a file, wait at random, and download it again, as in Wang et al.'s experiment. */
final class Downloaders implements AutoCloseable {
    private static final int CLIENTS = 36;
    private static final int BYTES = 1 << 20;
    /** Downloads are paced, so that the lab's own speed does not decide how long connections last. */
    private static final Duration DOWNLOAD = Duration.ofSeconds(2);
    private static final int LONGEST_WAIT_MILLIS = 3000;

    private final long began = System.nanoTime();
    private final ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
    private final Map<String, Map<Integer, Double>> megabits = new ConcurrentHashMap<>();
    private final AtomicInteger finished = new AtomicInteger();
    private final AtomicInteger broken = new AtomicInteger();

    Downloaders(Traffic traffic, InetSocketAddress server) {
        for (String client : Clients.ipv4(CLIENTS)) {
            Random random = new Random(client.hashCode());
            threads.execute(() -> {
                while (!threads.isShutdown()) {
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(random.nextInt(LONGEST_WAIT_MILLIS)));
                    double start = seconds();
                    record(traffic.download(client, server, BYTES, DOWNLOAD).join(), start, seconds());
                }
            });
        }
    }

    /** Since the clients began. */
    double seconds() {
        return (System.nanoTime() - began) / 1e9;
    }

    /** What a replica delivered in one second. A download counts evenly over its time. */
    double megabits(String replica, int second) {
        return megabits.getOrDefault(replica, Map.of()).getOrDefault(second, 0.0);
    }

    int finished() {
        return finished.get();
    }

    int broken() {
        return broken.get();
    }

    /** Lets the downloads under way end. */
    @Override
    public void close() {
        threads.shutdown();
        Waits.waitFor("the last downloads").until(threads::isTerminated);
    }

    private void record(String answer, double start, double end) {
        if (answer.startsWith(Traffic.FAILED)) {
            broken.incrementAndGet();
            return;
        }
        finished.incrementAndGet();
        for (int second = (int) start; second < end; second++) {
            double part = (Math.min(end, second + 1) - Math.max(start, second)) / (end - start);
            megabits.computeIfAbsent(answer, replica -> new ConcurrentHashMap<>())
                    .merge(second, part * BYTES * Byte.SIZE / 1e6, Double::sum);
        }
    }
}
