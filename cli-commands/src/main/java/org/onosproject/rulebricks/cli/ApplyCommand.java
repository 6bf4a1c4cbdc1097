package org.onosproject.rulebricks.cli;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.Change;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.json.ServiceJson;
import org.onosproject.rulebricks.core.service.Limits;

/** The command {@code bricks-apply}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-apply", description = "Creates or replaces a service from a service file")
public class ApplyCommand extends WritingCommand {
    @Argument(index = 0, name = "file", description = "A path on this node; standard input if left out")
    @Completion(FileCompleter.class)
    private String file;

    @Override
    protected void write(BrickAdminService admin, WriteOptions options) {
        Change change = admin.apply(ServiceJson.read(InputFile.read(file, Limits.FILE_BYTES)), options);
        report(change, change.created() ? "created" : "updated");
    }
}
