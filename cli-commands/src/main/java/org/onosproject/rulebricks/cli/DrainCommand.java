package org.onosproject.rulebricks.cli;

import com.google.common.base.Stopwatch;
import java.util.concurrent.TimeUnit;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.CommandException;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.Change;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.json.Input;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceEdits;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** The command {@code bricks-drain}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-drain",
        description = "Moves a replica's clients away as their connections finish, and shows the progress")
public class DrainCommand extends ReplicaCommand {
    private static final long POLL_MILLIS = 250;

    @Option(name = "--wait", description = "Return only when the replica can be switched off")
    private boolean untilDrained;

    @Option(name = "--timeout", description = "Wait as --wait does, but fail after this many seconds")
    private String timeout;

    @Override
    protected void write(BrickAdminService admin, WriteOptions options) throws CommandException, InterruptedException {
        int seconds = timeout == null ? Integer.MAX_VALUE : Input.of("--timeout", timeout).integer();
        if (seconds < 0) {
            throw new InvalidInputException("--timeout", "must not be negative");
        }
        Change change = admin.editSpec(service, this::drain, options);
        // Typed again, the command is a question about progress.
        if (change.changed() || options.dryRun() || outputJson()) {
            report(change, replica + " is draining");
        }
        if (options.dryRun()) {
            return;
        }
        if (untilDrained || timeout != null) {
            await(change.service().version(), seconds);
        } else if (!outputJson()) {
            say(progress(change.service().version()).describe());
        }
    }

    /** A disabled replica has no connections to finish, and stays as it is. */
    private ServiceSpec drain(ServiceSpec spec) {
        boolean disabled = ServiceEdits.replica(spec, replica).state() == ReplicaState.DISABLED;
        return disabled ? spec : ServiceEdits.state(spec, replica, ReplicaState.DRAINING);
    }

    private void await(long version, int seconds) throws CommandException, InterruptedException {
        Stopwatch waited = Stopwatch.createStarted();
        String shown = "";
        while (true) {
            DrainProgress progress = progress(version);
            if (progress.obstacle().isPresent()) {
                throw new CommandException(progress.obstacle().get());
            }
            if (!outputJson() && !progress.describe().equals(shown)) {
                shown = progress.describe();
                print("%4d s  %s", waited.elapsed(TimeUnit.SECONDS), shown);
                System.out.flush();
            }
            if (progress.isDone()) {
                return;
            }
            if (waited.elapsed(TimeUnit.SECONDS) >= seconds) {
                throw new CommandException(replica + " is not drained after " + seconds + " s, and goes on draining");
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    private DrainProgress progress(long version) {
        return new DrainProgress(bricks().status(service), replica, version);
    }
}
