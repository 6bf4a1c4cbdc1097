package org.onosproject.rulebricks.bench.updates;

import static com.google.common.base.Preconditions.checkState;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.algebra.Classifier;
import org.onosproject.rulebricks.core.algebra.Entry;
import org.onosproject.rulebricks.core.algebra.Match;
import org.onosproject.rulebricks.core.algebra.Rewrite;
import org.onosproject.rulebricks.core.algebra.Update;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.text.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What the DAG costs: carried through a composition or found afterwards, and in a whole update. */
@Command(name = "compose", description = "Time to compose ClassBench filter sets with the DAG, and to update them.")
public final class ComposeBench implements Runnable {
    private static final int UPDATED_FILTERS = 1000;
    private static final int WARM_UPS = 8;
    private static final int COMPOSITIONS = 5;
    private static final int UPDATES = 100;

    @Mixin
    Report report;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "ClassBench filter sets.")
    List<Path> files;

    @Override
    public void run() {
        TextTable updates = new TextTable("SET", "FILTERS", "RULES", "MEDIAN MS", "LONGEST MS", "MOST STAGES");
        // The first set is run twice, so that it does not pay for the JIT compiler.
        update(files.get(0));
        files.forEach(file -> updates.row(update(file)));
        TextTable compositions = new TextTable("SET", "FILTERS", "COMPOSITION", "RULES", "DEPENDENCIES",
                "WITH DAG MS", "REBUILD MS");
        files.forEach(file -> compose(file, compositions));
        report.table("A 2% update, from the filters to ordered flow-mods (CPU time)", updates);
        report.table("Composing with the DAG, beside only rebuilding the DAG of the result (CPU time)", compositions);
        report.machine();
    }

    private static Object[] update(Path file) {
        List<Entry<Integer>> filters = FilterSets.read(file);
        Churn churn = new Churn(filters, Math.min(UPDATED_FILTERS, filters.size() - filters.size() / 50), false, 1);
        FilterTable[] table = {FilterTable.EMPTY.next(churn.filters())};
        Timings timings = new Timings(WARM_UPS);
        int stages = 0;
        for (int round = 0; round < WARM_UPS + UPDATES; round++) {
            churn.replace(2);
            FilterTable old = table[0];
            stages = Math.max(stages, timings.time(() -> {
                table[0] = old.next(churn.filters());
                return Update.between(old.rules(), table[0].rules()).size();
            }));
        }
        return new Object[] {FilterSets.name(file), churn.filters().size(), table[0].rules().size(),
            timings.medianMillis(), timings.longestMillis(), stages};
    }

    private static void compose(Path file, TextTable results) {
        List<Entry<Integer>> filters = FilterSets.read(file);
        Classifier<Integer> large = Classifier.of(FilterSets.masked(filters));
        Classifier<Integer> eighths = slices(8, 3);
        Classifier<Integer> few = slices(16, 10);
        Row row = (name, composition) -> {
            Timings composing = new Timings(WARM_UPS);
            Timings rebuilding = new Timings(WARM_UPS);
            Classifier<Integer> result = large;
            long dependencies = 0;
            for (int run = 0; run < WARM_UPS + COMPOSITIONS; run++) {
                result = composing.time(composition);
                List<Entry<Integer>> entries = result.entries();
                dependencies = sameDependencies(result, rebuilding.time(() -> Classifier.of(entries)));
            }
            results.row(FilterSets.name(file), filters.size(), name, result.entries().size(), dependencies,
                    composing.medianMillis(), rebuilding.medianMillis());
        };
        row.measure("sequential", () -> large.then(eighths,
                line -> line % 4 == 0 ? Optional.empty() : Optional.of(Rewrite.NONE), (line, to) -> line));
        row.measure("parallel", () -> large.beside(few, (line, counter) -> line.orElse(0)));
        row.measure("priority", () -> few.over(large));
    }

    /** Source prefixes of one length, spread evenly. */
    private static Classifier<Integer> slices(int count, int length) {
        List<Entry<Integer>> entries = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            IpAddress first = IpAddress.valueOf((int) ((1L << Integer.SIZE) / count * i));
            entries.add(Entry.of(Match.from(Prefix.of(first).ancestor(length)), i));
        }
        return Classifier.of(entries);
    }

    private static long sameDependencies(Classifier<Integer> composed, Classifier<Integer> rebuilt) {
        checkState(composed.entries().size() == rebuilt.entries().size(), "the composition kept a hidden entry");
        long count = 0;
        for (int i = 0; i < composed.entries().size(); i++) {
            checkState(composed.dependencies(i).equals(rebuilt.dependencies(i)), "the DAGs differ at entry %s", i);
            count += composed.dependencies(i).length();
        }
        return count;
    }

    private interface Row {
        void measure(String name, Supplier<Classifier<Integer>> composition);
    }
}
