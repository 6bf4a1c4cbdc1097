package org.onosproject.rulebricks.bench.cluster;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.Iterables;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** An emulated switch's connection to one node. It has no table but for the log's marker. */
final class Session implements AutoCloseable {
    private static final int MARKER_TABLE = 3;
    private static final int MARKER_PRIORITY = 1;
    private static final int DESCRIPTION = 0;
    private static final int FLOWS = 1;
    private static final int METER_FEATURES = 11;
    private static final int PORTS = 13;
    private static final int MASTER = 2;
    private static final int COMMIT = 4;
    private static final int DISCARD = 6;

    final int node;
    private final EmulatedSwitch owner;
    private final Socket socket;
    private final Map<Integer, List<ByteBuffer>> bundles = new HashMap<>();
    private final CompletableFuture<Void> hasRole = new CompletableFuture<>();

    Session(EmulatedSwitch owner, int node, Socket socket) {
        this.owner = owner;
        this.node = node;
        this.socket = socket;
        send(Wire.message(Wire.HELLO, 0, new byte[0]));
        Thread reader = new Thread(this::read, "switch " + owner.dpid + " to node " + node);
        reader.setDaemon(true);
        reader.start();
    }

    boolean hasRole() {
        return hasRole.isDone();
    }

    /** What is sent to a dead node is lost. */
    void send(byte[] messages) {
        try {
            synchronized (owner.wire) {
                if (!socket.isClosed()) {
                    socket.getOutputStream().write(messages);
                }
            }
        } catch (IOException dead) {
            close();
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void read() {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream(), 1 << 16))) {
            while (true) {
                long header = in.readLong();
                ByteBuffer message = ByteBuffer.allocate((int) (header >>> 32) & 0xffff).putLong(header);
                in.readFully(message.array(), Wire.HEADER, message.remaining());
                handle(message);
            }
        } catch (IOException dead) {
            close();
        }
    }

    private void handle(ByteBuffer message) {
        switch (message.get(1)) {
            case Wire.ECHO_REQUEST:
            case Wire.BARRIER_REQUEST:
                reply(message, from(message, Wire.HEADER));
                break;
            case Wire.FEATURES_REQUEST:
                reply(message, Wire.features(owner.dpid));
                break;
            case Wire.GET_CONFIG_REQUEST:
                reply(message, new byte[] {0, 0, -1, -1});
                break;
            case Wire.ROLE_REQUEST:
                if (message.getInt(Wire.HEADER) == MASTER) {
                    owner.masterIs(node);
                }
                reply(message, from(message, Wire.HEADER));
                hasRole.complete(null);
                break;
            case Wire.MULTIPART_REQUEST:
                statistics(message).ifPresent(body -> reply(message, Wire.multipart(message.getShort(8), body)));
                break;
            case Wire.PACKET_OUT:
                packetOut(message);
                break;
            case Wire.BUNDLE_ADD:
                bundles.computeIfAbsent(message.getInt(8), id -> new ArrayList<>())
                        .add(ByteBuffer.wrap(from(message, 16)));
                break;
            case Wire.BUNDLE_CONTROL:
                control(message);
                break;
            default:
                break;
        }
    }

    /** ONOS's polls get no answer, since an empty table would make it send every rule again. */
    private Optional<byte[]> statistics(ByteBuffer request) {
        switch (request.getShort(8)) {
            case DESCRIPTION:
                return Optional.of(Wire.description());
            case METER_FEATURES:
                return Optional.of(new byte[16]);
            case PORTS:
                return Optional.of(Wire.ports());
            case FLOWS:
                long marker = owner.marker.get();
                if (request.get(16) != MARKER_TABLE) {
                    // Only the tap asks by cookie.
                    return request.getLong(40) == 0 ? Optional.empty() : Optional.of(new byte[0]);
                }
                return Optional.of(marker == 0 ? new byte[0] : Wire.flow(MARKER_TABLE, marker));
            default:
                return Optional.empty();
        }
    }

    private void control(ByteBuffer request) {
        int type = request.getShort(12);
        List<ByteBuffer> commands = type == COMMIT || type == DISCARD ? bundles.remove(request.getInt(8)) : null;
        if (type == COMMIT && commands != null) {
            if (!swapsMarker(commands)) {
                send(Wire.overlapError(request.getInt(4)));
                return;
            }
            commands.stream().filter(command -> command.get(1) == Wire.PACKET_OUT).forEach(this::packetOut);
        }
        send(from(request.putShort(12, (short) (type + 1)), 0));
    }

    /** Of a marker's flow-mods, one that adds has the new marker as its cookie, and the first may name the old one. */
    private boolean swapsMarker(List<ByteBuffer> commands) {
        List<ByteBuffer> mods = commands.stream()
                .filter(command -> command.get(1) == Wire.FLOW_MOD && command.get(24) == MARKER_TABLE
                        && command.getShort(30) == MARKER_PRIORITY)
                .collect(toImmutableList());
        if (mods.isEmpty()) {
            return true;
        }
        long expected = mods.get(0).get(25) == 0 ? 0 : mods.get(0).getLong(56) >>> Short.SIZE;
        long held = owner.marker.get();
        return (held == 0 || (held << Short.SIZE >>> Short.SIZE) == expected)
                && owner.marker.compareAndSet(held, Iterables.getLast(mods).getLong(8));
    }

    private void packetOut(ByteBuffer message) {
        owner.output(message.getInt(28), from(message, 24 + message.getShort(16)));
    }

    private void reply(ByteBuffer request, byte[] body) {
        send(Wire.message(request.get(1) + 1, request.getInt(4), body));
    }

    private static byte[] from(ByteBuffer message, int offset) {
        byte[] rest = new byte[message.capacity() - offset];
        message.duplicate().position(offset).get(rest);
        return rest;
    }
}
