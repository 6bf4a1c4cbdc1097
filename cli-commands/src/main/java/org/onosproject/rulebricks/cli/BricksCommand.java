package org.onosproject.rulebricks.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apache.karaf.shell.support.CommandException;
import org.onlab.osgi.ServiceNotFoundException;
import org.onosproject.cli.AbstractShellCommand;
import org.onosproject.rulebricks.api.BrickService;
import org.onosproject.rulebricks.api.NoSuchServiceException;
import org.onosproject.rulebricks.api.StoreUnavailableException;
import org.onosproject.rulebricks.api.VersionConflictException;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.json.JsonText;

/** What all commands share: a refusal is one line and a failed exit status, never a stack trace. */
public abstract class BricksCommand extends AbstractShellCommand {
    /** Does the command's work. */
    protected abstract void run() throws CommandException, InterruptedException;

    @Override
    protected final void doExecute() throws CommandException, InterruptedException {
        try {
            run();
        } catch (NoSuchServiceException e) {
            throw new CommandException(e.getMessage() + Words.suggestion(e.name(), new ServiceCompleter().choices()));
        } catch (InvalidInputException | VersionConflictException | StoreUnavailableException e) {
            throw new CommandException(e.getMessage());
        } catch (ServiceNotFoundException e) {
            throw new CommandException("RuleBricks is starting or stopping on this node");
        }
    }

    protected static BrickService bricks() {
        return get(BrickService.class);
    }

    /** Prints text as it is. The inherited {@code print} would take a percent sign in it for a format. */
    protected final void say(Object text) {
        print("%s", text);
    }

    protected final void sayJson(JsonNode json) {
        say(JsonText.pretty(json));
    }

    protected final void warn(List<String> warnings) {
        warnings.forEach(warning -> say("Warning: " + Words.printable(warning)));
    }
}
