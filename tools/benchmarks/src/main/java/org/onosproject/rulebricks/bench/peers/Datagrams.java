package org.onosproject.rulebricks.bench.peers;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Traffic;

/** Requests that look the same to a hash each time, since every client keeps one source port. */
final class Datagrams {
    private static final int SOURCE_PORT = 20_000;
    private static final int TIMEOUT_MILLIS = 1000;
    private static final int ATTEMPTS = 10;
    private static final int AT_ONCE = 16;

    private Datagrams() {
    }

    static Map<String, String> ask(Lab lab, List<String> clients, InetSocketAddress server) {
        Map<String, String> answers = new ConcurrentHashMap<>();
        Lists.partition(clients, 1 + clients.size() / AT_ONCE).stream()
                .map(some -> CompletableFuture.runAsync(() -> answers.putAll(askInTurn(lab, some, server)),
                        work -> new Thread(work).start()))
                .collect(Collectors.toList()).forEach(CompletableFuture::join);
        return answers;
    }

    private static Map<String, String> askInTurn(Lab lab, List<String> clients, InetSocketAddress server) {
        try {
            return lab.namespace("client").call(() -> {
                Map<String, String> answers = new HashMap<>();
                for (String client : clients) {
                    answers.put(client, ask(client, server));
                }
                return answers;
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String ask(String client, InetSocketAddress server) throws IOException {
        try (DatagramSocket socket = new DatagramSocket(Traffic.address(client, SOURCE_PORT))) {
            socket.connect(server);
            socket.setSoTimeout(TIMEOUT_MILLIS);
            DatagramPacket reply = new DatagramPacket(new byte[64], 64);
            for (int attempt = 1;; attempt++) {
                socket.send(new DatagramPacket(new byte[] {'\n'}, 1));
                try {
                    socket.receive(reply);
                    return new String(reply.getData(), 0, reply.getLength(), US_ASCII).strip();
                } catch (SocketTimeoutException e) {
                    if (attempt == ATTEMPTS) {
                        throw new IOException(server + " does not answer " + client, e);
                    }
                }
            }
        }
    }
}
