package org.onosproject.rulebricks.bench;

import org.onosproject.rulebricks.core.InvalidInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The entry of {@code tools/bench}. A benchmark is a class with a {@code @Command}, and one line in the list here. */
@Command(name = "tools/bench", description = "Runs one benchmark. docs/benchmarks/ explains each.",
        synopsisSubcommandLabel = "BENCHMARK", commandListHeading = "%nBenchmarks:%n", subcommands = {
            org.onosproject.rulebricks.bench.dataplane.ForwardingBench.class,
            org.onosproject.rulebricks.bench.dataplane.ReinstallBench.class,
            org.onosproject.rulebricks.bench.bricks.ChordBench.class,
            org.onosproject.rulebricks.bench.bricks.ReduceBench.class,
            org.onosproject.rulebricks.bench.peers.PeersBench.class,
            org.onosproject.rulebricks.bench.gui.GuiBench.class,
            org.onosproject.rulebricks.bench.dataplane.FailoverBench.class,
            org.onosproject.rulebricks.bench.cluster.EventsBench.class,
            org.onosproject.rulebricks.bench.cluster.TakeoverBench.class,
            org.onosproject.rulebricks.bench.cluster.QuorumBench.class,
            org.onosproject.rulebricks.bench.load.SkewBench.class,
            org.onosproject.rulebricks.bench.transition.TransitionBench.class,
            org.onosproject.rulebricks.bench.scale.ScaleBench.class,
            org.onosproject.rulebricks.bench.updates.FlowModsBench.class,
            org.onosproject.rulebricks.bench.updates.ComposeBench.class,
            org.onosproject.rulebricks.bench.updates.WallUpdatesBench.class,
            org.onosproject.rulebricks.bench.soak.SoakBench.class,
            org.onosproject.rulebricks.bench.planner.BackupsBench.class,
            org.onosproject.rulebricks.bench.planner.ChurnBench.class,
            org.onosproject.rulebricks.bench.planner.RulesBench.class,
            org.onosproject.rulebricks.bench.planner.SpeedBench.class,
        })
public final class Bench {
    @Option(names = {"-h", "--help"}, usageHelp = true, scope = ScopeType.INHERIT, description = "Shows this help.")
    boolean help;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler(Bench::explain)
                .execute(args.length == 0 ? new String[] {"--help"} : args));
    }

    private static int explain(Exception fault, CommandLine command, ParseResult arguments) throws Exception {
        if (!(fault instanceof InvalidInputException)) {
            throw fault;
        }
        command.getErr().println(fault.getMessage());
        return 1;
    }
}
