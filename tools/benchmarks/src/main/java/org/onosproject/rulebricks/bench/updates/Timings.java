package org.onosproject.rulebricks.bench.updates;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.onosproject.rulebricks.core.text.Numbers;

/** The CPU time that this thread spends on successive steps, each of which may need the result of the last. */
final class Timings {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final List<Long> nanos = new ArrayList<>();
    private int warmUps;

    Timings(int warmUps) {
        this.warmUps = warmUps;
    }

    <T> T time(Supplier<T> step) {
        long start = THREADS.getCurrentThreadCpuTime();
        T result = step.get();
        long spent = THREADS.getCurrentThreadCpuTime() - start;
        if (warmUps-- <= 0) {
            nanos.add(spent);
        }
        return result;
    }

    String medianMillis() {
        Collections.sort(nanos);
        return Numbers.decimal(nanos.get(nanos.size() / 2) / 1e6, 1);
    }

    String longestMillis() {
        return Numbers.decimal(Collections.max(nanos) / 1e6, 1);
    }
}
