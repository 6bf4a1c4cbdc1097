package org.onosproject.rulebricks.core.policy.weighted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.table.TableCompiler;
import org.onosproject.rulebricks.core.wall.Brick;

/** Who serves whom while all replicas live: nested rules under one match-all rule, being worked on. */
final class Layout {
    private final Targets targets;
    private final Load load;
    private final Block root;
    private final List<Set<Block>> rules = new ArrayList<>();
    private final double[] loads;
    private int size;

    /** One replica serves all. */
    Layout(Targets targets, Load load, int replica) {
        this.targets = targets;
        this.load = load;
        this.root = Block.root(load);
        this.loads = new double[targets.count() + 1];
        for (int i = 0; i < loads.length; i++) {
            rules.add(new LinkedHashSet<>());
        }
        for (int i = 0; i < targets.count(); i++) {
            loads[i] = load.fixed(targets.name(i));
        }
        loads[replica] += root.free();
        mark(root, replica);
    }

    /** The layout of a table that serves every client. */
    static Layout of(Table table, Targets targets, Load load) {
        // Without a match-all rule the outermost rules tile the whole space, so the first can be widened to one.
        Layout layout = new Layout(targets, load, targets.number(table.rules().get(0).replica()));
        Block block = layout.root;
        for (Brick rule : table.rules().subList(1, table.rules().size())) {
            block = block.find(rule.prefix());
            layout.give(block, targets.number(rule.replica()));
        }
        return layout;
    }

    Targets targets() {
        return targets;
    }

    Load load() {
        return load;
    }

    Block root() {
        return root;
    }

    /** The number of rules, which compiling may lower. */
    int size() {
        return size;
    }

    double loadOf(int replica) {
        return loads[replica];
    }

    Set<Block> rulesOf(int replica) {
        return rules.get(replica);
    }

    /** All the rules, by prefix. */
    List<Block> rules() {
        List<Block> all = new ArrayList<>(size);
        rules.forEach(all::addAll);
        all.sort(Comparator.comparing(Block::prefix));
        return all;
    }

    /** The largest distance of a load from its target, as a fraction of the target. */
    double error() {
        double error = 0;
        for (int i = 0; i < targets.count(); i++) {
            error = Math.max(error, Math.abs(loads[i] / targets.share(i) - 1));
        }
        return error;
    }

    boolean isBalanced() {
        for (int i = 0; i < loads.length; i++) {
            if (targets.violation(i, loads[i]) > Targets.NOISE) {
                return false;
            }
        }
        return true;
    }

    /** Gives a replica the free part of a block. The rules within the block stay. */
    void give(Block block, int replica) {
        loads[block.rule().owner()] -= block.free();
        loads[replica] += block.free();
        unmark(block);
        if (block == root || block.rule().owner() != replica) {
            mark(block, replica);
        }
    }

    /** Gives a replica a prefix whose clients all have one replica now. */
    void give(Prefix prefix, int replica) {
        give(root.find(prefix), replica);
    }

    /** Removes the lightest rules, whose clients go to the rules around them. */
    void dropLightest(int count) {
        PriorityQueue<Map.Entry<Double, Block>> lightest = new PriorityQueue<>(
                Map.Entry.<Double, Block>comparingByKey().thenComparing(entry -> entry.getValue().prefix()));
        rules().stream().filter(rule -> rule != root).forEach(rule -> lightest.add(Map.entry(rule.free(), rule)));
        for (int goal = size - count; size > goal && !lightest.isEmpty();) {
            Map.Entry<Double, Block> entry = lightest.remove();
            Block rule = entry.getValue();
            if (rule.free() > entry.getKey()) {
                lightest.add(Map.entry(rule.free(), rule));
            } else {
                give(rule, rule.enclosing().owner());
            }
        }
    }

    /** The smallest table for this layout, in which every rule must belong to a replica that is due a share. */
    Table compile(Table installed) {
        List<Brick> bricks = new ArrayList<>(size);
        rules().forEach(rule -> bricks.add(Brick.of(rule.prefix(), targets.name(rule.owner()))));
        return TableCompiler.compile(Table.of(bricks).pieces(), installed);
    }

    private void mark(Block block, int replica) {
        block.setOwner(replica);
        rules.get(replica).add(block);
        size++;
    }

    private void unmark(Block block) {
        if (block.isRule()) {
            rules.get(block.owner()).remove(block);
            block.setOwner(Block.NOBODY);
            size--;
        }
    }
}
