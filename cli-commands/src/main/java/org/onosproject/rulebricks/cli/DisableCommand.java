package org.onosproject.rulebricks.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceEdits;

/** The command {@code bricks-disable}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-disable",
        description = "Takes a replica out at once, which breaks its open connections")
public class DisableCommand extends ReplicaCommand {
    @Override
    protected void write(BrickAdminService admin, WriteOptions options) {
        report(admin.editSpec(service, spec -> ServiceEdits.state(spec, replica, ReplicaState.DISABLED), options),
                replica + " is disabled");
    }
}
