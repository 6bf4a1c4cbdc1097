package org.onosproject.rulebricks.core.run;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.Test;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceEdits;
import org.onosproject.rulebricks.core.service.TransitionSpec;
import org.onosproject.rulebricks.core.service.TransitionSpec.Mode;
import org.onosproject.rulebricks.core.transition.Connection;
import org.onosproject.rulebricks.core.transition.Transition;
import org.onosproject.rulebricks.core.wall.Brick;

/**
 * Random weights, drains, deaths, recoveries and controller outages, while connections open, talk and close. The model
 * of a connection knows one thing: every packet must reach the replica that got the SYN, as long as that replica lives.
 */
public class RandomScheduleTest {
    private static final int SEEDS = 30;
    private static final int IDLE = 8;
    private static final int REPLICAS = 5;

    @Test
    public void microflowBreaksNoConnection() {
        for (int seed = 0; seed < SEEDS; seed++) {
            assertEquals("seed " + seed, 0, new Schedule(seed, Mode.MICROFLOW).play());
        }
    }

    @Test
    public void wildcardBreaksNoConnection() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Schedule schedule = new Schedule(seed, Mode.WILDCARD);
            assertEquals("seed " + seed, 0, schedule.play());
            assertEquals(0, schedule.world.packetIns);
        }
    }

    @Test
    public void immediateAsTheControlBreaksSome() {
        for (int seed = 0; seed < 5; seed++) {
            assertTrue("seed " + seed, new Schedule(seed, Mode.IMMEDIATE).play() > 0);
        }
    }

    /** A connection as its two ends see it. */
    private static final class Open {
        private Connection id;
        private String replica;
        private int speaksAt;
        private int closesAt;
    }

    private static final class Schedule {
        private final Random random;
        private final String name;
        private final World world;
        private final List<Open> open = new ArrayList<>();
        private int second;
        private int nextPort = 1024;
        private int broken;

        Schedule(int seed, Mode mode) {
            random = new Random(seed * 7919L);
            name = mode + " seed " + seed;
            world = new World(World.service(REPLICAS, TransitionSpec.builder().mode(mode).idleSeconds(IDLE)
                    .deadlineSeconds(10_000).maxShare(seed % 3 == 0 ? 0.15 : 1).maxPins(seed % 4 == 0 ? 8 : 999))
                    .slowStartSeconds(seed % 5 == 0 ? 30 : 0).build());
        }

        /** Returns the number of connections that broke. */
        int play() {
            for (second = 0; second < 150; second++) {
                if (random.nextInt(6) == 0) {
                    disturb();
                }
                for (int i = random.nextInt(4); i > 0; i--) {
                    connect();
                }
                tick();
            }
            world.restart();
            for (; second < 1000 && !(open.isEmpty() && world.run.transitions().isEmpty()); second++) {
                tick();
            }
            world.pass(IDLE + 2 * World.POLL_SECONDS);
            assertEquals(name, List.of(), world.run.transitions());
            assertEquals(name, Set.of(), world.pins.keySet());
            assertEquals(name, Set.copyOf(world.service.table(world.down).rules()), world.run.rules().rules().stream()
                    .map(rule -> Brick.of(rule.clients(), rule.replica().orElseThrow())).collect(Collectors.toSet()));
            return broken;
        }

        /** The replica r1 is only ever reweighed, so that clients always have somewhere to go. */
        private void disturb() {
            String replica = "r" + (2 + random.nextInt(REPLICAS - 1));
            int event = random.nextInt(10);
            if (!world.controllerUp) {
                world.restart();
            } else if (event == 0) {
                world.controllerUp = false;
            } else if (event < 3) {
                if (!world.down.remove(replica)) {
                    world.down.add(replica);
                    open.removeIf(connection -> connection.replica.equals(replica));
                }
                world.step();
            } else if (event < 6) {
                ReplicaState state = List.of(ReplicaState.ACTIVE, ReplicaState.ACTIVE, ReplicaState.DRAINING,
                        ReplicaState.DRAINING, ReplicaState.DISABLED).get(random.nextInt(5));
                world.edit(spec -> ServiceEdits.state(spec, replica, state));
                open.removeIf(connection -> state == ReplicaState.DISABLED && connection.replica.equals(replica));
            } else {
                world.edit(spec -> ServiceEdits.weight(spec, event == 6 ? "r1" : replica, 1 + random.nextInt(4)));
            }
        }

        private void connect() {
            Open connection = new Open();
            connection.id = World.connection(random.nextInt(1 << 16), nextPort++);
            connection.replica = world.send(connection.id, true);
            connection.closesAt = second + (random.nextInt(5) == 0 ? 120 : random.nextInt(20));
            connection.speaksAt = second;
            open.add(connection);
            assertFalse(name, world.down.contains(connection.replica));
            assertTrue(name, world.service.spec().replica(connection.replica).orElseThrow().state()
                    != ReplicaState.DISABLED);
        }

        private void tick() {
            for (Open connection : open) {
                if (connection.speaksAt == second) {
                    connection.speaksAt += 1 + random.nextInt(IDLE - 1);
                    if (!connection.replica.equals(world.send(connection.id, false))) {
                        broken++;
                        connection.closesAt = second;
                    }
                }
            }
            open.removeIf(connection -> connection.closesAt <= second);
            world.pass(1);
            TransitionSpec limits = world.service.spec().transition();
            double moving = world.run.transitions().stream()
                    .filter(transition -> !transition.staged()).mapToDouble(Transition::share).sum();
            assertTrue(name + " moves " + moving, moving <= limits.maxShare() + 1e-9);
            assertTrue(name, world.pins.size() <= limits.maxPins());
        }
    }
}
