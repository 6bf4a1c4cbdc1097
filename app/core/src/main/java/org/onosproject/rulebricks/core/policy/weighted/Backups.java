package org.onosproject.rulebricks.core.policy.weighted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.onosproject.rulebricks.core.table.Succession;

/**
 * The first backups of every replica in a layout. A failure adds at most the cost of its {@link Bequest} to the
 * table, so the table fits after any two failures if the two dearest bequests do.
 */
final class Backups {
    /** The most that a survivor should carry. It is under the promised 1.05 to leave room for a second failure. */
    private static final double AIM = 1.04;
    /** The promise itself, which is the first thing to settle for when rules are short. */
    private static final double PROMISE = 1.05 - 1e-9;
    private static final double WIDENING = 1.3;
    /** Backups that were carried over are laid afresh once they cost this many times what fresh ones do. */
    private static final double MAX_WASTE = 1.5;

    private final Layout layout;
    private final DeepBackups deep;
    private final List<Bequest> bequests = new ArrayList<>();

    /** Lays the backups, whatever they cost, and keeps those of the wall in force where they still suit. */
    Backups(Layout layout, List<Succession> previous) {
        this.layout = layout;
        this.deep = new DeepBackups(layout);
        Targets targets = layout.targets();
        if (targets.count() == 1) {
            return;
        }
        for (int replica = 0; replica < targets.count(); replica++) {
            bequests.add(new Bequest(layout, replica));
        }
        Block block = layout.root();
        for (Succession succession : previous) {
            int replica = targets.number(succession.replica());
            int backup = succession.backup().map(targets::number).orElse(targets.count());
            block = block.find(succession.prefix());
            if (backup < targets.count() && block.rule().owner() == replica) {
                bequests.get(replica).keep(block, backup);
            }
        }
        bequests.forEach(Backups::spread);
    }

    /** The most rules that any two failures add. */
    int cost() {
        return dearestFirst().stream().limit(2).mapToInt(Bequest::cost).sum();
    }

    /** Lets survivors carry more until any two failures add at most so many rules. */
    void fit(int spare) {
        List<Bequest> dearest = dearestFirst();
        int second = 0;
        for (int i = 1; i < dearest.size(); i++) {
            second = Math.max(second, squeeze(dearest.get(i), spare / 2));
        }
        if (!dearest.isEmpty()) {
            squeeze(dearest.get(0), spare - second);
        }
    }

    /** One for each replica by number, or none if there is only one replica. */
    List<Bequest> bequests() {
        return bequests;
    }

    DeepBackups deep() {
        return deep;
    }

    Layout layout() {
        return layout;
    }

    private List<Bequest> dearestFirst() {
        List<Bequest> sorted = new ArrayList<>(bequests);
        sorted.sort(Comparator.comparingInt(bequest -> -bequest.cost()));
        return sorted;
    }

    private static void spread(Bequest bequest) {
        int kept = bequest.cost();
        bequest.spread(AIM, Integer.MAX_VALUE);
        if (kept > 0 && bequest.cost() > kept) {
            List<Block> blocks = bequest.blocks();
            int[] backups = blocks.stream().mapToInt(Block::backup).toArray();
            int mended = bequest.cost();
            bequest.clear();
            bequest.spread(AIM, Integer.MAX_VALUE);
            if (mended <= MAX_WASTE * bequest.cost() + 2) {
                bequest.restore(blocks, backups);
                bequest.spread(AIM, Integer.MAX_VALUE);
            }
        }
    }

    private static int squeeze(Bequest bequest, int maxCost) {
        boolean fits = bequest.cost() <= maxCost;
        for (double load = AIM; !fits; load = load < PROMISE ? PROMISE : 1 + (load - 1) * WIDENING) {
            bequest.clear();
            fits = bequest.spread(load, maxCost);
        }
        return bequest.cost();
    }
}
