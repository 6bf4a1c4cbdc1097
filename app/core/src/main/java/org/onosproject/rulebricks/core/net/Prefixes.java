package org.onosproject.rulebricks.core.net;

import com.google.common.collect.ImmutableList;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;

/** Sets of addresses, written as prefixes. */
public final class Prefixes {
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
}
