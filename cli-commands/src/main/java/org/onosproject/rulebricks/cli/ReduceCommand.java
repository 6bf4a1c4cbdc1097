package org.onosproject.rulebricks.cli;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.Change;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.plan.BrickEdits;
import org.onosproject.rulebricks.core.text.Numbers;

/** The command {@code bricks-reduce}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-reduce",
        description = "Rewrites the wall with fewer bricks, keeping each client's order of replicas")
public class ReduceCommand extends WritingCommand {
    @Argument(index = 0, name = "service", required = true, description = "The service's name")
    @Completion(ServiceCompleter.class)
    private String service;

    @Override
    protected void write(BrickAdminService admin, WriteOptions options) {
        int before = admin.require(service).planned().wall().bricks().size();
        Change change = admin.edit(service, BrickEdits::reduce, options);
        int after = change.service().planned().wall().bricks().size();
        report(change, "reduced from " + Numbers.count(before, "brick") + " to " + after);
    }
}
