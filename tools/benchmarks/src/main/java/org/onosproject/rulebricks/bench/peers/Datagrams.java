package org.onosproject.rulebricks.bench.peers;

import com.google.common.collect.Lists;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.UdpClient;

/** Requests that look the same to a hash each time, since every client keeps one source port. */
final class Datagrams {
    private static final int SOURCE_PORT = 20_000;
    private static final Duration TIMEOUT = Duration.ofSeconds(1);
    private static final int ATTEMPTS = 10;
    private static final int BYTES = 8;
    private static final int AT_ONCE = 16;

    private Datagrams() {
    }

    static Map<String, String> ask(Lab lab, List<String> clients, InetSocketAddress server) {
        Traffic traffic = lab.traffic().withTimeout(TIMEOUT);
        Map<String, String> answers = new ConcurrentHashMap<>();
        Lists.partition(clients, 1 + clients.size() / AT_ONCE).stream()
                .map(some -> CompletableFuture.runAsync(
                        () -> some.forEach(client -> answers.put(client, ask(traffic, client, server))),
                        work -> new Thread(work).start()))
                .collect(Collectors.toList()).forEach(CompletableFuture::join);
        return answers;
    }

    private static String ask(Traffic traffic, String client, InetSocketAddress server) {
        try (UdpClient socket = traffic.udp(Traffic.address(client, SOURCE_PORT), server)) {
            return Stream.generate(() -> socket.ask(BYTES)).limit(ATTEMPTS)
                    .filter(answer -> !answer.startsWith(Traffic.FAILED)).findFirst()
                    .orElseThrow(() -> new IllegalStateException(server + " does not answer " + client));
        }
    }
}
