package org.onosproject.rulebricks.core.run;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Sets;
import java.util.Set;
import java.util.stream.Collectors;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.table.Table;

/** The table that a run is heading for, and what it was compiled from. */
final class Target {
    private final Table table;
    private final ImmutableSortedSet<String> serving;
    private final boolean allDown;
    // These three are null in a target that was read back, which is therefore compiled again by its first step.
    private final PlannedService service;
    private final Set<String> down;
    private final Demand addresses;

    private Target(Table table, Set<String> serving, boolean allDown, PlannedService service, Set<String> down) {
        this.table = table;
        this.serving = ImmutableSortedSet.copyOf(serving);
        this.allDown = allDown;
        this.service = service;
        this.down = down;
        this.addresses = service == null ? null : Demand.even(service.spec());
    }

    static Target restored(Table table, Set<String> serving, boolean allDown) {
        return new Target(table, serving, allDown, null, null);
    }

    /**
     * Compiles the table for the live replicas.
     *
     * @param inForce where clients go now, which is kept if no replica can take them
     */
    static Target of(PlannedService service, Set<String> down, Table inForce) {
        Set<String> enabled = service.spec().replicas().stream()
                .filter(replica -> replica.state() != ReplicaState.DISABLED)
                .map(ReplicaSpec::name)
                .collect(Collectors.toSet());
        Table table = service.table(down);
        return table.rules().isEmpty()
                ? new Target(lastResort(service, enabled, inForce), enabled, true, service, ImmutableSet.copyOf(down))
                : new Target(table, Sets.difference(enabled, down), false, service, ImmutableSet.copyOf(down));
    }

    boolean isFor(PlannedService otherService, Set<String> otherDown) {
        return otherService.equals(service) && otherDown.equals(down);
    }

    Table table() {
        return table;
    }

    ImmutableSortedSet<String> serving() {
        return serving;
    }

    boolean allDown() {
        return allDown;
    }

    /** Shares of the address space, whatever load was measured. */
    Demand addresses() {
        return addresses;
    }

    /** The last assignment, unless there is none or it names a replica that the operator has since taken away. */
    private static Table lastResort(PlannedService service, Set<String> enabled, Table inForce) {
        Table kept = Table.of(inForce.rules().stream()
                .filter(rule -> enabled.contains(rule.replica()))
                .collect(toImmutableList()));
        if (!kept.rules().isEmpty() && kept.equals(inForce)) {
            return kept;
        }
        Table healthy = service.table(Set.of());
        return healthy.rules().isEmpty() ? kept : healthy;
    }
}
