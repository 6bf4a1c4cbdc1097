package org.onosproject.rulebricks.core.algebra;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;

/** Each composition and its DAG against the definitions, on every packet of a small {@link World}. */
public class ClassifierTest {
    private static final int SEEDS = 150;
    private static final Match ALL = Match.all(IpAddress.Version.INET);

    @Test
    public void aListKeepsItsMeaning() {
        for (int seed = 0; seed < SEEDS; seed++) {
            List<Entry<String>> entries = World.entries(new Random(seed), seed % 70, "a");
            check(seed, Classifier.of(entries), packet -> World.action(entries, packet));
        }
    }

    @Test
    public void priorityComposition() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            List<Entry<String>> upper = World.entries(random, random.nextInt(10), "a");
            List<Entry<String>> lower = World.entries(random, random.nextInt(25), "b");
            check(seed, Classifier.of(upper).over(Classifier.of(lower)),
                    packet -> World.action(upper, packet).or(() -> World.action(lower, packet)));
        }
    }

    @Test
    public void parallelComposition() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            List<Entry<String>> left = World.entries(random, random.nextInt(15), "a");
            List<Entry<String>> right = World.entries(random, random.nextInt(15), "b");
            check(seed, Classifier.of(left).beside(Classifier.of(right), (a, b) -> a.orElse("") + b.orElse("")),
                    packet -> Optional.of(World.action(left, packet).orElse("")
                            + World.action(right, packet).orElse("")).filter(both -> !both.isEmpty()));
        }
    }

    @Test
    public void sequentialCompositionSeesRewrittenPackets() {
        Map<String, Rewrite> rewrites = Map.of(
                "pass", Rewrite.NONE,
                "dnat", Rewrite.to(ALL.withDestination(World.destination(1)).withDestinationPorts(Span.of(2, 2))),
                "snat", Rewrite.to(ALL.withSource(World.source(3)).withSourcePorts(Span.of(0, 0))
                        .withProtocols(Span.of(1, 1))));
        Map<String, Function<int[], int[]>> model = Map.of(
                "pass", p -> p,
                "dnat", p -> new int[] {p[0], 1, p[2], p[3], 2},
                "snat", p -> new int[] {3, p[1], 1, 0, p[4]});
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            List<Entry<String>> first = new ArrayList<>();
            for (int i = random.nextInt(15); i > 0; i--) {
                String action = List.of("pass", "dnat", "snat", "stop").get(random.nextInt(4));
                first.add(Entry.of(World.match(random), action));
            }
            List<Entry<String>> second = World.entries(random, random.nextInt(15), "b");
            Classifier<String> composed = Classifier.of(first).then(Classifier.of(second),
                    action -> Optional.ofNullable(rewrites.get(action)), (a, b) -> a + b.orElse(""));
            check(seed, composed, packet -> World.action(first, packet).map(action -> action.equals("stop")
                    ? action : action + World.action(second, model.get(action).apply(packet)).orElse("")));
        }
    }

    @Test
    public void entriesLikeAMissStayOnlyWhereTheyShield() {
        for (int seed = 0; seed < SEEDS; seed++) {
            List<Entry<String>> entries = World.entries(new Random(seed), 20, "a");
            Classifier<String> fewer = Classifier.of(entries).without(action -> action.startsWith("a1"));
            check(seed, fewer, packet -> World.action(fewer.entries(), packet));
            for (int[] packet : World.PACKETS) {
                assertEquals(World.action(entries, packet).filter(action -> !action.startsWith("a1")),
                        World.action(fewer.entries(), packet).filter(action -> !action.startsWith("a1")));
            }
            Set<Integer> shields = new HashSet<>();
            for (int i = fewer.entries().size() - 1; i >= 0; i--) {
                assertTrue(!fewer.entries().get(i).action().startsWith("a1") || shields.contains(i));
                shields.addAll(World.dependencies(fewer.entries(), i));
            }
        }
    }

    @Test
    public void anOverlapThatIsWhollyShadowedIsNoDependency() {
        Match rows = ALL.withSource(Prefix.parse("10.0.0.0/8"));
        Match columns = ALL.withSourcePorts(Span.of(53, 53));
        Match crossing = rows.withSourcePorts(Span.of(50, 60));
        Classifier<String> lower = Classifier.of(List.of(Entry.of(rows, "a"), Entry.of(columns, "b")));
        assertEquals(List.of(0), lower.dependencies(1).asList());
        Classifier<String> shadowed = Classifier.of(List.of(Entry.of(crossing, "c"))).over(lower);
        assertEquals(List.of(0), shadowed.dependencies(1).asList());
        assertEquals(List.of(0), shadowed.dependencies(2).asList());
    }

    @Test
    public void oneAddressLeftOverInIpv6KeepsAnEntry() {
        List<Entry<String>> entries = new ArrayList<>();
        Prefix last = Prefix.parse("2001:db8::1");
        for (Prefix prefix = last; prefix.length() > 0; prefix = prefix.parent()) {
            entries.add(Entry.of(Match.from(prefix.sibling()), "around"));
        }
        entries.add(Entry.of(Match.all(IpAddress.Version.INET6), "rest"));
        assertEquals(129, Classifier.of(entries).entries().size());
        entries.add(0, Entry.of(Match.from(last), "last"));
        assertEquals(entries.subList(0, 129), Classifier.of(entries).entries());
    }

    @Test
    public void entriesWithManyDependenciesComposeToTheDagOfARebuild() {
        Random random = new Random(1);
        Classifier<String> composed = wide(random).over(wide(random)).beside(wide(random), (a, b) -> a + " " + b);
        Classifier<String> rebuilt = Classifier.of(composed.entries());
        assertEquals(composed.entries(), rebuilt.entries());
        int most = 0;
        for (int i = 0; i < composed.entries().size(); i++) {
            assertEquals(rebuilt.dependencies(i), composed.dependencies(i));
            most = Math.max(most, composed.dependencies(i).length());
        }
        assertTrue("only " + most + " dependencies, so the index was never asked for them", most > 32);
    }

    @Test
    public void aSpanIsCutIntoTheFewestAlignedBlocks() {
        assertEquals(List.of(Span.ALL_PORTS), Span.ALL_PORTS.blocks());
        assertEquals(List.of(Span.of(3, 3), Span.of(4, 7), Span.of(8, 9), Span.of(10, 10)), Span.of(3, 10).blocks());
        assertEquals(30, Span.of(1, 65_534).blocks().size());
    }

    private static Classifier<String> wide(Random random) {
        List<Entry<String>> entries = new ArrayList<>();
        for (int length = 12; length >= 3; length--) {
            for (int i = 0; i < length * length / 10; i++) {
                int port = random.nextInt(60_000);
                entries.add(Entry.of(Match.from(Prefix.of(IpAddress.valueOf(random.nextInt())).ancestor(length))
                        .withSourcePorts(Span.of(port, port + random.nextInt(5000))), "e" + entries.size()));
            }
        }
        entries.add(Entry.of(ALL.withSourcePorts(Span.of(random.nextInt(20_000), 50_000)), "wide"));
        return Classifier.of(entries);
    }

    private static void check(int seed, Classifier<String> classifier, Function<int[], Optional<String>> meaning) {
        List<Entry<String>> entries = classifier.entries();
        Set<Entry<String>> winners = new HashSet<>();
        for (int[] packet : World.PACKETS) {
            assertEquals("seed " + seed, meaning.apply(packet), World.action(entries, packet));
            entries.stream().filter(entry -> World.matches(entry.match(), packet)).findFirst().ifPresent(winners::add);
        }
        assertEquals("entries that win a packet, seed " + seed, entries.size(), winners.size());
        for (int i = 0; i < entries.size(); i++) {
            assertEquals("seed " + seed, List.copyOf(World.dependencies(entries, i)),
                    classifier.dependencies(i).asList());
        }
    }
}
