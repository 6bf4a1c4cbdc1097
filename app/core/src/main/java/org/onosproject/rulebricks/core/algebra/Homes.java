package org.onosproject.rulebricks.core.algebra;

import java.util.BitSet;

/** Where in the band entries belong, if all that is known of them is their order. */
final class Homes {
    private Homes() {
    }

    /**
     * Spreads entries evenly between those whose slots descend as the list does. The others were moved in the list
     * without having to move in the band, and would mislead.
     *
     * @param kept each entry's slot, or {@link Slots#FREE}
     * @return for each entry, from 0 to 1
     */
    static double[] inOrder(int[] kept, int slots) {
        BitSet anchors = longestDescent(kept);
        anchors.set(kept.length);
        double[] homes = new double[kept.length + 1];
        int start = -1;
        double top = 1;
        for (int end = anchors.nextSetBit(0); end >= 0; end = anchors.nextSetBit(end + 1)) {
            double bottom = end == kept.length ? 0 : kept[end] / (double) slots;
            for (int position = start + 1; position <= end; position++) {
                homes[position] = top + (bottom - top) * (position - start) / (end - start);
            }
            start = end;
            top = bottom;
        }
        return homes;
    }

    /** Patience sorting: {@code ends[n]} is the position with the highest slot that ends a descent of n + 1. */
    private static BitSet longestDescent(int[] kept) {
        int[] ends = new int[kept.length];
        int[] before = new int[kept.length];
        int longest = 0;
        for (int position = 0; position < kept.length; position++) {
            if (kept[position] == Slots.FREE) {
                continue;
            }
            int low = 0;
            int high = longest;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (kept[ends[middle]] >= kept[position]) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            before[position] = low == 0 ? -1 : ends[low - 1];
            ends[low] = position;
            longest = Math.max(longest, low + 1);
        }
        BitSet descent = new BitSet();
        for (int position = longest == 0 ? -1 : ends[longest - 1]; position >= 0; position = before[position]) {
            descent.set(position);
        }
        return descent;
    }
}
