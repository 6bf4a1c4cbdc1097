package org.onosproject.rulebricks.core.log;

import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Simulated time, in milliseconds, and the only source of chance. */
final class World {
    final Random random;
    private final TreeMap<Long, Runnable> agenda = new TreeMap<>();
    private long now;
    private int tasks;

    World(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    long now() {
        return now;
    }

    /** Tasks of one instant run in the order of these calls. */
    void at(long time, Runnable task) {
        agenda.put(time << Integer.SIZE | tasks++, task);
    }

    void after(long delay, Runnable task) {
        at(now + delay, task);
    }

    /** Mostly short, now and then long enough to overtake or be overtaken by a whole round. */
    long latency() {
        return 1 + random.nextInt(chance(0.1) ? 60 : 6);
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    void runUntil(long end) {
        while (!agenda.isEmpty() && agenda.firstKey() >> Integer.SIZE <= end) {
            Map.Entry<Long, Runnable> next = agenda.pollFirstEntry();
            now = next.getKey() >> Integer.SIZE;
            next.getValue().run();
        }
    }

    /** One direction of a TCP connection: any delay, but in order. */
    final class Pipe {
        private long last;

        void send(Runnable arrival) {
            last = Math.max(last, now + latency());
            at(last, arrival);
        }
    }
}
