package org.onosproject.rulebricks.core.algebra;

import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.onosproject.rulebricks.core.net.Prefix;

/** Finds the matches of a list that overlap a given one. It narrows by source, since that is what bricks differ in. */
final class MatchIndex {
    /** Sorted by source, so that a prefix comes directly before all that it contains. */
    private final Match[] sorted;
    private final int[] positions;
    /** For each, the nearest earlier one whose source contains its own, or -1. */
    private final int[] enclosing;

    MatchIndex(List<Match> matches) {
        Integer[] order = new Integer[matches.size()];
        Arrays.setAll(order, i -> i);
        Match[] given = matches.toArray(new Match[0]);
        Arrays.sort(order, Comparator.comparing(i -> given[i].source()));
        sorted = new Match[order.length];
        positions = new int[order.length];
        enclosing = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            positions[i] = order[i];
            sorted[i] = given[order[i]];
            enclosing[i] = nearestAround(sorted[i].source(), i - 1);
        }
    }

    /** The positions, ascending and less than {@code end}, of the matches that overlap the box. */
    int[] overlapping(Match box, int end) {
        ImmutableIntArray.Builder found = ImmutableIntArray.builder();
        int start = firstNotBefore(box.source());
        for (int i = nearestAround(box.source(), start - 1); i >= 0; i = enclosing[i]) {
            if (positions[i] < end && sorted[i].overlaps(box)) {
                found.add(positions[i]);
            }
        }
        for (int i = start; i < sorted.length && box.source().contains(sorted[i].source()); i++) {
            if (positions[i] < end && sorted[i].overlaps(box)) {
                found.add(positions[i]);
            }
        }
        int[] result = found.build().toArray();
        Arrays.sort(result);
        return result;
    }

    private int nearestAround(Prefix source, int from) {
        int i = from;
        while (i >= 0 && !sorted[i].source().contains(source)) {
            i = enclosing[i];
        }
        return i;
    }

    private int firstNotBefore(Prefix source) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle].source().compareTo(source) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
