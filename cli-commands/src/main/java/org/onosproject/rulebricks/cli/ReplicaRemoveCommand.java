package org.onosproject.rulebricks.cli;

import org.apache.karaf.shell.api.action.Command;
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
public class ReplicaRemoveCommand extends ReplicaCommand {
    @Override
    protected void write(BrickAdminService admin, WriteOptions options) {
        report(admin.editSpec(service, spec -> ServiceEdits.removeReplica(spec, replica), options),
                "removed " + replica);
    }
}
