package org.onosproject.rulebricks.core.log;

import com.google.common.primitives.Ints;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** One life of a node: the real {@link ReplicatedLog} in a process that can crash or be paused. */
final class ModelNode implements Application<Verdict>, ReplicatedLog.Timers {
    /** The paper's three places for a master to fail. */
    enum Point { BEFORE_LOGGING, BEFORE_COMMIT, AFTER_COMMIT }

    static final int LARGEST_BATCH = 4;

    final ReplicatedLog<Verdict> log;
    final List<Verdict> applied = new ArrayList<>();
    private final World world;
    private final List<String> switches;
    private final Set<String> led = new HashSet<>();
    private final Deque<Runnable> whilePaused = new ArrayDeque<>();
    private boolean dead;
    private boolean paused;
    private Point trap;
    private Runnable onTrap;

    ModelNode(World world, ModelStore store, List<String> switches, boolean reliable) {
        this.world = world;
        this.switches = switches;
        this.log = new ReplicatedLog<>(1000, store.open(this, reliable), this, this);
        log.setBatches(1 + world.random.nextInt(LARGEST_BATCH), Duration.ofMillis(2));
        tick();
    }

    /** Some decisions also have commands for another switch, as a pin has at a second ingress. */
    @Override
    public Function<Event, Optional<Verdict>> decider() {
        return event -> {
            int packet = Ints.fromByteArray(event.packet());
            return Optional.of(new Verdict(packet, packet % 3 == 0 ? switches : List.of(event.device())));
        };
    }

    @Override
    public Collection<String> apply(Verdict decision) {
        applied.add(decision);
        return decision.targets;
    }

    @Override
    public Instant now() {
        return Instant.ofEpochMilli(world.now());
    }

    @Override
    public void after(Duration delay, Runnable task) {
        world.after(delay.toMillis(), () -> run(task));
    }

    void connected(String device, SwitchLink<Verdict> link) {
        log.connected(device, link);
        log.lead(device, led.contains(device));
    }

    void lead(String device, boolean master) {
        run(() -> {
            if (master) {
                led.add(device);
            } else {
                led.remove(device);
            }
            log.lead(device, master);
        });
    }

    void run(Runnable task) {
        if (paused) {
            whilePaused.add(task);
        } else if (!dead) {
            task.run();
        }
    }

    /** What a node sends after the instant of its crash is lost, and of its pause, late. */
    void send(Runnable departure) {
        run(departure);
    }

    void trap(Point point, Runnable fault) {
        trap = point;
        onTrap = fault;
    }

    void reach(Point point) {
        if (point == trap) {
            trap = null;
            onTrap.run();
        }
    }

    void crash() {
        dead = true;
    }

    boolean isPaused() {
        return paused;
    }

    void pause(long millis) {
        paused = true;
        world.after(millis, () -> {
            paused = false;
            while (!paused && !whilePaused.isEmpty()) {
                run(whilePaused.remove());
            }
        });
    }

    private void tick() {
        after(ReplicatedLog.TICK, () -> {
            log.tick();
            tick();
        });
    }
}
