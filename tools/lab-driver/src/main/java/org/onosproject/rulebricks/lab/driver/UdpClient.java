package org.onosproject.rulebricks.lab.driver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;

import static java.nio.charset.StandardCharsets.US_ASCII;

/** One UDP socket, which takes answers only from the address that it asks. */
public final class UdpClient implements AutoCloseable {
    private final DatagramSocket socket;
    private final Random random = new Random(0);

    UdpClient(Namespace host, InetSocketAddress client, InetSocketAddress server, Duration timeout) {
        try {
            socket = host.call(() -> new DatagramSocket(client));
            socket.connect(server);
            socket.setSoTimeout((int) timeout.toMillis());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends one datagram of this size. Returns who echoed it, or {@link Traffic#FAILED} and the reason. */
    public String ask(int bytes) {
        byte[] request = new byte[bytes];
        random.nextBytes(request);
        DatagramPacket reply = new DatagramPacket(new byte[bytes + 16], bytes + 16);
        try {
            socket.send(new DatagramPacket(request, bytes));
            // An answer to an earlier request, which came too late, is passed over.
            do {
                reply.setLength(bytes + 16);
                socket.receive(reply);
            } while (reply.getLength() <= bytes || !Arrays.equals(
                    request, 0, bytes, reply.getData(), reply.getLength() - bytes, reply.getLength()));
        } catch (IOException e) {
            return Traffic.FAILED + e;
        }
        return new String(reply.getData(), 0, reply.getLength() - bytes - 1, US_ASCII);
    }

    @Override
    public void close() {
        socket.close();
    }
}
