package org.onosproject.rulebricks.bench.updates;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.onosproject.rulebricks.core.algebra.Entry;

/** A filter set that changes at random. Some of a file's filters are spare, and trade places with those in use. */
final class Churn {
    private final Random random;
    private final boolean anywhere;
    private final List<Entry<Integer>> used;
    private final List<Entry<Integer>> spare;

    /** With {@code anywhere}, a new filter goes to a random position, and otherwise to its position in the file. */
    Churn(List<Entry<Integer>> filters, int inUse, boolean anywhere, long seed) {
        this.random = new Random(seed);
        this.anywhere = anywhere;
        List<Entry<Integer>> shuffled = new ArrayList<>(filters);
        Collections.shuffle(shuffled, random);
        used = new ArrayList<>(shuffled.subList(0, inUse));
        spare = new ArrayList<>(shuffled.subList(inUse, shuffled.size()));
        used.sort(Comparator.comparing(Entry::action));
    }

    /** Top first. */
    List<Entry<Integer>> filters() {
        return List.copyOf(used);
    }

    void replace(int percent) {
        int count = Math.min(spare.size(), Math.max(1, Math.round(used.size() * percent / 100f)));
        List<Entry<Integer>> retired = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            retired.add(used.remove(random.nextInt(used.size())));
        }
        for (int i = 0; i < count; i++) {
            used.add(random.nextInt(used.size() + 1), spare.remove(random.nextInt(spare.size())));
        }
        spare.addAll(retired);
        if (!anywhere) {
            used.sort(Comparator.comparing(Entry::action));
        }
    }
}
