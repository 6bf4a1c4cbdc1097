package org.onosproject.rulebricks.cli;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.service.ServiceEdits;

/** The command {@code bricks-replica-remove}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-replica-remove",
        description = "Removes a replica at once; bricks-drain first lets its connections finish")
public class ReplicaRemoveCommand extends WritingCommand {
    @Argument(index = 0, name = "service", required = true, description = "The service's name")
    @Completion(ServiceCompleter.class)
    private String service;

    @Argument(index = 1, name = "replica", required = true, description = "The replica's name")
    @Completion(ReplicaCompleter.class)
    private String replica;

    @Override
    protected void write(BrickAdminService admin, WriteOptions options) {
        report(admin.editSpec(service, spec -> ServiceEdits.removeReplica(spec, replica), options),
                "removed " + replica);
    }
}
