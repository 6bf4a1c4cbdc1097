package org.onosproject.rulebricks.core.wall;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.onosproject.rulebricks.core.net.Prefix;

/**
 * A node of the address tree, cut only as finely as some prefixes need. The leaves are numbered from the left, and no
 * edge of any of the prefixes runs through one.
 */
final class Region {
    final Prefix prefix;
    final Region parent;
    /** The leaves beneath: from the first up to, but without, the end. */
    final int first;
    int end;
    /**
     * None for a leaf, else the two halves. A long bare path is skipped, though: then there is one child, deep down,
     * and all around it counts as one more leaf, the last, which no smaller brick than this one covers.
     */
    final List<Region> children = new ArrayList<>(2);

    private Region(Prefix prefix, Region parent, int first) {
        this.prefix = prefix;
        this.parent = parent;
        this.first = first;
    }

    /** The tree's nodes for these prefixes, which are of one IP version. */
    static Map<Prefix, Region> index(Collection<Prefix> prefixes) {
        List<Prefix> sorted = new ArrayList<>(new TreeSet<>(prefixes));
        Map<Prefix, Region> index = new HashMap<>();
        new Region(hull(sorted), null, 0).cut(sorted, index);
        return index;
    }

    int leaves() {
        return end - first;
    }

    /** The smallest region beneath this one that holds two of its leaves. */
    Region around(int firstLeaf, int lastLeaf) {
        for (Region child : children) {
            if (child.first <= firstLeaf && lastLeaf < child.end) {
                return child.around(firstLeaf, lastLeaf);
            }
        }
        return this;
    }

    private void cut(List<Prefix> within, Map<Prefix, Region> index) {
        List<Prefix> inner = within;
        if (!within.isEmpty() && within.get(0).equals(prefix)) {
            index.put(prefix, this);
            inner = within.subList(1, within.size());
        }
        end = first;
        if (inner.isEmpty()) {
            end++;
        } else if (hull(inner).length() > prefix.length() + 2) {
            add(hull(inner), inner, index);
            end++;
        } else {
            int low = (int) inner.stream().takeWhile(each -> each.bit(prefix.length()) == 0).count();
            add(prefix.child(0), inner.subList(0, low), index);
            add(prefix.child(1), inner.subList(low, inner.size()), index);
        }
    }

    private void add(Prefix part, List<Prefix> within, Map<Prefix, Region> index) {
        Region child = new Region(part, this, end);
        child.cut(within, index);
        children.add(child);
        end = child.end;
    }

    private static Prefix hull(List<Prefix> sorted) {
        return sorted.get(0).commonAncestor(sorted.get(sorted.size() - 1));
    }
}
