package org.onosproject.rulebricks.core.policy.weighted;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.wall.Brick;

/**
 * Turns a layout into bricks. The longest rule lies on top with its backups directly beneath it, then the next rule
 * with its backups, and at the bottom a floor of match-all bricks that makes the wall total.
 *
 * <p>No brick beneath a rule's own backups is smaller than the rule. So however many replicas fail, the table needs no
 * prefixes but those of the rules and of the failed replicas' cuts.
 */
final class WallBuilder {
    private static final Comparator<Block> LONGEST_FIRST =
            Comparator.<Block>comparingInt(block -> -block.prefix().length()).thenComparing(Block::prefix);

    private WallBuilder() {
    }

    /**
     * The bricks, top first.
     *
     * @param serving all the replicas that may serve; those of weight 0 do so only when no other lives
     */
    static List<Brick> build(Backups backups, Set<String> serving) {
        Layout layout = backups.layout();
        Targets targets = layout.targets();
        SecondBackups.lay(backups);
        List<Block> rules = layout.rules();
        rules.sort(LONGEST_FIRST);
        Map<Block, List<Brick>> piles = new HashMap<>();
        rules.forEach(rule -> piles.put(rule, Lists.newArrayList(Brick.of(rule.prefix(), targets.name(rule.owner())))));
        // Replica by replica, whose blocks lie together in memory. In a large service that is the faster order.
        backups.bequests().forEach(bequest -> pileBackups(bequest, targets, piles));
        List<Brick> bricks = new ArrayList<>();
        for (Block rule : rules) {
            for (int deep : backups.deep().of(rule)) {
                if (deep != rule.backup() && deep != rule.secondBackup()) {
                    piles.get(rule).add(Brick.of(rule.prefix(), targets.name(deep)));
                }
            }
            bricks.addAll(piles.get(rule));
        }
        Prefix all = layout.root().prefix();
        Set<String> floor = new LinkedHashSet<>();
        IntStream.range(0, targets.count()).mapToObj(targets::name).forEachOrdered(floor::add);
        serving.stream().sorted().forEachOrdered(floor::add);
        piles.get(layout.root()).stream().filter(brick -> brick.prefix().equals(all))
                .map(Brick::replica).forEach(floor::remove);
        floor.forEach(replica -> bricks.add(Brick.of(all, replica)));
        return bricks;
    }

    /** Lays one replica's first and second backups beneath its rules. */
    private static void pileBackups(Bequest bequest, Targets targets, Map<Block, List<Brick>> piles) {
        List<Block> blocks = bequest.blocks();
        blocks.sort(LONGEST_FIRST);
        for (Block block : blocks) {
            List<Brick> pile = piles.get(block.rule());
            pile.add(Brick.of(block.prefix(), targets.name(block.backup())));
            if (block.secondBackup() != Block.NOBODY) {
                pile.add(Brick.of(block.prefix(), targets.name(block.secondBackup())));
            }
        }
    }
}
