package org.onosproject.rulebricks.planner;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.json.ServiceJson;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.Limits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Validates service files. It plans each in silence, since only that shows whether a wall fits its budget. */
@Command(name = "check", description = "Says whether the app would accept each service file, and with what warnings.")
final class CheckCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A service file, or - for standard input.")
    List<Path> files;

    @Override
    public Integer call() {
        PrintWriter out = command.commandLine().getOut();
        int status = 0;
        for (Path file : files) {
            try {
                PlannedService service = UserFiles.read(file, Limits.FILE_BYTES,
                        bytes -> Planner.plan(ServiceJson.read(bytes)));
                out.println(UserFiles.name(file) + ": ok");
                Plan.of(service, Set.of(), Optional.empty()).warnings()
                        .forEach(warning -> out.println("  Warning: " + warning));
                out.flush();
            } catch (InvalidInputException e) {
                status = Bricks.fail(command.commandLine().getErr(), e.getMessage());
            }
        }
        return status;
    }
}
