package org.onosproject.rulebricks.core.policy.weighted;

import org.onosproject.rulebricks.core.net.Prefix;

/**
 * A node of the address tree, which grows as it is searched. A block is marked if a brick will lie on it: a rule,
 * which names the replica that serves it, or a backup. A mark holds for all beneath it up to the next marks, and
 * that area is its region.
 */
final class Block {
    static final int NOBODY = -1;

    private final Prefix prefix;
    private final Block parent;
    private final Load load;
    private final boolean even;
    private final double share;
    private Block low;
    private Block high;
    private double free;
    private int owner = NOBODY;
    private int backup = NOBODY;
    private int secondBackup = NOBODY;

    private Block(Prefix prefix, Block parent, Load load) {
        this.prefix = prefix;
        this.parent = parent;
        this.load = load;
        boolean half = parent != null && parent.even;
        this.even = half || load.movable().isEvenIn(prefix);
        this.share = half ? parent.share / 2 : load.share(prefix);
        this.free = share;
    }

    static Block root(Load load) {
        return new Block(load.movable().requests().firstKey().ancestor(0), null, load);
    }

    Prefix prefix() {
        return prefix;
    }

    /** The share of the load in this block, less that of the marked blocks beneath it. */
    double free() {
        return free;
    }

    int owner() {
        return owner;
    }

    int backup() {
        return backup;
    }

    int secondBackup() {
        return secondBackup;
    }

    boolean isRule() {
        return owner != NOBODY;
    }

    boolean isMarked() {
        return owner != NOBODY || backup != NOBODY;
    }

    void setOwner(int replica) {
        boolean marked = isMarked();
        owner = replica;
        refreshAbove(marked);
    }

    void setBackup(int replica) {
        boolean marked = isMarked();
        backup = replica;
        refreshAbove(marked);
    }

    void setSecondBackup(int replica) {
        secondBackup = replica;
    }

    /** The nearest marked block that contains this one and is larger, or null at the root. */
    Block enclosing() {
        Block block = parent;
        while (block != null && !block.isMarked()) {
            block = block.parent;
        }
        return block;
    }

    /** The rule that serves this block: itself, or the nearest above. */
    Block rule() {
        Block block = this;
        while (!block.isRule()) {
            block = block.parent;
        }
        return block;
    }

    /** The block of any prefix. It is found sooner the nearer it is to this one. */
    Block find(Prefix other) {
        Block block = this;
        while (!block.prefix.contains(other)) {
            block = block.parent;
        }
        while (block.prefix.length() < other.length()) {
            block = block.child(other.bit(block.prefix.length()));
        }
        return block;
    }

    /** Offers the blocks of this region that could be nearest to a wanted share, starting with the whole. */
    void search(Nearest nearest) {
        if (free <= Targets.NOISE || !nearest.offer(this) || prefix.isHost()) {
            return;
        }
        if (even && free == share) {
            child(1).searchUnmarked(nearest);
        } else {
            // The emptier half first, so that large blocks stay whole.
            int first = child(0).free < child(1).free ? 0 : 1;
            child(first).searchUnmarked(nearest);
            child(1 - first).searchUnmarked(nearest);
        }
    }

    /** The smallest block that holds all of this one's free load, so that addresses without load are left alone. */
    Block tightened() {
        Block block = this;
        while (!block.even && !block.isMarked() && (block.child(0).share == 0 || block.child(1).share == 0)) {
            block = block.child(block.child(0).share == 0 ? 1 : 0);
        }
        return block;
    }

    private void searchUnmarked(Nearest nearest) {
        if (!isMarked()) {
            search(nearest);
        }
    }

    private Block child(int bit) {
        if (bit == 0 && low == null) {
            low = new Block(prefix.child(0), this, load);
        } else if (bit == 1 && high == null) {
            high = new Block(prefix.child(1), this, load);
        }
        return bit == 0 ? low : high;
    }

    /** Adds up afresh, so that marking and unmarking leave no rounding behind. */
    private void refreshAbove(boolean wasMarked) {
        if (wasMarked == isMarked()) {
            return;
        }
        for (Block block = parent; block != null; block = block.isMarked() ? null : block.parent) {
            block.free = block.passedUp(0) + block.passedUp(1);
        }
    }

    private double passedUp(int bit) {
        Block child = child(bit);
        return child.isMarked() ? 0 : child.free;
    }
}
