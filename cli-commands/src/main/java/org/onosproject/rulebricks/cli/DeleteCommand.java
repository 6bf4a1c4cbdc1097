package org.onosproject.rulebricks.cli;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.json.JsonText;

/** The command {@code bricks-delete}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-delete", description = "Deletes a service and its rules")
public class DeleteCommand extends WritingCommand {
    @Argument(index = 0, name = "service", required = true, description = "The service's name")
    @Completion(ServiceCompleter.class)
    private String service;

    @Override
    protected void write(BrickAdminService admin, WriteOptions options) {
        admin.delete(service, options);
        if (outputJson()) {
            sayJson(JsonText.object().put("name", service).put("deleted", !options.dryRun()));
        } else {
            say(service + (options.dryRun() ? " would be deleted. Dry run: nothing was changed." : ": deleted."));
        }
    }
}
