package org.onosproject.rulebricks.manager;

import static com.google.common.collect.ImmutableList.toImmutableList;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;

/** Collects the faults that belong to no running service, so that status can show them. */
@Component(service = Problems.class)
public class Problems {
    private final List<Supplier<List<String>>> sources = new CopyOnWriteArrayList<>();

    /** Adds a source, which gives one sentence for each fault that stands now. Running the result removes it. */
    public Runnable add(Supplier<List<String>> source) {
        sources.add(source);
        return () -> sources.remove(source);
    }

    List<String> all() {
        return sources.stream().flatMap(source -> source.get().stream()).collect(toImmutableList());
    }
}
