package org.onosproject.rulebricks.core.rules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.service.AccessEntry;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.wall.Brick;

/**
 * The inputs of a rule set in a world of 16 clients and 8 source ports, and a model of what they mean that knows
 * nothing of the algebra. Each client and port stands for a whole block, of which the inputs never name a part.
 */
final class Scene {
    static final String DENIED = "denied";
    static final String UNSERVED = "unserved";
    private static final int BITS = 4;
    private static final int PORT_BLOCKS = 8;
    private static final int PORT_BLOCK = 65_536 / PORT_BLOCKS;

    final List<AccessEntry> access = new ArrayList<>();
    final List<Hold> holds = new ArrayList<>();
    final List<Prefix> measured = new ArrayList<>();
    final List<Packet> packets = new ArrayList<>();
    private final Map<Prefix, Brick> table = new HashMap<>();
    private final Random random;
    private final Prefix root;
    private final boolean ports;

    Scene(Random random, boolean ports) {
        this.random = random;
        this.ports = ports;
        root = Prefix.all(random.nextBoolean() ? IpAddress.Version.INET : IpAddress.Version.INET6);
        for (int client = 0; client < 1 << BITS; client++) {
            for (int block = 0; block < PORT_BLOCKS; block++) {
                packets.add(new Packet(prefix(client, BITS).address(), block * PORT_BLOCK + client));
            }
        }
        if (random.nextInt(4) > 0) {
            table.put(root, Brick.of(root, replica()));
        }
        change(random.nextInt(30));
    }

    /** Adds, replaces or takes away some rules of the table, access entries, holds and measured prefixes. */
    void change(int edits) {
        for (int i = 0; i < edits; i++) {
            Prefix prefix = prefix(random.nextInt(1 << BITS), Math.min(BITS, random.nextInt(BITS + 3)));
            switch (random.nextInt(7)) {
                case 0:
                case 1:
                    edit(access, accessEntry(prefix));
                    break;
                case 2:
                    holds.removeIf(hold -> hold.prefix().equals(prefix));
                    edit(holds, Hold.of(prefix, replica(), random.nextBoolean()));
                    break;
                case 3:
                    edit(measured, prefix);
                    break;
                case 4:
                    table.remove(prefix);
                    break;
                default:
                    table.put(prefix, Brick.of(prefix, replica()));
            }
        }
    }

    RuleSet build(RuleSet previous) {
        return RuleSet.build(access, Table.of(table.values()), holds, measured, previous);
    }

    boolean denies(Packet packet) {
        return access.stream()
                .filter(e -> e.clients().contains(packet.host) && e.firstPort() <= packet.port
                        && packet.port <= e.lastPort())
                .findFirst().map(entry -> entry.action() == AccessEntry.Action.DENY).orElse(false);
    }

    /** What the inputs say should become of a packet, in the words of {@link #treatment}. */
    String meaning(Packet packet) {
        if (denies(packet)) {
            return DENIED;
        }
        return longest(holds, Hold::prefix, packet).map(hold -> hold.replica() + (hold.leased() ? " leased" : ""))
                .or(() -> longest(new ArrayList<>(table.values()), Brick::prefix, packet).map(Brick::replica))
                .orElse(UNSERVED);
    }

    static String treatment(Rule rule) {
        return rule.replica().map(replica -> replica + (rule.leased() ? " leased" : "")).orElse(DENIED);
    }

    static <T> Optional<T> longest(List<T> items, Function<T, Prefix> prefix, Packet packet) {
        return items.stream().filter(item -> prefix.apply(item).contains(packet.host))
                .max(Comparator.comparingInt(item -> prefix.apply(item).length()));
    }

    private AccessEntry accessEntry(Prefix clients) {
        AccessEntry.Action action = random.nextBoolean() ? AccessEntry.Action.ALLOW : AccessEntry.Action.DENY;
        if (!ports || random.nextInt(3) == 0) {
            return AccessEntry.of(action, clients);
        }
        int first = random.nextInt(PORT_BLOCKS);
        int end = first + 1 + random.nextInt(PORT_BLOCKS - first);
        Prefix wider = clients.ancestor(random.nextInt(clients.length() + 1));
        return AccessEntry.of(action, wider, first * PORT_BLOCK, end * PORT_BLOCK - 1);
    }

    private <T> void edit(List<T> list, T item) {
        if (random.nextInt(8) < list.size()) {
            list.remove(random.nextInt(list.size()));
        } else {
            list.add(random.nextInt(list.size() + 1), item);
        }
    }

    private String replica() {
        return "r" + (1 + random.nextInt(5));
    }

    private Prefix prefix(int client, int length) {
        Prefix prefix = root;
        for (int bit = 0; bit < length; bit++) {
            prefix = prefix.child((client >> (BITS - 1 - bit)) & 1);
        }
        return prefix;
    }

    /** A client and a source port. */
    static final class Packet {
        final IpAddress client;
        final Prefix host;
        final int port;

        Packet(IpAddress client, int port) {
            this.client = client;
            this.host = Prefix.of(client);
            this.port = port;
        }

        @Override
        public String toString() {
            return client + " port " + port;
        }
    }
}
