package org.onosproject.rulebricks.planner;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.Words;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The offline planner. It makes the same plans as the app, with no ONOS and no network. */
@Command(name = "bricks", description = "Plans a RuleBricks service offline.", scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true, versionProvider = Bricks.Version.class, sortOptions = false,
        subcommands = {PlanCommand.class, CheckCommand.class})
public final class Bricks {
    static final int REFUSED = 1;
    static final int USAGE = 2;

    private Bricks() {
    }

    public static void main(String[] args) {
        // System.out would swallow the error of a full disk, and leave half a plan for the next --from.
        PrintWriter out = new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8));
        System.exit(run(out, new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true), args));
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine commands = new CommandLine(new Bricks()).setOut(out).setErr(err).setExpandAtFiles(false)
                .setParameterExceptionHandler((fault, typed) -> misuse(fault, err))
                .setExecutionExceptionHandler((fault, command, parsed) -> fail(err,
                        fault instanceof InvalidInputException ? fault.getMessage() : "internal error: " + fault));
        if (args.length == 0) {
            commands.usage(err);
            return USAGE;
        }
        try {
            int status = commands.execute(args);
            return out.checkError() ? fail(err, "cannot write to standard output") : status;
        } catch (OutOfMemoryError e) {
            return fail(err, "out of memory; give Java more, as in JDK_JAVA_OPTIONS=-Xmx2g");
        } catch (StackOverflowError | LinkageError | AssertionError e) {
            return fail(err, "internal error: " + e);
        }
    }

    static int fail(PrintWriter err, String message) {
        err.println("bricks: " + Words.printable(message));
        return REFUSED;
    }

    private static int misuse(ParameterException fault, PrintWriter err) {
        fail(err, fault.getMessage());
        UnmatchedArgumentException.printSuggestions(fault, err);
        err.println("Try '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return USAGE;
    }

    /** The version in the jar's manifest. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"RuleBricks " + Bricks.class.getPackage().getImplementationVersion()};
        }
    }
}
