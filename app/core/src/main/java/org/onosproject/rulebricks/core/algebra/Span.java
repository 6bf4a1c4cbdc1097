package org.onosproject.rulebricks.core.algebra;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;

/** Consecutive ports or protocol numbers, both ends included. */
@AutoValue
public abstract class Span {
    private static final int MAX = 0xffff;

    public static final Span ALL_PORTS = of(0, MAX);
    public static final Span ALL_PROTOCOLS = of(0, 0xff);

    public static Span of(int first, int last) {
        checkArgument(0 <= first && first <= last && last <= MAX, "%s to %s is not a range within 0 to 65535",
                first, last);
        return new AutoValue_Span(first, last);
    }

    public abstract int first();

    public abstract int last();

    public final int size() {
        return last() - first() + 1;
    }

    /** The fewest aligned blocks that make up this span. A switch matches each with one value and mask. */
    public final ImmutableList<Span> blocks() {
        ImmutableList.Builder<Span> blocks = ImmutableList.builder();
        int start = first();
        while (start <= last()) {
            int size = Integer.lowestOneBit(start | Integer.highestOneBit(last() - start + 1));
            blocks.add(of(start, start + size - 1));
            start += size;
        }
        return blocks.build();
    }

    final boolean contains(Span other) {
        return first() <= other.first() && other.last() <= last();
    }

    final boolean overlaps(Span other) {
        return first() <= other.last() && other.first() <= last();
    }

    /** What this shares with a span that overlaps it. */
    final Span intersection(Span other) {
        if (contains(other)) {
            return other;
        }
        return other.contains(this) ? this : of(Math.max(first(), other.first()), Math.min(last(), other.last()));
    }

    /** The part of this, from 0 to 1, that lies in a span that overlaps it. */
    final double shareIn(Span other) {
        return (Math.min(last(), other.last()) - Math.max(first(), other.first()) + 1.0) / size();
    }
}
