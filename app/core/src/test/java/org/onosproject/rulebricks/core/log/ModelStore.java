package org.onosproject.rulebricks.core.log;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A linearisable ring, small enough that a paused node often misses a whole turn. */
final class ModelStore {
    static final int SLOTS = 8;

    /** Every batch that ever won a slot. */
    final List<LogBatch<Verdict>> history = new ArrayList<>();
    private final World world;
    private final Map<Long, LogBatch<Verdict>> ring = new HashMap<>();
    private final List<Session> sessions = new ArrayList<>();

    ModelStore(World world) {
        this.world = world;
    }

    /** An unreliable session loses and reorders what it is sent. Any session may lose an answer. */
    LogStore<Verdict> open(ModelNode node, boolean reliable) {
        Session session = new Session(node, reliable);
        sessions.add(session);
        return session;
    }

    private final class Session implements LogStore<Verdict> {
        private final ModelNode node;
        private final boolean reliable;
        private final World.Pipe pipe = world.new Pipe();

        Session(ModelNode node, boolean reliable) {
            this.node = node;
            this.reliable = reliable;
        }

        @Override
        public int slots() {
            return SLOTS;
        }

        @Override
        public void append(LogBatch<Verdict> batch, Consumer<Boolean> answer) {
            if (!batch.entries().isEmpty()) {
                node.reach(ModelNode.Point.BEFORE_LOGGING);
            }
            request(() -> {
                LogBatch<Verdict> old = ring.get(batch.sequence() % SLOTS);
                boolean won = old == null ? batch.sequence() <= SLOTS : old.sequence() == batch.sequence() - SLOTS;
                if (won) {
                    ring.put(batch.sequence() % SLOTS, batch);
                    history.add(batch);
                    sessions.forEach(session -> session.deliver(() -> session.node.log.announced(batch)));
                }
                boolean knownToHaveWon = won && !world.chance(0.02);
                if (!world.chance(0.01)) {
                    deliver(() -> answer.accept(knownToHaveWon));
                }
            });
        }

        @Override
        public void read(long sequence, Consumer<Optional<LogBatch<Verdict>>> answer) {
            request(() -> {
                Optional<LogBatch<Verdict>> found = Optional.ofNullable(ring.get(sequence % SLOTS));
                deliver(() -> answer.accept(found));
            });
        }

        private void request(Runnable arrival) {
            node.send(() -> world.after(world.latency(), arrival));
        }

        private void deliver(Runnable arrival) {
            if (reliable) {
                pipe.send(() -> node.run(arrival));
            } else if (!node.isPaused() && !world.chance(0.03)) {
                world.after(world.latency(), () -> node.run(arrival));
            }
        }
    }
}
