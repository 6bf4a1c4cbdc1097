package org.onosproject.rulebricks.core.wall;

import static java.util.stream.Collectors.toList;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.onosproject.rulebricks.core.net.Prefix;

/** Walls for tests, and what a wall means, worked out on numbers and without the code under test. */
public final class Walls {
    private Walls() {
    }

    /** Bricks written as in the paper, top first: {@code "00*black"} is the lowest quarter of IPv4. */
    public static Wall of(String bricks) {
        return Wall.of(Arrays.stream(bricks.split(" ")).map(Walls::brick).collect(toList()));
    }

    public static Brick brick(String text) {
        String[] parts = text.split("\\*");
        return Brick.of(prefix(parts[0]), parts[1]);
    }

    public static Prefix prefix(String bits) {
        Prefix prefix = Prefix.parse("0.0.0.0/0");
        for (char bit : bits.toCharArray()) {
            prefix = prefix.child(bit - '0');
        }
        return prefix;
    }

    /** A brick of one of r1, r2 and so on, up to some levels beneath a prefix. */
    public static Brick randomBrick(Random random, Prefix within, int levels, int replicas) {
        Prefix prefix = within;
        for (int left = random.nextInt(levels + 1); left > 0; left--) {
            prefix = prefix.child(random.nextInt(2));
        }
        return Brick.of(prefix, "r" + (1 + random.nextInt(replicas)));
    }

    public static Wall random(Random random, Prefix within, int levels, int replicas, int bricks) {
        return Wall.of(Stream.generate(() -> randomBrick(random, within, levels, replicas)).limit(bricks)
                .collect(toList()));
    }

    /** One address from each stretch in which no brick of these walls starts or ends. */
    public static Set<BigInteger> probes(Wall... walls) {
        Set<BigInteger> probes = new TreeSet<>(List.of(BigInteger.ZERO));
        for (Wall wall : walls) {
            for (Brick brick : wall.bricks()) {
                probes.add(first(brick.prefix()));
                probes.add(end(brick.prefix()).mod(BigInteger.ONE.shiftLeft(brick.prefix().width())));
            }
        }
        return probes;
    }

    /** The distinct replicas over each address, top first. */
    public static List<List<String>> orders(Wall wall, Set<BigInteger> addresses) {
        List<BigInteger> firsts = wall.bricks().stream().map(brick -> first(brick.prefix())).collect(toList());
        List<BigInteger> ends = wall.bricks().stream().map(brick -> end(brick.prefix())).collect(toList());
        List<List<String>> orders = new ArrayList<>();
        for (BigInteger address : addresses) {
            List<String> order = new ArrayList<>();
            for (int i = 0; i < firsts.size(); i++) {
                String replica = wall.bricks().get(i).replica();
                if (firsts.get(i).compareTo(address) <= 0 && address.compareTo(ends.get(i)) < 0
                        && !order.contains(replica)) {
                    order.add(replica);
                }
            }
            orders.add(order);
        }
        return orders;
    }

    public static boolean samePlan(Wall one, Wall other) {
        Set<BigInteger> probes = probes(one, other);
        return orders(one, probes).equals(orders(other, probes));
    }

    public static boolean holds(Prefix prefix, BigInteger address) {
        return first(prefix).compareTo(address) <= 0 && address.compareTo(end(prefix)) < 0;
    }

    public static BigInteger first(Prefix prefix) {
        return new BigInteger(1, prefix.address().toOctets());
    }

    private static BigInteger end(Prefix prefix) {
        return first(prefix).add(BigInteger.ONE.shiftLeft(prefix.width() - prefix.length()));
    }
}
