package org.onosproject.rulebricks.core.algebra;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The entries and the DAG of a sequential composition: a row for each left entry, a column for each right one and a
 * last column for a miss. A cell can depend only on cells whose row and column are its own or parents of its own.
 */
final class CrossProduct {
    private final Dag left;
    private final Dag right;
    private final int miss;
    private final List<Row> rows = new ArrayList<>();
    private final Dag.Builder cells = new Dag.Builder();
    /** The column of each cell. A row's cells are consecutive, in ascending columns. */
    private int[] columns = new int[16];
    private int count;

    private CrossProduct(Dag left, Dag right) {
        this.left = left;
        this.right = right;
        this.miss = right.size();
    }

    static <A, B, C> Classifier<C> of(Classifier<A> left, Classifier<B> right, Function<A, Optional<Rewrite>> passOn,
            BiFunction<A, Optional<B>, C> join) {
        CrossProduct product = new CrossProduct(left.dag(), right.dag());
        List<C> actions = new ArrayList<>();
        for (Entry<A> entry : left.entries()) {
            product.addRow(passOn.apply(entry.action()));
            while (actions.size() < product.count) {
                int column = product.columns[actions.size()];
                actions.add(join.apply(entry.action(),
                        column == product.miss ? Optional.empty() : Optional.of(right.entries().get(column).action())));
            }
        }
        Dag dag = product.cells.build();
        List<Entry<C>> entries = new ArrayList<>();
        for (int cell = 0; cell < dag.size(); cell++) {
            entries.add(Entry.of(dag.match(cell), actions.get(cell)));
        }
        return new Classifier<>(entries, dag);
    }

    private void addRow(Optional<Rewrite> rewrite) {
        Match match = left.match(rows.size());
        rows.add(new Row(rewrite, count));
        if (rewrite.isEmpty()) {
            addCell(match, miss, new int[0]);
            return;
        }
        Match image = rewrite.get().image(match);
        int[] reached = right.overlapping(image);
        for (int column : reached) {
            Match target = right.match(column);
            addCell(rewrite.get().thoseReaching(target, match), column,
                    right.parentsWithin(column, image.intersection(target)));
            if (target.contains(image)) {
                return;
            }
        }
        addCell(match, miss, reached);
    }

    private void addCell(Match match, int column, int[] columnsAbove) {
        int row = rows.size() - 1;
        int[] possibleColumns = Ints.concat(columnsAbove, new int[] {column});
        ImmutableIntArray.Builder candidates = ImmutableIntArray.builder();
        for (int above : left.parentsWithin(row, match)) {
            int start = rows.get(above).start;
            int end = rows.get(above + 1).start;
            if (rows.get(above).rewrite.equals(rows.get(row).rewrite)) {
                collect(start, end, possibleColumns, candidates);
            } else {
                // The packet reaches the right side in another form, so this cell's column says nothing about it.
                for (int cell = start; cell < end; cell++) {
                    candidates.add(cell);
                }
            }
        }
        collect(rows.get(row).start, count, possibleColumns, candidates);
        if (cells.addIfItWins(match, candidates.build().toArray()) >= 0) {
            columns = Ints.ensureCapacity(columns, count + 1, count);
            columns[count++] = column;
        }
    }

    /** Collects the cells of one row that lie in the wanted columns, walking whichever of the two is shorter. */
    private void collect(int start, int end, int[] wanted, ImmutableIntArray.Builder found) {
        if (end - start <= wanted.length) {
            for (int cell = start; cell < end; cell++) {
                if (Arrays.binarySearch(wanted, columns[cell]) >= 0) {
                    found.add(cell);
                }
            }
            return;
        }
        for (int column : wanted) {
            int cell = Arrays.binarySearch(columns, start, end, column);
            if (cell >= 0) {
                found.add(cell);
            }
        }
    }

    private static final class Row {
        final Optional<Rewrite> rewrite;
        final int start;

        Row(Optional<Rewrite> rewrite, int start) {
            this.rewrite = rewrite;
            this.start = start;
        }
    }
}
