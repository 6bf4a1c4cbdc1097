package org.onosproject.rulebricks.bench.bricks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.policy.chord.Ring;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;

/** Kinds of random wall over 16 leaves and 4 replicas, which is small enough to know the optimum. */
enum SmallWalls {
    DROPS("16 drops") {
        @Override
        Wall make(Random random) {
            Wall wall = Wall.of(List.of());
            for (int i = 0; i < BRICKS; i++) {
                wall = wall.drop(brick(random));
            }
            return wall;
        }
    },
    EDITS("16 drops and inserts") {
        @Override
        Wall make(Random random) {
            Wall wall = Wall.of(List.of(Brick.of(Orders.ALL, replica(random))));
            for (int i = 1; i < BRICKS; i++) {
                wall = random.nextBoolean() ? wall.drop(brick(random)) : wall.insert(brick(random));
            }
            return wall;
        }
    },
    RING("Chord ring of 8 nodes") {
        @Override
        Wall make(Random random) {
            List<Prefix> ids = new ArrayList<>(Orders.leaves(Orders.ALL, DEPTH));
            Collections.shuffle(ids, random);
            Map<Prefix, String> nodes = new HashMap<>();
            ids.subList(0, 2 * REPLICAS).forEach(id -> nodes.put(id, "r" + nodes.size() % REPLICAS));
            return Ring.of(nodes).toWall();
        }
    },
    FRAGMENTS("The same, cut into leaves") {
        @Override
        Wall make(Random random) {
            Wall ring = RING.make(random);
            List<Brick> bricks = new ArrayList<>();
            for (Prefix leaf : Orders.leaves(Orders.ALL, DEPTH)) {
                ring.replicasOf(leaf.address()).forEach(replica -> bricks.add(Brick.of(leaf, replica)));
            }
            return Wall.of(bricks);
        }
    };

    static final int DEPTH = 4;
    private static final int REPLICAS = 4;
    private static final int BRICKS = 16;

    final String title;

    SmallWalls(String title) {
        this.title = title;
    }

    abstract Wall make(Random random);

    private static Brick brick(Random random) {
        List<Prefix> prefixes = Orders.leaves(Orders.ALL, random.nextInt(DEPTH + 1));
        return Brick.of(prefixes.get(random.nextInt(prefixes.size())), replica(random));
    }

    private static String replica(Random random) {
        return "r" + random.nextInt(REPLICAS);
    }
}
