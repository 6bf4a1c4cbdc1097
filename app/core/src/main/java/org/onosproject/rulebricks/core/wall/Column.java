package org.onosproject.rulebricks.core.wall;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onosproject.rulebricks.core.net.Prefix;

/** A prefix whose clients all have the same replicas over them. */
@AutoValue
public abstract class Column {
    /**
     * Cuts a prefix into columns, from left to right.
     *
     * @param live the replicas that count
     * @param depth how many distinct replicas to keep for each column
     */
    public static List<Column> of(Wall wall, Prefix within, Predicate<String> live, int depth) {
        return new Cutter(wall.bricks(), within, live, depth).columns;
    }

    public abstract Prefix prefix();

    /** The distinct replicas, top first. Empty where no brick lies. */
    public abstract ImmutableList<String> replicas();

    /** One walk down the address tree. Bricks are known by their position in the wall. */
    private static final class Cutter {
        private final List<Brick> bricks;
        private final int depth;
        private final PeekingIterator<Integer> byPrefix;
        private final List<Column> columns = new ArrayList<>();

        private Cutter(List<Brick> bricks, Prefix within, Predicate<String> live, int depth) {
            this.bricks = bricks;
            this.depth = depth;
            byPrefix = Iterators.peekingIterator(IntStream.range(0, bricks.size()).boxed()
                    .filter(position -> prefixAt(position).overlaps(within))
                    .filter(position -> live.test(bricks.get(position).replica()))
                    .sorted(Comparator.comparing(this::prefixAt)).iterator());
            cut(within, List.of());
        }

        private void cut(Prefix prefix, List<Integer> inherited) {
            List<Integer> over = new ArrayList<>(inherited);
            while (byPrefix.hasNext() && prefixAt(byPrefix.peek()).contains(prefix)) {
                over.add(byPrefix.next());
            }
            Set<String> seen = new HashSet<>();
            List<Integer> top = over.stream().sorted().filter(position -> seen.add(bricks.get(position).replica()))
                    .limit(depth).collect(Collectors.toList());
            if (byPrefix.hasNext() && prefix.contains(prefixAt(byPrefix.peek()))) {
                cut(prefix.child(0), top);
                cut(prefix.child(1), top);
            } else {
                columns.add(new AutoValue_Column(prefix, top.stream().map(position -> bricks.get(position).replica())
                        .collect(ImmutableList.toImmutableList())));
            }
        }

        private Prefix prefixAt(int position) {
            return bricks.get(position).prefix();
        }
    }
}
