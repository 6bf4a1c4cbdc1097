package org.onosproject.rulebricks.core.policy.chord;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Test;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Reducer;
import org.onosproject.rulebricks.core.wall.Wall;
import org.onosproject.rulebricks.core.wall.Walls;

/** The encoding of a ring as a wall. */
public class RingTest {
    /** Figure 8 of the RuleBricks paper, by the drops and inserts that its section 3.2 names. */
    @Test
    public void reproducesFigure8() {
        Map<Prefix, String> nodes = new HashMap<>();

        Wall a = Walls.of("*white");
        nodes.put(Walls.prefix("0"), "white");
        assertEquals(a, Ring.of(nodes).toWall());

        Wall b = a.drop(Walls.brick("00*black")).insert(Walls.brick("*black"));
        nodes.put(Walls.prefix("01"), "black");
        assertEquals(Walls.of("00*black *white *black"), Ring.of(nodes).toWall());
        assertTrue(Walls.samePlan(b, Ring.of(nodes).toWall()));

        // Grey's 00* lies beneath black's, and its * at the bottom, for when white and black have both failed.
        Wall c = atBottom(b.drop(Walls.brick("100*grey")).drop(Walls.brick("01*grey")).insert(Walls.brick("00*grey")),
                "*grey");
        nodes.put(Walls.prefix("101"), "grey");
        assertTrue(Walls.samePlan(c, Ring.of(nodes).toWall()));

        Wall d = atBottom(c.drop(Walls.brick("01*white")).insert(Walls.brick("00*white")), "*white");
        nodes.put(Walls.prefix("10"), "white");
        assertTrue(Walls.samePlan(d, Ring.of(nodes).toWall()));
        assertEquals(List.of(List.of("black", "white", "grey"), List.of("white", "grey", "black"),
                List.of("grey", "white", "black"), List.of("white", "black", "grey")),
                Stream.of("00", "01", "100", "101").map(bits -> d.replicasOf(Walls.prefix(bits).address()))
                        .collect(Collectors.toList()));

        Wall e = Reducer.reduce(d);
        assertTrue(Walls.samePlan(d, e));
        assertEquals(6, e.bricks().size());
    }

    @Test
    public void everyClientHasItsSuccessorsInOrderAndTheRingCanBeReadBack() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            Prefix space = Prefix.parse(List.of("0.0.0.0/0", "198.18.0.0/20", "2001:db8::/58").get(seed % 3));
            Map<Prefix, String> nodes = new HashMap<>();
            TreeMap<BigInteger, String> model = new TreeMap<>();
            for (Brick node : Walls.random(random, space, 12, 5, 1 + random.nextInt(20)).bricks()) {
                if (model.putIfAbsent(Walls.first(node.prefix()), node.replica()) == null) {
                    nodes.put(node.prefix(), node.replica());
                }
            }
            Wall wall = Ring.of(nodes).toWall();
            Set<BigInteger> probes = Walls.probes(wall);
            probes.addAll(model.keySet());
            assertEquals("seed " + seed, probes.stream().map(address -> successors(model, address))
                    .collect(Collectors.toList()), Walls.orders(wall, probes));
            assertTrue("seed " + seed, Walls.samePlan(wall, Ring.behind(wall).toWall()));
        }
    }

    private static List<String> successors(TreeMap<BigInteger, String> ring, BigInteger address) {
        return Stream.concat(ring.tailMap(address, false).values().stream(), ring.values().stream()).distinct()
                .collect(Collectors.toList());
    }

    private static Wall atBottom(Wall wall, String brick) {
        return Wall.of(Stream.concat(wall.bricks().stream(), Stream.of(Walls.brick(brick)))
                .collect(Collectors.toList()));
    }
}
