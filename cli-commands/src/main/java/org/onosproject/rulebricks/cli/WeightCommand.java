package org.onosproject.rulebricks.cli;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.json.Input;
import org.onosproject.rulebricks.core.service.ServiceEdits;

/** The command {@code bricks-weight}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-weight", description = "Sets a replica's weight")
public class WeightCommand extends ReplicaCommand {
    @Argument(index = 2, name = "weight", required = true,
            description = "Any number from 0, relative to the other weights")
    private String weight;

    @Override
    protected void write(BrickAdminService admin, WriteOptions options) {
        double value = Input.of("weight", weight).number();
        report(admin.editSpec(service, spec -> ServiceEdits.weight(spec, replica, value), options),
                replica + " has weight " + Words.number(value));
    }
}
