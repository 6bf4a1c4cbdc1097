package org.onosproject.rulebricks.bench.bricks;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.Test;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Reducer;
import org.onosproject.rulebricks.core.wall.Wall;

/** The optimum that reduce is measured against, and that reduce stays near it. */
public class FewestBricksTest {
    @Test
    public void agreesWithTryingEveryWallOfUpToFourBricks() {
        List<Brick> bricks = new ArrayList<>();
        for (int length = 0; length <= 2; length++) {
            for (Prefix prefix : Orders.leaves(Orders.ALL, length)) {
                List.of("a", "b", "c").forEach(replica -> bricks.add(Brick.of(prefix, replica)));
            }
        }
        Map<List<List<String>>, Integer> fewest = new HashMap<>(Map.of(Orders.of(List.of(), 2), 0));
        List<Wall> walls = List.of(Wall.of(List.of()));
        for (int size = 1; size <= 4; size++) {
            List<Wall> larger = new ArrayList<>();
            for (Wall wall : walls) {
                for (Brick brick : bricks) {
                    if (fewest.putIfAbsent(Orders.of(wall.drop(brick).bricks(), 2), size) == null) {
                        larger.add(wall.drop(brick));
                    }
                }
            }
            walls = larger;
        }
        fewest.forEach((orders, size) -> assertEquals(orders.toString(), (int) size, FewestBricks.of(orders)));
    }

    @Test
    public void reduceIsNearlyAlwaysOptimalAndNeverFarOff() {
        int missed = 0;
        for (int seed = 0; seed < 40; seed++) {
            Wall wall = (seed < 4 ? SmallWalls.RING : seed < 20 ? SmallWalls.DROPS : SmallWalls.EDITS)
                    .make(new Random(seed));
            int over = Reducer.reduce(wall).bricks().size()
                    - FewestBricks.of(Orders.of(wall.bricks(), SmallWalls.DEPTH));
            assertTrue("seed " + seed + " is " + over + " over", over == 0 || over == 1);
            missed += over;
        }
        assertTrue(missed + " were missed", missed <= 1);
    }
}
