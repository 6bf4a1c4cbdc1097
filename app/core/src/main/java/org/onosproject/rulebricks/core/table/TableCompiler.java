package org.onosproject.rulebricks.core.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;

/**
 * Finds the fewest rules for an assignment of clients to replicas, by ORTC (Draves, King, Venkatachary and Zill).
 *
 * <p>Where ORTC keeps a set of replicas at each node of the address tree, this keeps what inheriting each of them
 * would save. A rule that is already installed costs a trifle less than a new one, so of all the smallest tables the
 * result is one that keeps the most installed rules. Clients with no replica stay without a rule.
 */
public final class TableCompiler {
    private static final long RULE = 1L << 32;
    private static final long NEW_RULE = RULE + 1;
    private static final int NOBODY = -1;
    private static final Node UNSERVED = new Node(null, null, null, new int[0], new long[0], false);

    private final List<Brick> pieces;
    private final Map<Prefix, String> installed = new HashMap<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final List<Brick> rules = new ArrayList<>();
    private int next;

    private TableCompiler(List<Brick> pieces, Table installed) {
        this.pieces = pieces;
        installed.rules().forEach(rule -> this.installed.put(rule.prefix(), rule.replica()));
    }

    /** The smallest table that sends each client to the top-most live replica over it. */
    public static Table compile(Wall wall, Set<String> live) {
        return compile(wall, live, Table.of(List.of()));
    }

    /** The smallest table that sends each client to the top-most live replica over it, with the fewest new rules. */
    public static Table compile(Wall wall, Set<String> live, Table installed) {
        return compile(WallIndex.of(wall).exposed(live::contains), installed);
    }

    /** The smallest table for disjoint, sorted pieces, with the fewest rules that are not yet installed. */
    public static Table compile(List<Brick> pieces, Table installed) {
        TableCompiler compiler = new TableCompiler(pieces, installed);
        while (compiler.next < pieces.size()) {
            compiler.emit(compiler.build(pieces.get(compiler.next).prefix().ancestor(0)), NOBODY);
        }
        return Table.of(compiler.rules);
    }

    private Node build(Prefix prefix) {
        if (next == pieces.size() || !prefix.contains(pieces.get(next).prefix())) {
            return UNSERVED;
        }
        if (pieces.get(next).prefix().length() == prefix.length()) {
            int replica = number(pieces.get(next++).replica());
            Node leaf = new Node(prefix, null, null, new int[] {replica}, new long[] {cost(prefix, replica)}, true);
            leaf.choice = replica;
            return leaf;
        }
        Node low = build(prefix.child(0));
        Node high = build(prefix.child(1));
        return low.served && high.served
                ? join(prefix, low, high) : new Node(prefix, low, high, UNSERVED.replicas, UNSERVED.savings, false);
    }

    private Node join(Prefix prefix, Node low, Node high) {
        int[] replicas = new int[low.replicas.length + high.replicas.length];
        long[] savings = new long[replicas.length];
        int count = 0;
        for (int i = 0, j = 0; i < low.replicas.length || j < high.replicas.length; count++) {
            int fromLow = i < low.replicas.length ? low.replicas[i] : Integer.MAX_VALUE;
            int fromHigh = j < high.replicas.length ? high.replicas[j] : Integer.MAX_VALUE;
            replicas[count] = Math.min(fromLow, fromHigh);
            savings[count] = (fromLow <= fromHigh ? low.savings[i++] : 0)
                    + (fromHigh <= fromLow ? high.savings[j++] : 0);
        }
        int choice = NOBODY;
        long gain = 0;
        for (int i = 0; i < count; i++) {
            // The first test spares most look-ups of the installed rule.
            if (savings[i] - RULE > gain && savings[i] - cost(prefix, replicas[i]) > gain) {
                choice = replicas[i];
                gain = savings[i] - cost(prefix, choice);
            }
        }
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (savings[i] > gain) {
                replicas[kept] = replicas[i];
                savings[kept++] = savings[i] - gain;
            }
        }
        Node node = new Node(prefix, low, high, Arrays.copyOf(replicas, kept), Arrays.copyOf(savings, kept), true);
        node.choice = choice;
        return node;
    }

    private void emit(Node node, int inherited) {
        int replica = inherited;
        if (node.choice != NOBODY && Arrays.binarySearch(node.replicas, inherited) < 0) {
            replica = node.choice;
            rules.add(Brick.of(node.prefix, names.get(replica)));
        }
        if (node.low != null) {
            emit(node.low, replica);
            emit(node.high, replica);
        }
    }

    private long cost(Prefix prefix, int replica) {
        return !installed.isEmpty() && names.get(replica).equals(installed.get(prefix)) ? RULE : NEW_RULE;
    }

    private int number(String replica) {
        return numbers.computeIfAbsent(replica, name -> {
            names.add(name);
            return names.size() - 1;
        });
    }

    private static final class Node {
        private final Prefix prefix;
        private final Node low;
        private final Node high;
        /** The replicas worth inheriting, sorted, and what each saves. */
        private final int[] replicas;
        private final long[] savings;
        /** Whether every client beneath has a replica. If not, no rule may lie here. */
        private final boolean served;
        /** The rule to lay here unless a replica worth inheriting is inherited. */
        private int choice = NOBODY;

        private Node(Prefix prefix, Node low, Node high, int[] replicas, long[] savings, boolean served) {
            this.prefix = prefix;
            this.low = low;
            this.high = high;
            this.replicas = replicas;
            this.savings = savings;
            this.served = served;
        }
    }
}
