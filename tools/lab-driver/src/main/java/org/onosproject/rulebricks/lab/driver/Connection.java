package org.onosproject.rulebricks.lab.driver;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import static java.nio.charset.StandardCharsets.US_ASCII;

/** One TCP connection to a replica's web server. Once it has failed, it stays failed. */
public final class Connection implements AutoCloseable {
    private static final Pattern REPLICA = Pattern.compile("(?im)^X-Replica: (\\w+)");
    private static final Pattern LENGTH = Pattern.compile("(?im)^Content-Length: (\\d+)");
    /** Small, so that a slow download is slow on the wire too. */
    private static final int RECEIVE_BUFFER = 64 * 1024;

    private final String client;
    private final Socket socket = new Socket(Proxy.NO_PROXY);
    private InputStream in;
    private volatile String replica = "";
    private volatile String failure = "";

    Connection(Namespace host, String client, InetSocketAddress server, Duration timeout) {
        this.client = client;
        try {
            host.call(() -> {
                socket.bind(Traffic.address(client, 0));
                return socket;
            });
            socket.setReceiveBufferSize(RECEIVE_BUFFER);
            socket.setTcpNoDelay(true);
            socket.connect(server, (int) timeout.toMillis());
            in = new BufferedInputStream(socket.getInputStream());
        } catch (IOException e) {
            fail(e);
        }
    }

    public String client() {
        return client;
    }

    /** The replica that gave the first answer. */
    public String replica() {
        return replica;
    }

    public boolean isBroken() {
        return !failure.isEmpty();
    }

    /** The replica's name, or {@link Traffic#FAILED} and the reason. */
    public String answer() {
        return isBroken() ? Traffic.FAILED + failure : replica;
    }

    /** Makes one request, and waits for its answer. */
    public void ask(Duration timeout) {
        request("/");
        receive(timeout, body -> { });
    }

    void request(String path) {
        attempt(Waits.PATIENCE, () -> socket.getOutputStream()
                .write(("GET " + path + " HTTP/1.1\r\nHost: lab\r\n\r\n").getBytes(US_ASCII)));
    }

    /** Reads one response, and hands its body to the sink piece by piece. */
    void receive(Duration timeout, Consumer<byte[]> sink) {
        attempt(timeout, () -> {
            String head = readHead();
            String name = field(REPLICA, head);
            if (!replica.isEmpty() && !replica.equals(name)) {
                throw new IOException("began at " + replica + " and went on at " + name);
            }
            replica = name;
            for (long left = Long.parseLong(field(LENGTH, head)); left > 0;) {
                byte[] piece = in.readNBytes((int) Math.min(left, 16 * 1024));
                if (piece.length == 0) {
                    throw new EOFException(left + " bytes before the end");
                }
                sink.accept(piece);
                left -= piece.length;
            }
        });
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return client + ":" + socket.getLocalPort() + " to " + replica + (isBroken() ? " " + answer() : "");
    }

    static String replicaIn(String head) throws IOException {
        return field(REPLICA, head);
    }

    private String readHead() throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
            int next = in.read();
            if (next < 0) {
                throw new EOFException("closed by the server");
            }
            head.append((char) next);
        }
        return head.toString();
    }

    private static String field(Pattern field, String head) throws IOException {
        Matcher value = field.matcher(head);
        if (!value.find()) {
            throw new IOException("not a replica's answer: " + head);
        }
        return value.group(1);
    }

    private void attempt(Duration timeout, Step step) {
        if (!isBroken()) {
            try {
                socket.setSoTimeout((int) Math.max(1, timeout.toMillis()));
                step.run();
            } catch (IOException e) {
                fail(e);
            }
        }
    }

    private void fail(IOException cause) {
        failure = cause.toString();
        close();
    }

    private interface Step {
        void run() throws IOException;
    }
}
