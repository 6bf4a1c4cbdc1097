package org.onosproject.rulebricks.lab.driver;

import com.google.common.collect.ImmutableMap;
import com.google.common.net.InetAddresses;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import org.onosproject.rulebricks.lab.hosts.Body;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toList;

/** Real sockets on one of the lab's hosts. An answer is a replica's name, or {@link #FAILED} and the reason. */
public final class Traffic {
    public static final String FAILED = "failed: ";
    static final ThreadFactory DAEMONS = new ThreadFactoryBuilder().setDaemon(true).setNameFormat("traffic-%d").build();
    private static final int AT_ONCE = 32;
    private static final int DATAGRAM_BYTES = 32;

    private final Namespace host;
    private final Duration timeout;

    Traffic(Namespace host) {
        this(host, Duration.ofSeconds(10));
    }

    private Traffic(Namespace host, Duration timeout) {
        this.host = host;
        this.timeout = timeout;
    }

    public static InetSocketAddress address(String address, int port) {
        return new InetSocketAddress(InetAddresses.forString(address), port);
    }

    /** How many clients got each answer. */
    public static Map<String, Long> count(Map<String, String> answers) {
        return answers.values().stream()
                .collect(Collectors.groupingBy(answer -> answer, TreeMap::new, Collectors.counting()));
    }

    /** In place of 10 s: shorter for requests that are meant to get no answer, longer to outlast an outage. */
    public Traffic withTimeout(Duration other) {
        return new Traffic(host, other);
    }

    /** One new TCP connection and one request from each client. Returns each client's answer. */
    public Map<String, String> ask(List<String> clients, InetSocketAddress server) {
        return byClient(clients, each(clients, client -> {
            try (Connection connection = open(client, server)) {
                return connection.answer();
            }
        }));
    }

    public String ask(String client, InetSocketAddress server) {
        return ask(List.of(client), server).get(client);
    }

    /** One datagram from each client. */
    public Map<String, String> askUdp(List<String> clients, InetSocketAddress server) {
        return byClient(clients, each(clients, client -> {
            try (UdpClient socket = udp(client, server)) {
                return socket.ask(DATAGRAM_BYTES);
            }
        }));
    }

    public UdpClient udp(String client, InetSocketAddress server) {
        return udp(address(client, 0), server);
    }

    /** From a source port of the caller's choice. */
    public UdpClient udp(InetSocketAddress client, InetSocketAddress server) {
        return new UdpClient(host, client, server, timeout);
    }

    /** The body of a page, trimmed. Throws if it does not come. */
    public String get(String client, InetSocketAddress server, String path) {
        try (Connection connection = new Connection(host, client, server, timeout)) {
            ByteArrayOutputStream body = new ByteArrayOutputStream();
            connection.request(path);
            connection.receive(timeout, body::writeBytes);
            if (connection.isBroken()) {
                throw new UncheckedIOException(new IOException(server + path + " from " + connection));
            }
            return body.toString(UTF_8).trim();
        }
    }

    /** Opens a connection for each entry, makes one request on it and keeps it. Throws if one does not open. */
    public Connections hold(List<String> clients, InetSocketAddress server) {
        Connections connections = new Connections(each(clients, client -> open(client, server)), timeout);
        Optional<Connection> broken = connections.all().stream().filter(Connection::isBroken).findFirst();
        if (broken.isPresent()) {
            connections.close();
            throw new IllegalStateException("could not open " + broken.get());
        }
        return connections;
    }

    /**
     * Starts a download that is read evenly over the given time, and checked at its end. Returns once the connection
     * stands.
     */
    public CompletableFuture<String> download(String client, InetSocketAddress server, long bytes, Duration over) {
        Connection connection = open(client, server);
        return CompletableFuture.supplyAsync(() -> {
            try (connection) {
                CRC32 sum = new CRC32();
                AtomicLong read = new AtomicLong();
                long began = System.nanoTime();
                connection.request("/bytes/" + bytes);
                connection.receive(timeout, piece -> {
                    sum.update(piece);
                    double done = read.addAndGet(piece.length) / (double) bytes;
                    LockSupport.parkNanos(began + (long) (done * over.toNanos()) - System.nanoTime());
                });
                return connection.isBroken() || sum.getValue() == Body.checksum(bytes)
                        ? connection.answer() : FAILED + "wrong checksum";
            }
        }, task -> DAEMONS.newThread(task).start());
    }

    /** Opens a new connection each period, until it is closed or five minutes have passed. */
    public Watch watch(String client, InetSocketAddress server, Duration period) {
        return new Watch(host, client, server, period);
    }

    /** Opens one connection and makes a request on it. It is returned even if that failed. */
    public Connection open(String client, InetSocketAddress server) {
        Connection connection = new Connection(host, client, server, timeout);
        connection.ask(timeout);
        return connection;
    }

    /** Gives up on the rest once requests have been timing out for as long as any test waits. */
    private static <T> List<T> each(List<String> clients, Function<String, T> request) {
        ExecutorService pool = Executors.newFixedThreadPool(AT_ONCE, DAEMONS);
        try {
            List<CompletableFuture<T>> results = clients.stream()
                    .map(client -> CompletableFuture.supplyAsync(() -> request.apply(client), pool)).collect(toList());
            Waits.waitFor(clients.size() + " requests to end").pollInterval(Duration.ofMillis(5))
                    .until(() -> results.stream().allMatch(CompletableFuture::isDone));
            return results.stream().map(CompletableFuture::join).collect(toList());
        } finally {
            pool.shutdownNow();
        }
    }

    private static Map<String, String> byClient(List<String> clients, List<String> answers) {
        ImmutableMap.Builder<String, String> byClient = ImmutableMap.builder();
        for (int i = 0; i < clients.size(); i++) {
            byClient.put(clients.get(i), answers.get(i));
        }
        return byClient.build();
    }
}
