package org.onosproject.rulebricks.core.algebra;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.InvalidInputException;

/** Priorities against the DAG, and the moves against an exhaustive search. */
public class PrioritiserTest {
    @Test
    public void aFreshTableIsScatteredEvenly() {
        assertEquals(List.of(750, 500, 250), priorities(new Prioritiser(0, 999, 1, 2).assign(chain(3), Map.of())));
    }

    @Test
    public void aNewEntryKeepsItsDistanceWhereThereIsRoom() {
        // The average gap is 250 and its home is 500, but it has to lie between 700 and 999.
        assertEquals(List.of(999, 825, 700), priorities(
                new Prioritiser(0, 999, 1, 2).assign(chain(3), Map.of(link(0), 999, link(2), 700), 3, p -> 0.5)));
    }

    @Test
    public void newEntriesShareTheRoomBetweenTheirNeighbours() {
        assertEquals(List.of(896, 640, 384, 128), priorities(
                new Prioritiser(0, 1023, 1, 2).assign(chain(4), Map.of(link(0), 896, link(3), 128))));
    }

    @Test
    public void nothingMovesWhileOnePriorityIsFree() {
        assertEquals(List.of(702, 701, 700), priorities(
                new Prioritiser(0, 999, 1, 2).assign(chain(3), Map.of(link(0), 702, link(2), 700))));
    }

    @Test
    public void whenNoneIsFreeOneNeighbourMovesAndTheGapsAreAKthOfTheAverageAgain() {
        for (int k : new int[] {1, 2, 10}) {
            List<Integer> priorities = priorities(
                    new Prioritiser(0, 999, 1, k).assign(chain(3), Map.of(link(0), 501, link(2), 500)));
            assertTrue(priorities.toString(), priorities.get(0) == 501 || priorities.get(2) == 500);
            assertTrue(priorities.get(0) - priorities.get(1) >= 250 / k);
            assertTrue(priorities.get(1) - priorities.get(2) >= 250 / k);
        }
    }

    @Test
    public void aChainMayFillTheBandAndOneMoreIsAClearError() {
        Prioritiser prioritiser = new Prioritiser(10, 17, 2, 2);
        assertEquals(List.of(16, 14, 12, 10),
                priorities(prioritiser.assign(chain(4), Map.of(link(0), 11, link(1), 400, link(3), 16))));
        assertEquals("priorities: 5 rules must lie one above the other, but only 4 priorities are available, from 10 "
                + "to 16", assertThrows(InvalidInputException.class,
                        () -> prioritiser.assign(chain(5), Map.of())).getMessage());
    }

    @Test
    public void theDagIsKeptFromAnyEarlierPriorities() {
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed);
            Classifier<String> classifier = Classifier.of(World.entries(random, 40, "a"));
            int highest = classifier.entries().size() + random.nextInt(300);
            Prioritiser prioritiser = new Prioritiser(0, highest, 1, 1 + random.nextInt(4));
            List<Placed<String>> placed = prioritiser.assign(classifier, earlier(classifier, highest, random));
            checkOrder(classifier, priorities(placed), highest);
            assertEquals(placed, prioritiser.assign(classifier,
                    placed.stream().collect(Collectors.toMap(Placed::match, Placed::priority))));
        }
    }

    @Test
    public void withAHugeKNoFewerEntriesCouldMove() {
        int moved = 0;
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed);
            Classifier<String> classifier = Classifier.of(World.entries(random, 11, "a"));
            int highest = 10 + random.nextInt(10);
            Map<Match, Integer> earlier = earlier(classifier, highest, random);
            List<Placed<String>> placed = new Prioritiser(0, highest, 1, 1000).assign(classifier, earlier);
            checkOrder(classifier, priorities(placed), highest);
            int kept = (int) placed.stream().filter(p -> earlier.getOrDefault(p.match(), -1) == p.priority()).count();
            assertEquals("seed " + seed, mostKept(classifier, earlier, new ArrayList<>(), highest), kept);
            moved += earlier.size() - kept;
        }
        assertTrue(moved > 500);
    }

    /** Tries, from the top down, both to keep each entry and to put it as high as it can go. */
    private static int mostKept(Classifier<String> classifier, Map<Match, Integer> earlier, List<Integer> chosen,
            int highest) {
        int position = chosen.size();
        if (position == classifier.entries().size()) {
            return 0;
        }
        int ceiling = classifier.dependencies(position).stream().map(p -> chosen.get(p) - 1).min().orElse(highest);
        int old = earlier.getOrDefault(classifier.entries().get(position).match(), -1);
        int best = Integer.MIN_VALUE / 2;
        for (int priority : new int[] {ceiling, old}) {
            if (priority >= 0 && priority <= ceiling) {
                chosen.add(priority);
                best = Math.max(best, (priority == old ? 1 : 0) + mostKept(classifier, earlier, chosen, highest));
                chosen.remove(position);
            }
        }
        return best;
    }

    private static void checkOrder(Classifier<String> classifier, List<Integer> priorities, int highest) {
        for (int i = 0; i < priorities.size(); i++) {
            int priority = priorities.get(i);
            assertTrue(priority >= 0 && priority <= highest);
            assertTrue(classifier.dependencies(i).stream().allMatch(parent -> priorities.get(parent) > priority));
        }
    }

    private static Map<Match, Integer> earlier(Classifier<String> classifier, int highest, Random random) {
        Map<Match, Integer> earlier = new HashMap<>();
        classifier.entries().stream().filter(entry -> random.nextInt(4) > 0)
                .forEach(entry -> earlier.put(entry.match(), random.nextInt(highest + 1)));
        return earlier;
    }

    private static List<Integer> priorities(List<Placed<String>> placed) {
        return Lists.transform(placed, Placed::priority);
    }

    private static Classifier<String> chain(int length) {
        List<Entry<String>> entries = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            entries.add(Entry.of(link(i), "a" + i));
        }
        return Classifier.of(entries);
    }

    private static Match link(int index) {
        return Match.all(IpAddress.Version.INET).withSourcePorts(Span.of(0, index));
    }
}
