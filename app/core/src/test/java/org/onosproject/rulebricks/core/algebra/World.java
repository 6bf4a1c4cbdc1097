package org.onosproject.rulebricks.core.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.onosproject.rulebricks.core.net.Prefix;

/** A header space small enough to try every packet: 4 sources, 2 destinations, 2 protocols and 4 and 3 ports. */
final class World {
    private static final Prefix SOURCES = Prefix.parse("198.18.0.0/30");
    private static final Prefix DESTINATIONS = Prefix.parse("10.0.0.0/31");
    private static final int[] SIZES = {4, 2, 2, 4, 3};

    static final List<int[]> PACKETS = packets();

    private World() {
    }

    static List<Entry<String>> entries(Random random, int count, String name) {
        List<Entry<String>> entries = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            entries.add(Entry.of(match(random), name + i));
        }
        return entries;
    }

    static Match match(Random random) {
        return Match.of(part(SOURCES, random), part(DESTINATIONS, random), span(SIZES[2], random),
                span(SIZES[3], random), span(SIZES[4], random));
    }

    static boolean matches(Match match, int[] packet) {
        return match.source().contains(source(packet[0])) && match.destination().contains(destination(packet[1]))
                && within(match.protocols(), packet[2]) && within(match.sourcePorts(), packet[3])
                && within(match.destinationPorts(), packet[4]);
    }

    static Prefix source(int value) {
        return SOURCES.child(value / 2).child(value % 2);
    }

    static Prefix destination(int value) {
        return DESTINATIONS.child(value);
    }

    static <A> Optional<A> action(List<Entry<A>> entries, int[] packet) {
        return entries.stream().filter(entry -> matches(entry.match(), packet)).findFirst().map(Entry::action);
    }

    /** The paper's definition, packet by packet: the earlier entries that win a packet which this one matches. */
    static <A> Set<Integer> dependencies(List<Entry<A>> entries, int position) {
        Set<Integer> winners = new TreeSet<>();
        for (int[] packet : PACKETS) {
            if (matches(entries.get(position).match(), packet)) {
                int winner = 0;
                while (!matches(entries.get(winner).match(), packet)) {
                    winner++;
                }
                winners.add(winner);
            }
        }
        winners.remove(position);
        return winners;
    }

    private static boolean within(Span span, int value) {
        return span.first() <= value && value <= span.last();
    }

    private static Prefix part(Prefix whole, Random random) {
        return whole.isHost() || random.nextBoolean() ? whole : part(whole.child(random.nextInt(2)), random);
    }

    private static Span span(int size, Random random) {
        int first = random.nextInt(size);
        return random.nextInt(5) < 3 ? Span.of(0, size - 1) : Span.of(first, first + random.nextInt(size - first));
    }

    private static List<int[]> packets() {
        List<int[]> packets = new ArrayList<>();
        for (int number = 0; number < 4 * 2 * 2 * 4 * 3; number++) {
            int[] packet = new int[SIZES.length];
            int rest = number;
            for (int field = 0; field < SIZES.length; field++) {
                packet[field] = rest % SIZES[field];
                rest /= SIZES[field];
            }
            packets.add(packet);
        }
        return packets;
    }
}
