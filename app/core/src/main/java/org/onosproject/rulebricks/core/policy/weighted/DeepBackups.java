package org.onosproject.rulebricks.core.policy.weighted;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.List;

/**
 * The replicas that lie beneath a rule's backups, over its whole prefix, for when many fail at once. Without them all
 * that falls through would land on the few replicas of the outermost rules, which in a large service is many times
 * their share. They cost no rule.
 *
 * <p>A rule has one from 12 replicas on and another for each eightfold, less one for each halving of its load.
 */
final class DeepBackups {
    private final ListMultimap<Block, Integer> backups = ArrayListMultimap.create();

    /** Chooses them for a layout whose rules have not yet been cut for their first backups. */
    DeepBackups(Layout layout) {
        Targets targets = layout.targets();
        int most = Math.getExponent(targets.count() / 1.5) / 3;
        for (Block rule : layout.rules()) {
            int halvings = -Math.getExponent(Math.min(1, 2 * rule.free() * targets.count()));
            for (int i = 0; backups.get(rule).size() < most - halvings; i++) {
                int replica = targets.peer(rule.owner(), -1 - halvings, i);
                if (replica != rule.owner()) {
                    backups.put(rule, replica);
                }
            }
        }
    }

    /** Top first. A block that is not a rule has none. */
    List<Integer> of(Block block) {
        return block.isRule() ? backups.get(block) : List.of();
    }
}
