package org.onosproject.rulebricks.core.wall;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.Test;
import org.onosproject.rulebricks.core.net.Prefix;

/** Reduce, by each of its transformations and on random walls. */
public class ReducerTest {
    private static final List<Prefix> SPACES = List.of(Prefix.parse("0.0.0.0/0"), Prefix.parse("198.18.0.0/20"),
            Prefix.parse("2001:db8::/58"), Prefix.parse("2001:db8::/116"));

    @Test
    public void defragmentsSiblings() {
        assertReduces("00*a 01*a 1*a", "*a");
    }

    @Test
    public void leavesNeighboursThatAreNotSiblings() {
        assertReduces("01*a 10*a", "01*a 10*a");
    }

    @Test
    public void deduplicatesBeneathOneBrickOrSeveral() {
        assertReduces("0*a *b 00*a", "0*a *b");
        assertReduces("0*a 0*b 1*c 1*a *a", "1*c *a 0*b");
    }

    @Test
    public void dropsABrickThatAWiderOneBeneathStandsInFor() {
        assertReduces("00*a 1*b *a", "1*b *a");
    }

    @Test
    public void duplicatesInOrderToDefragment() {
        assertReduces("00*a 00*b 01*c 01*a 1*d 1*a 0*c", "01*c 1*d *a 00*b 00*c");
        assertReduces("00*a 0*b 01*a 1*a", "00*a 0*b *a");
    }

    /** Neither a nor b can merge until the wide a is cut in two, after which all three merge. */
    @Test
    public void fragmentsInOrderToDefragment() {
        Wall wall = Walls.of("0*b 0*c *a 1*b 1*c");
        Wall reduced = Reducer.reduce(wall);
        assertEquals(4, reduced.bricks().size());
        assertTrue(Walls.samePlan(wall, reduced));
    }

    @Test
    public void leavesAnEmptyWall() {
        assertEquals(Wall.of(List.of()), Reducer.reduce(Wall.of(List.of())));
    }

    @Test
    public void keepsEveryOrderIsIdempotentAndNeverAddsABrick() {
        for (int seed = 0; seed < 250; seed++) {
            Random random = new Random(seed);
            Wall wall = Walls.random(random, SPACES.get(seed % SPACES.size()), 1 + random.nextInt(seed % 3 * 4 + 4),
                    1 + random.nextInt(5), random.nextInt(30));
            check("seed " + seed, wall);
        }
    }

    @Test
    public void mergesThousandsOfShuffledFragments() {
        List<Brick> bricks = new ArrayList<>();
        List<Prefix> parts = new ArrayList<>();
        for (int i = 0; i < 4096; i++) {
            parts.add(Prefix.parse("10." + i / 256 + "." + i % 256 + ".0/24"));
        }
        Collections.shuffle(parts, new Random(1));
        parts.forEach(part -> List.of("a", "b", "c").forEach(replica -> bricks.add(Brick.of(part, replica))));
        Prefix whole = Prefix.parse("10.0.0.0/12");
        assertEquals(List.of(Brick.of(whole, "a"), Brick.of(whole, "b"), Brick.of(whole, "c")),
                Reducer.reduce(Wall.of(bricks)).bricks());
    }

    @Test
    public void reducesAWallThatIsSearchedInParts() {
        Wall wall = Walls.random(new Random(2), SPACES.get(0), 8, 12, 400);
        Wall reduced = Reducer.reduce(wall, 500);
        assertTrue(reduced.bricks().size() < wall.bricks().size());
        assertTrue(Walls.samePlan(wall, reduced));
        assertEquals(reduced, Reducer.reduce(reduced, 500));
    }

    private static void assertReduces(String wall, String fewest) {
        assertTrue("the example is wrong", Walls.samePlan(Walls.of(wall), Walls.of(fewest)));
        assertEquals(Walls.of(fewest).bricks().size(), check(wall, Walls.of(wall)).bricks().size());
    }

    private static Wall check(String name, Wall wall) {
        Wall reduced = Reducer.reduce(wall);
        assertTrue(name, Walls.samePlan(wall, reduced));
        assertTrue(name, reduced.bricks().size() <= wall.bricks().size());
        assertEquals(name, reduced, Reducer.reduce(reduced));
        return reduced;
    }
}
