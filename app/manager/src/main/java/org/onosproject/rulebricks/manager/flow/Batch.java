package org.onosproject.rulebricks.manager.flow;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import java.util.Collection;
import java.util.stream.Stream;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.rulebricks.core.rules.FlowModCounts;

/** Flow-mods for one switch that are safe in any order. */
@AutoValue
public abstract class Batch {
    public static Batch of(Collection<FlowRule> puts, Collection<FlowRule> removals) {
        return of(puts, removals, FlowModCounts.NONE);
    }

    static Batch of(Collection<FlowRule> puts, Collection<FlowRule> removals, FlowModCounts counts) {
        return new AutoValue_Batch(ImmutableList.copyOf(puts), ImmutableList.copyOf(removals), counts);
    }

    /** All of some batches at once. No place may be both put and removed. */
    static Batch union(Collection<Batch> batches) {
        return of(batches.stream().flatMap(batch -> batch.puts().stream()).collect(toImmutableList()),
                batches.stream().flatMap(batch -> batch.removals().stream()).collect(toImmutableList()),
                batches.stream().map(Batch::counts).reduce(FlowModCounts.NONE, FlowModCounts::plus));
    }

    /** Rules to add, or to replace in place. */
    public abstract ImmutableList<FlowRule> puts();

    public abstract ImmutableList<FlowRule> removals();

    /** What the batch does to bricks. A change of priority is counted where the new rule is put. */
    abstract FlowModCounts counts();

    final Stream<FlowRule> rules() {
        return Stream.concat(puts().stream(), removals().stream());
    }

    final boolean isEmpty() {
        return puts().isEmpty() && removals().isEmpty();
    }
}
