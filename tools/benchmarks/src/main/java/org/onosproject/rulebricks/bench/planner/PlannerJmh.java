package org.onosproject.rulebricks.bench.planner;

import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Table;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The three jobs of the planner. Planning and replanning include the backups and the healthy table. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgs = {"-Xms256m", "-Xmx256m"})
public class PlannerJmh {
    @Param
    Fleet fleet;

    @Param("1000")
    int replicas;

    private ServiceSpec grown;
    private PlannedService planned;
    private List<String> names;
    private int failures;

    @Setup
    public void setUp() {
        planned = Planner.plan(fleet.service(replicas, 0));
        grown = fleet.service(replicas + 1, 0);
        names = planned.active().asList();
    }

    @Benchmark
    public PlannedService plan() {
        return Planner.plan(planned.spec());
    }

    /** One replica joins. */
    @Benchmark
    public PlannedService replan() {
        return Planner.replan(planned, grown);
    }

    /** Each replica fails in turn. */
    @Benchmark
    public Table failure() {
        return planned.table(Set.of(names.get(failures++ % replicas)));
    }
}
