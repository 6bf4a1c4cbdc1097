package org.onosproject.rulebricks.core.table;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;

/** Tables against a model that lists the replica of each of 16 slots. */
public class TableCompilerTest {
    private static final int BITS = 4;
    private static final List<String> NAMES = List.of("a", "b", "c", "d");
    private static final Set<String> ALL = Set.copyOf(NAMES);
    private static final List<Prefix> ROOTS = List.of(Prefix.parse("0.0.0.0/0"), Prefix.parse("10.0.0.16/28"),
            Prefix.parse("2001:db8::/62"), Prefix.parse("2001:db8::/124"));
    private static final int IMPOSSIBLE = 1000;

    private final Random random = new Random(1);

    @Test
    public void tableFollowsTheWallWithTheFewestRules() {
        for (int round = 0; round < 1500; round++) {
            Prefix root = ROOTS.get(round % ROOTS.size());
            Wall wall = randomWall(root);
            Set<String> live = NAMES.stream().filter(name -> random.nextInt(4) > 0).collect(Collectors.toSet());
            List<Optional<String>> expected = slots(root).stream()
                    .map(slot -> wall.replicasOf(slot).stream().filter(live::contains).findFirst())
                    .collect(Collectors.toList());
            Table installed = TableCompiler.compile(wall, ALL);
            for (Table table : List.of(TableCompiler.compile(wall, live),
                    TableCompiler.compile(wall, live, installed))) {
                assertEquals(expected, owners(table, root));
                assertEquals(fewest(expected, Optional.empty()), table.rules().size());
            }
        }
    }

    @Test
    public void compilingAFailureAheadGivesAsGoodATableAsCompilingItAfresh() {
        for (int round = 0; round < 1000; round++) {
            Prefix root = ROOTS.get(round % ROOTS.size());
            Wall wall = randomWall(root);
            FailoverCompiler compiler = new FailoverCompiler(WallIndex.of(wall), ALL, root.ancestor(0));
            Set<Brick> healthy = Set.copyOf(compiler.healthy().rules());
            for (Set<String> down : Sets.powerSet(ALL)) {
                Table afresh = TableCompiler.compile(wall, Sets.difference(ALL, down), compiler.healthy());
                Table table = compiler.without(down);
                assertEquals(Table.of(table.rules()), table);
                assertEquals(afresh.pieces(), table.pieces());
                assertEquals(afresh.rules().size(), table.rules().size());
                assertEquals(afresh.rules().stream().filter(healthy::contains).count(),
                        table.rules().stream().filter(healthy::contains).count());
            }
        }
    }

    @Test
    public void anySmallestTableThatIsInstalledStays() {
        int differed = 0;
        for (int round = 0; round < 3000; round++) {
            Set<Prefix> seen = new HashSet<>();
            Table installed = Table.of(randomWall(ROOTS.get(0)).bricks().stream()
                    .filter(brick -> seen.add(brick.prefix())).collect(Collectors.toList()));
            Table fresh = TableCompiler.compile(installed.toWall(), ALL);
            if (fresh.rules().size() == installed.rules().size()) {
                assertEquals(installed, TableCompiler.compile(installed.toWall(), ALL, installed));
                differed += fresh.equals(installed) ? 0 : 1;
            }
        }
        assertTrue(differed > 20);
    }

    @Test
    public void movesAreExactlyTheClientsThatChangeReplica() {
        for (int round = 0; round < 1000; round++) {
            Prefix root = ROOTS.get(round % ROOTS.size());
            Table from = TableCompiler.compile(randomWall(root), ALL);
            Table to = TableCompiler.compile(randomWall(root), ALL);
            List<Move> moves = from.movesTo(to);
            for (IpAddress slot : slots(root)) {
                List<String> expected = from.replicaOf(slot).flatMap(old -> to.replicaOf(slot)
                        .filter(next -> !next.equals(old)).map(next -> List.of(old + next))).orElse(List.of());
                assertEquals(expected, moves.stream().filter(move -> move.prefix().contains(Prefix.of(slot)))
                        .map(move -> move.from() + move.to()).collect(Collectors.toList()));
            }
        }
    }

    @Test
    public void overrideTakesItsWholePrefix() {
        for (int round = 0; round < 500; round++) {
            Prefix root = ROOTS.get(round % ROOTS.size());
            Wall wall = randomWall(root);
            Brick override = randomBrick(root);
            assertEquals(owners(TableCompiler.compile(wall.drop(override), ALL), root),
                    owners(TableCompiler.compile(wall, ALL).with(List.of(override)), root));
        }
    }

    @Test
    public void successionsNameTheFirstTwoLiveReplicas() {
        for (int round = 0; round < 1000; round++) {
            Prefix root = ROOTS.get(round % ROOTS.size());
            Wall wall = randomWall(root);
            List<Succession> successions = WallIndex.of(wall).successions(name -> !name.equals("a"));
            for (IpAddress slot : slots(root)) {
                List<String> found = new ArrayList<>();
                successions.stream().filter(next -> next.prefix().contains(Prefix.of(slot)))
                        .reduce((outer, inner) -> inner).ifPresent(next -> {
                            found.add(next.replica());
                            next.backup().ifPresent(found::add);
                        });
                assertEquals(wall.replicasOf(slot).stream().filter(name -> !name.equals("a")).limit(2)
                        .collect(Collectors.toList()), found);
            }
        }
    }

    /** Tries no rule, and a rule for each replica, at every node. */
    private static int fewest(List<Optional<String>> slots, Optional<String> inherited) {
        if (Collections.frequency(slots, slots.get(0)) == slots.size()) {
            return slots.get(0).equals(inherited) ? 0 : slots.get(0).isPresent() ? 1 : IMPOSSIBLE;
        }
        int best = halves(slots, inherited);
        for (String name : NAMES) {
            best = Math.min(best, 1 + halves(slots, Optional.of(name)));
        }
        return best;
    }

    private static int halves(List<Optional<String>> slots, Optional<String> inherited) {
        int half = slots.size() / 2;
        return fewest(slots.subList(0, half), inherited) + fewest(slots.subList(half, slots.size()), inherited);
    }

    private static List<Optional<String>> owners(Table table, Prefix root) {
        return slots(root).stream().map(table::replicaOf).collect(Collectors.toList());
    }

    private static List<IpAddress> slots(Prefix root) {
        return IntStream.range(0, 1 << BITS).mapToObj(slot -> descend(root, slot, BITS).address())
                .collect(Collectors.toList());
    }

    private static Prefix descend(Prefix root, int slot, int depth) {
        Prefix prefix = root;
        for (int bit = 1; bit <= depth; bit++) {
            prefix = prefix.child((slot >> (BITS - bit)) & 1);
        }
        return prefix;
    }

    private Wall randomWall(Prefix root) {
        List<Brick> bricks = new ArrayList<>();
        for (int left = random.nextInt(14); left > 0; left--) {
            bricks.add(randomBrick(root));
        }
        if (random.nextBoolean()) {
            bricks.sort((one, other) -> other.prefix().length() - one.prefix().length());
        }
        return Wall.of(bricks);
    }

    private Brick randomBrick(Prefix root) {
        return Brick.of(descend(root, random.nextInt(1 << BITS), random.nextInt(BITS + 1)),
                NAMES.get(random.nextInt(NAMES.size())));
    }
}
