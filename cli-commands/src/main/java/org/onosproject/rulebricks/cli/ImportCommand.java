package org.onosproject.rulebricks.cli;

import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.onosproject.rulebricks.api.Backup;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.Change;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.service.Limits;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.TextTable;

/** The command {@code bricks-import}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-import",
        description = "Restores the services of an export, each client where it was")
public class ImportCommand extends WritingCommand {
    @Argument(index = 0, name = "file", description = "A path on this node; standard input if left out")
    @Completion(FileCompleter.class)
    private String file;

    @Override
    protected void write(BrickAdminService admin, WriteOptions options) {
        List<Change> changes = Backup.restore(admin, InputFile.read(file, Limits.ARCHIVE_BYTES), options.dryRun());
        if (outputJson()) {
            sayJson(Backup.report(changes));
            return;
        }
        TextTable table = new TextTable("Service", "Outcome", "Moved");
        changes.forEach(change -> table.row(
                change.service().spec().name(), Backup.outcome(change), Numbers.percent(change.plan().moved())));
        say(changes.isEmpty() ? "The export has no service." : table);
        if (options.dryRun()) {
            say("Dry run: nothing was changed.");
        }
    }
}
