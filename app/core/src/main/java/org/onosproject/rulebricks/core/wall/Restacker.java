package org.onosproject.rulebricks.core.wall;

import static java.util.stream.Collectors.toList;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntSupplier;
import org.onosproject.rulebricks.core.net.Prefix;

/**
 * The search behind {@link Reducer}. One step <em>fragments</em> some bricks, lets all bricks slide past those that
 * they do not overlap, and lays the wall again from the top with each brick as wide as it can be. Widening a brick
 * over others of its replica is a <em>duplicate</em> followed by a <em>defragment</em>; a brick left with nothing to
 * add is <em>deduplicated</em>. The search goes on from any wall within one brick of the best so far.
 */
final class Restacker {
    /** How long to go on without gain: the work in cells, and the bounds on the steps that it comes to. */
    private static final int PATIENCE_CELLS = 1 << 20;
    private static final int LEAST_PATIENCE = 4;
    private static final int MOST_PATIENCE = 1500;
    /** Walls of more cells are not fragmented: among so many bricks, a few cuts by chance gain nothing. */
    private static final int FRAGMENT_CELLS = PATIENCE_CELLS / 16;
    /** A step makes fewer than 2 to this power of cuts: mostly a few, and now and then enough for a new start. */
    private static final int CUT_BITS = 8;

    private final List<Piece> given;
    private final List<String> names;
    private final long cells;
    /** For each leaf, its distinct replicas from the top, and then -1. */
    private final int[][] orders;
    /** The algorithm of this class is fixed by its specification, so every JVM takes the same steps. */
    private final Random random = new Random(0);

    private Restacker(List<Piece> given, List<String> names, long cells) {
        this.given = given;
        this.names = names;
        this.cells = cells;
        int leaves = root(given.get(0).region).end;
        int[] depths = new int[leaves];
        forEachNewCell((leaf, replica) -> depths[leaf]++);
        orders = new int[leaves][];
        for (int leaf = 0; leaf < leaves; leaf++) {
            orders[leaf] = new int[depths[leaf] + 1];
            orders[leaf][depths[leaf]] = -1;
        }
        int[] filled = new int[leaves];
        forEachNewCell((leaf, replica) -> orders[leaf][filled[leaf]++] = replica);
    }

    /** Empty if the wall has more cells than allowed, a cell being one brick over one leaf. */
    static Optional<Restacker> of(List<Brick> bricks, int maxCells) {
        Map<Prefix, Region> regions = Region.index(Lists.transform(bricks, Brick::prefix));
        List<String> names = bricks.stream().map(Brick::replica).distinct().collect(toList());
        Map<String, Integer> numbers = new HashMap<>();
        names.forEach(name -> numbers.put(name, numbers.size()));
        List<Piece> pieces = bricks.stream()
                .map(brick -> new Piece(regions.get(brick.prefix()), numbers.get(brick.replica())))
                .collect(toList());
        long cells = pieces.stream().mapToLong(piece -> piece.region.leaves()).sum();
        return cells > maxCells ? Optional.empty() : Optional.of(new Restacker(pieces, names, cells));
    }

    /** The same plan in no more bricks, each as narrow and as high as it can be. */
    List<Brick> search() {
        long patience = Math.max(LEAST_PATIENCE, Math.min(MOST_PATIENCE, PATIENCE_CELLS / cells));
        List<Piece> best = relay(given);
        List<Piece> current = best;
        for (int step = 0, idle = 0; idle < patience; step++) {
            boolean up = step % 2 == 0;
            int jitter = 1 << random.nextInt(4);
            List<Piece> next = relay(slide(fragment(current), up, () -> 1 + random.nextInt(2 * jitter)));
            idle = next.size() < best.size() ? 0 : idle + 1;
            best = idle == 0 ? next : best;
            current = next.size() <= best.size() + 1 ? next : current;
        }
        return slide(best, true, () -> 1).stream()
                .map(piece -> Brick.of(piece.region.prefix, names.get(piece.replica)))
                .collect(toList());
    }

    private List<Piece> fragment(List<Piece> wall) {
        List<Piece> cut = new ArrayList<>(wall);
        int cuts = cells > FRAGMENT_CELLS ? 0 : random.nextInt(2 << random.nextInt(CUT_BITS));
        for (int i = 0; i < cuts; i++) {
            int index = random.nextInt(cut.size());
            Piece piece = cut.get(index);
            List<Region> parts = piece.region.children;
            if (!parts.isEmpty()) {
                cut.set(index, new Piece(parts.size() == 1 ? piece.region : parts.get(1), piece.replica));
                cut.add(index, new Piece(parts.get(0), piece.replica));
            }
        }
        return cut;
    }

    /** Lets each brick rise, or fall, until it meets one that it overlaps. Thickness decides among the others. */
    private List<Piece> slide(List<Piece> wall, boolean up, IntSupplier thickness) {
        int[] reached = new int[orders.length];
        for (Piece piece : up ? wall : Lists.reverse(wall)) {
            int level = 0;
            for (int leaf = piece.region.first; leaf < piece.region.end; leaf++) {
                level = Math.max(level, reached[leaf]);
            }
            level += thickness.getAsInt();
            Arrays.fill(reached, piece.region.first, piece.region.end, level);
            piece.level = up ? level : -level;
        }
        List<Piece> slid = new ArrayList<>(wall);
        slid.sort(Comparator.<Piece>comparingInt(piece -> piece.level).thenComparingInt(piece -> piece.region.first));
        return slid;
    }

    /**
     * Lays each brick as wide as it can be, and then trims it to the leaves at which it counts, so that it is free to
     * slide. A wider brick only gets leaves further down their orders, so each later brick still fits.
     */
    private List<Piece> relay(List<Piece> wall) {
        int[] laid = new int[orders.length];
        BitSet[] covered = emptySets();
        List<Piece> result = new ArrayList<>(wall.size());
        for (Piece piece : wall) {
            BitSet own = covered[piece.replica];
            Region region = piece.region;
            if (own.nextClearBit(region.first) >= region.end) {
                continue;
            }
            while (region.parent != null && fits(piece.replica, region.parent.first, region.first, own, laid)
                    && fits(piece.replica, region.end, region.parent.end, own, laid)) {
                region = region.parent;
            }
            int first = own.nextClearBit(region.first);
            int last = first;
            for (int leaf = first; leaf < region.end; leaf = own.nextClearBit(leaf + 1)) {
                laid[leaf]++;
                last = leaf;
            }
            own.set(region.first, region.end);
            result.add(new Piece(region.around(first, last), piece.replica));
        }
        return result;
    }

    /** Whether each of these leaves has the replica already, or needs it next. */
    private boolean fits(int replica, int first, int end, BitSet covered, int[] laid) {
        for (int leaf = first; leaf < end; leaf++) {
            if (!covered.get(leaf) && orders[leaf][laid[leaf]] != replica) {
                return false;
            }
        }
        return true;
    }

    /** Visits, top first, each cell that is the first of its replica over its leaf. */
    private void forEachNewCell(CellVisitor visitor) {
        BitSet[] covered = emptySets();
        for (Piece piece : given) {
            BitSet own = covered[piece.replica];
            for (int leaf = own.nextClearBit(piece.region.first); leaf < piece.region.end;
                    leaf = own.nextClearBit(leaf + 1)) {
                visitor.visit(leaf, piece.replica);
            }
            own.set(piece.region.first, piece.region.end);
        }
    }

    private BitSet[] emptySets() {
        return names.stream().map(name -> new BitSet()).toArray(BitSet[]::new);
    }

    private static Region root(Region region) {
        return region.parent == null ? region : root(region.parent);
    }

    private interface CellVisitor {
        void visit(int leaf, int replica);
    }

    private static final class Piece {
        private final Region region;
        private final int replica;
        private int level;

        private Piece(Region region, int replica) {
            this.region = region;
            this.replica = replica;
        }
    }
}
