package org.onosproject.rulebricks.bench.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;

/**
 * A switch in the manner of Cbench, with a service and a replica of its own. It sends numbered SYNs to every node, and
 * counts one as answered when it is sent out again, which for a bundle is at the commit.
 */
final class EmulatedSwitch implements AutoCloseable {
    private static final int CHUNK = 64;

    final long dpid;
    /** The marker's cookie, or 0. */
    final AtomicLong marker = new AtomicLong();
    /** Held while sending, since a real switch gives its messages to all nodes in one order. */
    final Object wire = new Object();
    private final int number;
    private final byte[] vip;
    private final byte[] replica;
    private final List<Session> sessions = new CopyOnWriteArrayList<>();
    private final Semaphore window = new Semaphore(0);
    private final BitSet answered = new BitSet();
    private volatile int sent;
    private volatile int master;
    private int answers;
    private long lastAnswer;
    private long elected;
    private long longestSilence;
    private long sinceElection;
    private int masterChanges;

    /** The first of the nodes becomes the master. The number, from 1 to 90, gives the addresses. */
    EmulatedSwitch(Lab lab, int number, List<Integer> nodes) throws IOException {
        this.number = number;
        this.dpid = 0x100L + number;
        this.vip = new byte[] {(byte) 203, 0, 113, (byte) (100 + number)};
        this.replica = new byte[] {10, 0, 0, (byte) (150 + number)};
        for (int node : nodes) {
            Socket socket = lab.namespace("ovs").call(() -> new Socket("192.0.2." + (10 + node), 6653));
            socket.setTcpNoDelay(true);
            sessions.add(new Session(this, node, socket));
            Waits.waitFor("a master for switch " + number).pollInterval(Duration.ofMillis(10))
                    .until(() -> master != 0);
        }
    }

    ServiceFile service(String consistency) {
        return ServiceFile.of(serviceName(), "203.0.113." + (100 + number), 80, 1)
                .withReplica("r1", "address", "'10.0.0." + (150 + number) + "'")
                .with("ingress", String.format("['of:%016x']", dpid))
                .with("health", "{'type': 'none'}").with("consistency", "'" + consistency + "'");
    }

    String serviceName() {
        return "emulated" + number;
    }

    boolean isConnected() {
        return sessions.stream().allMatch(Session::hasRole);
    }

    /** Sends as fast as answers come, with so many under way, until a time of {@code System.nanoTime}. */
    void flood(int underWay, long until) {
        window.drainPermits();
        window.release(underWay);
        while (System.nanoTime() < until) {
            if (Uninterruptibles.tryAcquireUninterruptibly(window, 100, TimeUnit.MILLISECONDS)) {
                for (int room = 1 + window.drainPermits(); room > 0; room -= CHUNK) {
                    send(Math.min(room, CHUNK));
                }
            }
        }
    }

    void send(int count) {
        ByteArrayOutputStream events = new ByteArrayOutputStream();
        int first = sent;
        for (int i = first; i < first + count; i++) {
            events.writeBytes(Wire.packetIn(Wire.CLIENT_PORT, Wire.syn(vip, i)));
        }
        sent = first + count;
        broadcast(events.toByteArray());
    }

    void output(int port, byte[] frame) {
        if (port == Wire.CONTROLLER) {
            broadcast(Wire.packetIn(Wire.CONTROLLER, frame));
        } else if (port == Wire.REPLICA_PORT && frame.length == Wire.SYN_LENGTH && frame[13] == 0) {
            answer(ByteBuffer.wrap(frame).getInt(Wire.NUMBER_OFFSET));
        } else if (port == Wire.REPLICA_PORT) {
            Wire.arpReply(frame, replica).ifPresent(reply -> broadcast(Wire.packetIn(port, reply)));
        }
    }

    synchronized void masterIs(int node) {
        masterChanges += master != 0 && master != node ? 1 : 0;
        elected = master == node ? elected : System.nanoTime();
        master = node;
    }

    int master() {
        return master;
    }

    synchronized int masterChanges() {
        return masterChanges;
    }

    int sent() {
        return sent;
    }

    synchronized int answers() {
        return answers;
    }

    synchronized int unanswered() {
        return sent - answered.cardinality();
    }

    synchronized int repeated() {
        return answers - answered.cardinality();
    }

    /** The longest time between two answers since the last call. */
    synchronized Duration takeLongestSilence() {
        Duration longest = Duration.ofNanos(longestSilence);
        longestSilence = 0;
        return longest;
    }

    /** The part of that silence that came after a new master had asked for its role. */
    synchronized Duration silenceSinceElection() {
        return Duration.ofNanos(sinceElection);
    }

    @Override
    public void close() {
        sessions.forEach(Session::close);
    }

    private synchronized void answer(int event) {
        long now = System.nanoTime();
        if (answers > 0 && now - lastAnswer > longestSilence) {
            longestSilence = now - lastAnswer;
            sinceElection = now - elected;
        }
        lastAnswer = now;
        answers++;
        answered.set(event);
        window.release();
    }

    private void broadcast(byte[] messages) {
        synchronized (wire) {
            sessions.forEach(session -> session.send(messages));
        }
    }
}
