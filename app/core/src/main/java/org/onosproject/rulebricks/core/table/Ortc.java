package org.onosproject.rulebricks.core.table;

import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.wall.Brick;

/**
 * Optimal routing table construction (Draves, King, Venkatachary and Zill).
 *
 * <p>Where the paper keeps a set of replicas at each node of the address tree, this keeps what inheriting each of them
 * would save. A rule that is already installed costs a trifle less than a new one, so of all the smallest tables the
 * result is one that keeps the most installed rules.
 *
 * <p>Threads may share an instance and its trees, once a tree has been emitted and if every replica was named at the
 * start.
 */
final class Ortc {
    private static final long RULE = 1L << 32;
    private static final long NEW_RULE = RULE + 1;
    private static final int NOBODY = -1;
    private static final Node UNSERVED = new Node(null, null, null, new int[0], new long[0], NOBODY);

    private final Map<Prefix, String> installed = new HashMap<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();

    Ortc(Table installed, Collection<String> replicas) {
        installed.rules().forEach(rule -> this.installed.put(rule.prefix(), rule.replica()));
        replicas.forEach(this::number);
    }

    /** The tree over disjoint, sorted pieces that all lie in a prefix. */
    Node build(Prefix prefix, List<Brick> pieces) {
        return build(prefix, Iterators.peekingIterator(pieces.iterator()));
    }

    /** A tree with some of its pieces, sorted, cut up anew. It shares all other branches with the original. */
    Node rebuild(Node tree, List<Brick> changed, Function<Prefix, List<Brick>> pieces) {
        return rebuild(tree, Iterators.peekingIterator(changed.iterator()), pieces);
    }

    /** Adds a tree's rules to a list, in the order of their prefixes. The list must not be changed afterwards. */
    void emit(Node tree, List<Brick> rules) {
        emit(tree, NOBODY, rules, true);
    }

    /** The rules of a tree that was rebuilt from an emitted one. Those of the shared branches are just copied. */
    List<Brick> emitAgain(Node tree) {
        List<Brick> rules = new ArrayList<>();
        emit(tree, NOBODY, rules, false);
        return rules;
    }

    private Node build(Prefix prefix, PeekingIterator<Brick> pieces) {
        if (!pieces.hasNext() || !prefix.contains(pieces.peek().prefix())) {
            return UNSERVED;
        }
        if (pieces.peek().prefix().length() == prefix.length()) {
            int replica = number(pieces.next().replica());
            return new Node(prefix, null, null, new int[] {replica}, new long[] {cost(prefix, replica)}, replica);
        }
        return join(prefix, build(prefix.child(0), pieces), build(prefix.child(1), pieces));
    }

    private Node rebuild(Node node, PeekingIterator<Brick> changed, Function<Prefix, List<Brick>> pieces) {
        if (node == UNSERVED || !changed.hasNext() || !node.prefix.contains(changed.peek().prefix())) {
            return node;
        }
        return node.low == null ? build(node.prefix, pieces.apply(changed.next().prefix()))
                : join(node.prefix, rebuild(node.low, changed, pieces), rebuild(node.high, changed, pieces));
    }

    private Node join(Prefix prefix, Node low, Node high) {
        if (low.replicas.length == 0 || high.replicas.length == 0) {
            return new Node(prefix, low, high, UNSERVED.replicas, UNSERVED.savings, NOBODY);
        }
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
        return new Node(prefix, low, high, Arrays.copyOf(replicas, kept), Arrays.copyOf(savings, kept), choice);
    }

    private void emit(Node node, int inherited, List<Brick> rules, boolean remember) {
        if (node.emitted != null && node.inherited == inherited) {
            rules.addAll(node.emitted.subList(node.from, node.to));
            return;
        }
        int from = rules.size();
        int replica = inherited;
        if (node.choice != NOBODY && Arrays.binarySearch(node.replicas, inherited) < 0) {
            replica = node.choice;
            rules.add(Brick.of(node.prefix, names.get(replica)));
        }
        if (node.low != null) {
            emit(node.low, replica, rules, remember);
            emit(node.high, replica, rules, remember);
            if (remember) {
                node.inherited = inherited;
                node.emitted = rules;
                node.from = from;
                node.to = rules.size();
            }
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

    /** A prefix, with the cheapest ways to serve it. */
    static final class Node {
        private final Prefix prefix;
        private final Node low;
        private final Node high;
        /** The replicas worth inheriting, sorted. None if a client beneath has no replica: no rule may lie here. */
        private final int[] replicas;
        private final long[] savings;
        /** The rule to lay here unless a replica worth inheriting is inherited. */
        private final int choice;
        // What the node inherited when it was emitted, and where its rules went.
        private int inherited;
        private List<Brick> emitted;
        private int from;
        private int to;

        private Node(Prefix prefix, Node low, Node high, int[] replicas, long[] savings, int choice) {
            this.prefix = prefix;
            this.low = low;
            this.high = high;
            this.replicas = replicas;
            this.savings = savings;
            this.choice = choice;
        }
    }
}
