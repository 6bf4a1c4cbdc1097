package org.onosproject.rulebricks.core.log;

import com.google.common.primitives.Ints;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A switch with bundles. It obeys any node, whatever its role, so that old masters are as dangerous as they can be.
 */
final class ModelSwitch {
    final String name;
    /** The decisions whose commands ran, in order. It outlives failures. */
    final List<Verdict> executed = new ArrayList<>();
    /** The node whose bundle set each marker. */
    final NavigableMap<Long, ModelNode> committers = new TreeMap<>();
    private final World world;
    private final double markerLoss;
    private final boolean takeoverCheck;
    private final List<Connection> connections = new ArrayList<>();
    private OptionalLong marker = OptionalLong.empty();

    /** Without the takeover check, a new master goes by the last marker that it was sent, as in the paper. */
    ModelSwitch(World world, String name, double markerLoss, boolean takeoverCheck) {
        this.world = world;
        this.name = name;
        this.markerLoss = markerLoss;
        this.takeoverCheck = takeoverCheck;
    }

    void connect(ModelNode node) {
        Connection connection = new Connection(node);
        connections.add(connection);
        connection.toNode(() -> node.connected(name, connection));
    }

    void emit(int packet) {
        Event event = new Event(name, 1, Ints.toByteArray(packet), Instant.ofEpochMilli(world.now()));
        connections.forEach(connection -> connection.toNode(() -> connection.node.log.received(event)));
    }

    void fail() {
        marker = OptionalLong.empty();
        for (Connection connection : connections) {
            connection.toNode(() -> connection.node.log.disconnected(name));
            connection.open = false;
        }
        connections.clear();
    }

    private void announce(long sequence) {
        for (Connection connection : connections) {
            if (!world.chance(markerLoss)) {
                world.after(world.chance(0.2) ? world.random.nextInt(1500) : 0, () -> connection.toNode(() -> {
                    connection.lastMarker = OptionalLong.of(sequence);
                    connection.node.log.marked(name, sequence);
                }));
            }
        }
    }

    private final class Connection implements SwitchLink<Verdict> {
        private final ModelNode node;
        private final World.Pipe up = world.new Pipe();
        private final World.Pipe down = world.new Pipe();
        private OptionalLong lastMarker = OptionalLong.of(0);
        private boolean open = true;

        Connection(ModelNode node) {
            this.node = node;
        }

        @Override
        public void readMarker(Consumer<OptionalLong> answer) {
            toSwitch(() -> {
                OptionalLong found = marker;
                toNode(() -> answer.accept(takeoverCheck ? found : lastMarker));
            });
        }

        @Override
        public void commit(OptionalLong expected, long next, List<Verdict> decisions, Consumer<Boolean> answer) {
            if (!decisions.isEmpty()) {
                node.reach(ModelNode.Point.BEFORE_COMMIT);
            }
            toSwitch(() -> {
                boolean committed = !takeoverCheck || marker.isEmpty() || marker.equals(expected);
                toNode(() -> answer.accept(committed));
                if (committed) {
                    executed.addAll(decisions);
                    marker = OptionalLong.of(next);
                    committers.put(next, node);
                    announce(next);
                }
            });
            if (!decisions.isEmpty()) {
                node.reach(ModelNode.Point.AFTER_COMMIT);
            }
        }

        private void toNode(Runnable arrival) {
            if (open) {
                up.send(() -> node.run(arrival));
            }
        }

        private void toSwitch(Runnable arrival) {
            node.send(() -> down.send(() -> {
                if (open) {
                    arrival.run();
                }
            }));
        }
    }
}
