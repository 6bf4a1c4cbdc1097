package org.onosproject.rulebricks.lab.driver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

import static java.nio.charset.StandardCharsets.US_ASCII;

/** Opens a new connection at a steady pace, however the earlier ones fare, to time an outage from a client's side. */
public final class Watch implements AutoCloseable {
    /** Short of the first retransmission of a SYN, so that each attempt tests one moment. */
    private static final long GIVE_UP_NANOS = TimeUnit.MILLISECONDS.toNanos(800);
    private static final byte[] REQUEST = "GET / HTTP/1.0\r\n\r\n".getBytes(US_ASCII);

    private final Queue<Attempt> served = new ConcurrentLinkedQueue<>();
    private final AtomicInteger failed = new AtomicInteger();
    private final CompletableFuture<Void> running;
    private volatile boolean closed;

    Watch(Namespace host, String client, InetSocketAddress server, Duration period) {
        running = CompletableFuture.runAsync(() -> {
            try (Selector selector = Selector.open()) {
                host.call(() -> watch(selector, Traffic.address(client, 0), server, period.toNanos()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }, task -> Traffic.DAEMONS.newThread(task).start());
    }

    public void awaitAnswerFrom(String replica) {
        awaitAnswer(replica::equals);
    }

    private void awaitAnswer(Predicate<String> replica) {
        Waits.waitFor("an answer").until(() -> served.stream().anyMatch(attempt -> replica.test(attempt.replica)));
    }

    /**
     * Waits for another replica to answer. Returns the time from the start of the last connection that this one served
     * to that answer, which is the outage plus at most one period and two requests.
     */
    public Duration gapAfter(String replica) {
        awaitAnswer(other -> !other.equals(replica));
        long lastGood = served.stream().filter(attempt -> attempt.replica.equals(replica))
                .mapToLong(attempt -> attempt.began).max().orElseThrow();
        long firstGood = served.stream().filter(attempt -> !attempt.replica.equals(replica))
                .mapToLong(attempt -> attempt.ended).min().orElseThrow();
        return Duration.ofNanos(firstGood - lastGood);
    }

    /** The longest time without an answer, from the first answer until now. */
    public Duration longestGap() {
        long[] times = LongStream.concat(served.stream().mapToLong(attempt -> attempt.ended),
                LongStream.of(System.nanoTime())).sorted().toArray();
        return Duration.ofNanos(IntStream.range(1, times.length).mapToLong(i -> times[i] - times[i - 1])
                .max().orElseThrow());
    }

    public int served() {
        return served.size();
    }

    /** How many attempts were refused, reset or not answered. */
    public int failed() {
        return failed.get();
    }

    /** Opens no more, and waits for the attempts under way. */
    @Override
    public void close() {
        closed = true;
        running.join();
    }

    private Void watch(Selector selector, InetSocketAddress client, InetSocketAddress server, long period)
            throws IOException {
        Deque<Attempt> open = new ArrayDeque<>();
        long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(5);
        long next = System.nanoTime();
        while (!open.isEmpty() || (!closed && next < end)) {
            long now = System.nanoTime();
            if (now >= next && !closed && next < end) {
                open.add(new Attempt(selector, client, server));
                next = Math.max(next + period, now);
            }
            selector.select(key -> ((Attempt) key.attachment()).advance(key), 1);
            while (!open.isEmpty() && (!open.peek().channel.isOpen() || now - open.peek().began > GIVE_UP_NANOS)) {
                open.remove().fail();
            }
        }
        return null;
    }

    private final class Attempt {
        final long began = System.nanoTime();
        final SocketChannel channel = SocketChannel.open();
        long ended;
        String replica;

        Attempt(Selector selector, InetSocketAddress client, InetSocketAddress server) throws IOException {
            // Closed with a reset, so that nothing of it is retransmitted later.
            channel.setOption(StandardSocketOptions.SO_LINGER, 0).bind(client).configureBlocking(false);
            try {
                channel.connect(server);
                channel.register(selector, channel.isConnected() ? SelectionKey.OP_WRITE : SelectionKey.OP_CONNECT,
                        this);
            } catch (IOException refused) {
                fail();
            }
        }

        void advance(SelectionKey key) {
            try {
                if (key.isReadable()) {
                    ByteBuffer head = ByteBuffer.allocate(512);
                    channel.read(head);
                    replica = Connection.replicaIn(US_ASCII.decode(head.flip()).toString());
                    ended = System.nanoTime();
                    served.add(this);
                    channel.close();
                } else if (channel.finishConnect()) {
                    channel.write(ByteBuffer.wrap(REQUEST));
                    key.interestOps(SelectionKey.OP_READ);
                }
            } catch (IOException e) {
                fail();
            }
        }

        void fail() {
            if (replica == null) {
                replica = "";
                failed.incrementAndGet();
            }
            try {
                channel.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
