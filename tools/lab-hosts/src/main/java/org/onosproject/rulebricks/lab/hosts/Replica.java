package org.onosproject.rulebricks.lab.hosts;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toList;

/** A replica's server: HTTP and UDP on ports 80 and 8080, in both families. docs/lab.md lists what it answers. */
public final class Replica {
    private static final List<Integer> PORTS = List.of(80, 8080);
    private static final int BACKLOG = 4096;
    private static final int LARGEST_DATAGRAM = 65535;
    private static final Pattern SET_HEALTH = Pattern.compile("/health/([2-5]\\d\\d)");
    private static final Pattern BYTES = Pattern.compile("/bytes/(\\d{1,12})");

    private final String name;
    private volatile int health = 200;

    private Replica(String name) {
        this.name = name;
    }

    /** Takes the replica's name, and prints a line once it listens. */
    public static void main(String[] args) throws IOException {
        System.setProperty("sun.net.httpserver.nodelay", "true");
        System.setProperty("sun.net.httpserver.idleInterval", "3600");
        System.setProperty("sun.net.httpserver.maxIdleConnections", "100000");
        Replica replica = new Replica(args[0]);
        for (int port : PORTS) {
            HttpServer http = HttpServer.create(new InetSocketAddress(port), BACKLOG);
            http.createContext("/", replica::serve);
            http.setExecutor(Executors.newCachedThreadPool());
            http.start();
            // A socket for each address, since a reply must leave from the address that was asked.
            for (InetAddress address : addresses()) {
                DatagramSocket socket = new DatagramSocket(port, address);
                new Thread(() -> replica.echo(socket)).start();
            }
        }
        System.out.println("listening");
    }

    private static List<InetAddress> addresses() throws IOException {
        return NetworkInterface.networkInterfaces().flatMap(NetworkInterface::inetAddresses)
                .filter(address -> !address.isLinkLocalAddress()).collect(toList());
    }

    private void serve(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        exchange.getResponseHeaders().set("X-Replica", name);
        Matcher setHealth = SET_HEALTH.matcher(path);
        Matcher bytes = BYTES.matcher(path);
        if (path.equals("/")) {
            reply(exchange, 200, name);
        } else if (path.equals("/who")) {
            reply(exchange, 200, name + " " + exchange.getLocalAddress().getPort() + " "
                    + exchange.getRemoteAddress().getAddress().getHostAddress());
        } else if (path.equals("/health")) {
            reply(exchange, health, name);
        } else if (setHealth.matches()) {
            health = Integer.parseInt(setHealth.group(1));
            reply(exchange, 200, name);
        } else if (bytes.matches()) {
            long length = Long.parseLong(bytes.group(1));
            exchange.sendResponseHeaders(200, length == 0 ? -1 : length);
            Body.write(length, exchange.getResponseBody());
        } else {
            reply(exchange, 404, name);
        }
        exchange.close();
    }

    private static void reply(HttpExchange exchange, int status, String line) throws IOException {
        byte[] body = (line + "\n").getBytes(UTF_8);
        boolean headOnly = exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(status, headOnly ? -1 : body.length);
        if (!headOnly) {
            exchange.getResponseBody().write(body);
        }
    }

    /** Answers each datagram with the name, a newline, and what was sent. */
    private void echo(DatagramSocket socket) {
        byte[] greeting = (name + "\n").getBytes(UTF_8);
        byte[] buffer = Arrays.copyOf(greeting, greeting.length + LARGEST_DATAGRAM);
        while (!socket.isClosed()) {
            try {
                DatagramPacket request = new DatagramPacket(buffer, greeting.length, LARGEST_DATAGRAM);
                socket.receive(request);
                socket.send(new DatagramPacket(buffer, greeting.length + request.getLength(),
                        request.getSocketAddress()));
            } catch (IOException e) {
                System.err.println("A datagram went unanswered: " + e);
            }
        }
    }
}
