package org.onosproject.rulebricks.core.policy.weighted;

import com.google.common.collect.Multimap;
import com.google.common.collect.MultimapBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Looks after the clients whose replica and first backup both fail. They fall to whichever brick happens to lie
 * beneath, and get a brick of their own only if that would overload its replica. It costs no rule, since it has the
 * prefix of the brick above it.
 */
final class SecondBackups {
    /** The most that a survivor of two failures should carry. The promise is 1.2. */
    private static final double AIM = 1.15;
    /** A block that cannot take a survivor past this, by a rough and quick bound, is not looked at more closely. */
    private static final double SAFE = 1.195;
    private static final int CANDIDATES = 32;

    private final Layout layout;
    private final Targets targets;
    private final List<Bequest> bequests;
    private final DeepBackups deep;
    private final double[] peaks;
    /** By the two that fail and the survivor: what it gets as a second backup. */
    private final Map<Long, Double> added = new HashMap<>();

    private SecondBackups(Backups backups) {
        this.layout = backups.layout();
        this.targets = layout.targets();
        this.bequests = backups.bequests();
        this.deep = backups.deep();
        this.peaks = bequests.stream().mapToDouble(Bequest::peak).toArray();
    }

    /** Marks the second backups that are needed. */
    static void lay(Backups backups) {
        // Of three replicas, two failures leave no choice.
        if (backups.bequests().size() > 3) {
            // A block's second backup also lies beneath the blocks within it, so it must be settled before theirs.
            Multimap<Integer, Block> byLength = MultimapBuilder.treeKeys().arrayListValues().build();
            backups.bequests().forEach(bequest ->
                    bequest.blocks().forEach(block -> byLength.put(block.prefix().length(), block)));
            byLength.values().forEach(new SecondBackups(backups)::settle);
        }
    }

    private void settle(Block block) {
        int replica = block.rule().owner();
        int beneath = beneath(block, replica);
        if (bound(replica, block.backup(), beneath) <= SAFE) {
            return;
        }
        int best = beneath;
        double bestLoad = load(block, replica, best);
        boolean few = targets.count() <= CANDIDATES;
        boolean overloaded = bestLoad > AIM && block.free() > Targets.NOISE;
        for (int i = 0; overloaded && i < Math.min(CANDIDATES, targets.count()) && (few || bestLoad > AIM); i++) {
            int survivor = targets.peer(replica, 1 + block.backup(), i);
            if (survivor != replica && survivor != block.backup()) {
                double load = load(block, replica, survivor);
                if (load < bestLoad - Targets.NOISE) {
                    best = survivor;
                    bestLoad = load;
                }
            }
        }
        block.setSecondBackup(best == beneath ? Block.NOBODY : best);
        added.merge(key(replica, block.backup(), best), block.free(), Double::sum);
    }

    /** The third replica over a block, in the order in which {@link WallBuilder} lays the bricks. */
    private int beneath(Block block, int replica) {
        for (Block outer = block; outer != null; outer = outer.enclosing()) {
            for (int next : new int[] {outer.rule().owner(), outer.backup(), outer.secondBackup()}) {
                if (next != Block.NOBODY && next != replica && next != block.backup()) {
                    return next;
                }
            }
            for (int next : deep.of(outer)) {
                if (next != replica && next != block.backup()) {
                    return next;
                }
            }
        }
        return IntStream.range(0, 3).filter(next -> next != replica && next != block.backup()).min().orElseThrow();
    }

    /** The most that {@link #load} could be, if the survivor got all that the two leave to each other. */
    private double bound(int one, int other, int survivor) {
        double mutual = peaks[one] * targets.share(other) + peaks[other] * targets.share(one);
        return ((layout.loadOf(survivor) + mutual) / targets.share(survivor) + peaks[one] + peaks[other])
                * (1 - targets.share(one) - targets.share(other));
    }

    /** A survivor's load over its fair share, if it took a block whose replica and backup have failed. */
    private double load(Block block, int replica, int survivor) {
        int backup = block.backup();
        double load = layout.loadOf(survivor) + bequests.get(replica).inherited(survivor)
                + bequests.get(backup).inherited(survivor) + added.getOrDefault(key(replica, backup, survivor), 0.0);
        return (load + block.free()) * (1 - targets.share(replica) - targets.share(backup)) / targets.share(survivor);
    }

    private long key(int one, int other, int survivor) {
        return ((long) Math.min(one, other) * targets.count() + Math.max(one, other)) * targets.count() + survivor;
    }
}
