package org.onosproject.rulebricks.core.policy.weighted;

/** A search for the two blocks whose free loads lie on either side of a wanted share. The first of equals wins. */
final class Nearest {
    private final double wanted;
    private Block below;
    private Block above;

    Nearest(double wanted) {
        this.wanted = wanted;
    }

    /** Takes note of a block, and says whether smaller ones within it are worth seeing. */
    boolean offer(Block block) {
        if (block.free() <= wanted + Targets.NOISE) {
            if (below == null || block.free() > below.free() + Targets.NOISE) {
                below = block;
            }
            return false;
        }
        if (above == null || block.free() < above.free() - Targets.NOISE) {
            above = block;
        }
        return true;
    }

    /** The heaviest block of at most the wanted share, or null. */
    Block below() {
        return below == null ? null : below.tightened();
    }

    /** The nearer of the two that lie within bounds around the wanted share, or null. */
    Block within(double least, double most) {
        boolean belowFits = below != null && below.free() >= least;
        boolean aboveFits = above != null && above.free() <= most;
        if (belowFits && (!aboveFits || wanted - below.free() <= above.free() - wanted)) {
            return below();
        }
        return aboveFits ? above() : null;
    }

    /** The lightest block of more than the wanted share, or null. */
    Block above() {
        return above == null ? null : above.tightened();
    }
}
