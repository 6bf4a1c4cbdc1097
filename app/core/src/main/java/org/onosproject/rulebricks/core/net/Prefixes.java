package org.onosproject.rulebricks.core.net;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.stream.IntStream;

/** Sets of addresses, written as prefixes. */
public final class Prefixes {
    /** What a positive long has left beside a {@link Prefix#rank}. */
    private static final int POSITION_BITS = 25;

    private Prefixes() {
    }

    /** The fewest prefixes that hold the same addresses as the given ones. They are disjoint and sorted. */
    public static ImmutableList<Prefix> merge(Collection<Prefix> prefixes) {
        Deque<Prefix> merged = new ArrayDeque<>();
        for (Prefix prefix : ImmutableList.sortedCopyOf(prefixes)) {
            if (!merged.isEmpty() && merged.getLast().contains(prefix)) {
                continue;
            }
            Prefix whole = prefix;
            while (!merged.isEmpty() && whole.length() > 0 && merged.getLast().equals(whole.sibling())) {
                whole = merged.removeLast().parent();
            }
            merged.addLast(whole);
        }
        return ImmutableList.copyOf(merged);
    }

    /** The positions of some prefixes, in the order of the prefixes. Equal ones keep their order. */
    public static IntStream order(Prefix[] prefixes) {
        checkArgument(prefixes.length <= 1 << POSITION_BITS, "%s prefixes are too many", prefixes.length);
        // Numbers sort within the processor's cache, and leave the exact sort little to do but check them.
        return IntStream.range(0, prefixes.length)
                .mapToLong(position -> (prefixes[position].rank() << POSITION_BITS) | position).sorted()
                .mapToObj(key -> (int) key & ((1 << POSITION_BITS) - 1))
                .sorted(Comparator.comparing(position -> prefixes[position])).mapToInt(Integer::intValue);
    }
}
