package org.onosproject.rulebricks.bench.soak;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Connection;
import org.onosproject.rulebricks.lab.driver.Traffic;

/** Clients that each open a connection, talk on it for up to a minute, and open the next from another address. */
final class Users implements AutoCloseable {
    private static final int COUNT = 64;
    private static final List<String> ADDRESSES = Clients.ipv4(4096);
    private static final Duration PAUSE = Duration.ofMillis(500);
    private static final int MOST_REQUESTS = 120;
    /** Long enough for TCP to retransmit its way past a cut link. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Traffic traffic;
    private final InetSocketAddress server;
    private final ExecutorService threads = Executors.newFixedThreadPool(COUNT);
    private final List<CompletableFuture<Void>> running = new ArrayList<>();
    private final Queue<Breakage> breakages = new ConcurrentLinkedQueue<>();
    private final AtomicLong connections = new AtomicLong();
    private final AtomicLong requests = new AtomicLong();
    private volatile boolean closed;

    Users(Traffic traffic, InetSocketAddress server, Random seeds) {
        this.traffic = traffic.withTimeout(PATIENCE);
        this.server = server;
        seeds.longs(COUNT).forEach(seed -> running.add(CompletableFuture.runAsync(() -> {
            Random random = new Random(seed);
            while (!closed) {
                // Most connections are short, and a few outlast several transitions.
                int length = 1 + random.nextInt(random.nextInt(4) == 0 ? MOST_REQUESTS : 8);
                visit(ADDRESSES.get(random.nextInt(ADDRESSES.size())), length);
            }
        }, threads)));
    }

    List<Breakage> breakages() {
        return List.copyOf(breakages);
    }

    long connections() {
        return connections.get();
    }

    long requests() {
        return requests.get();
    }

    @Override
    public void close() {
        closed = true;
        threads.shutdown();
        running.forEach(CompletableFuture::join);
    }

    private void visit(String client, int length) {
        Instant opened = Instant.now();
        Instant lastGood = opened;
        connections.incrementAndGet();
        try (Connection connection = traffic.open(client, server)) {
            for (int i = 0; i < length && !closed && !connection.isBroken(); i++) {
                requests.incrementAndGet();
                LockSupport.parkNanos(PAUSE.toNanos());
                Instant asked = Instant.now();
                connection.ask(PATIENCE);
                lastGood = connection.isBroken() ? lastGood : asked;
            }
            if (connection.isBroken()) {
                Breakage breakage = new Breakage(connection.toString(),
                        Optional.of(connection.replica()).filter(name -> !name.isEmpty()),
                        opened, lastGood, Instant.now());
                breakages.add(breakage);
                System.out.println("    " + breakage);
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }
}
