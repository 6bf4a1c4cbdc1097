package org.onosproject.rulebricks.tests.cluster;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import com.google.common.util.concurrent.MoreExecutors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Namespace;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.Waits;
import org.onosproject.rulebricks.tests.Capture;

/**
 * Sends SYNs that are numbered by their source port and never sent again, and counts how often each reaches a
 * replica. TCP's own retransmissions would hide a loss.
 */
final class NumberedSyns implements AutoCloseable {
    private static final int FIRST_PORT = 10_000;
    private static final int MOST = 6_000;
    private static final int PERIOD_MILLIS = 20;
    private static final Pattern SOURCE_PORT = Pattern.compile("\\.(\\d+) > ");

    private final List<Capture> captures = new ArrayList<>();
    private final AtomicInteger sent = new AtomicInteger();
    private final ScheduledExecutorService sender = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> sending;

    NumberedSyns(Lab lab, String client, InetSocketAddress server, List<String> replicas) {
        replicas.forEach(replica -> captures.add(Capture.syns(lab, replica, "src host " + client)));
        Namespace host = lab.namespace("client");
        sending = sender.scheduleAtFixedRate(() -> {
            if (sent.get() < MOST) {
                try (SocketChannel socket = host.call(SocketChannel::open)) {
                    socket.bind(Traffic.address(client, FIRST_PORT + sent.get())).configureBlocking(false);
                    socket.connect(server);
                    socket.setOption(StandardSocketOptions.SO_LINGER, 0);
                    sent.incrementAndGet();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        }, 0, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Waits until a packet has arrived that was sent well after this call. */
    void awaitFlow() {
        int later = sent.get() + 25;
        Waits.waitFor("packet " + later + " or a later one").until(() -> arrivals().stream().anyMatch(n -> n >= later));
    }

    /** Stops sending, and fails unless each packet arrives exactly once. */
    void assertExactlyOnce() {
        assertFalse("the sender has failed", sending.isDone());
        MoreExecutors.shutdownAndAwaitTermination(sender, 1, TimeUnit.MINUTES);
        Set<Integer> all = IntStream.range(0, sent.get()).boxed().collect(toImmutableSet());
        Waits.waitFor("none of " + all.size() + " packets to be lost")
                .until(() -> Set.copyOf(Sets.difference(all, arrivals().elementSet())), Set::isEmpty);
        Multiset<Integer> arrivals = arrivals();
        assertEquals("arrived twice", Set.of(), Sets.filter(all, number -> arrivals.count(number) > 1));
    }

    @Override
    public void close() {
        sender.shutdownNow();
        captures.forEach(Capture::close);
    }

    private Multiset<Integer> arrivals() {
        Multiset<Integer> numbers = HashMultiset.create();
        captures.forEach(capture -> capture.lines(" > ").forEach(line -> SOURCE_PORT.matcher(line).results()
                .forEach(port -> numbers.add(Integer.parseInt(port.group(1)) - FIRST_PORT))));
        return numbers;
    }
}
