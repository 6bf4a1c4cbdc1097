package org.onosproject.rulebricks.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.plan.BrickEdits;

/** The command {@code bricks-drop}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-drop",
        description = "Lays a brick on top of the wall, so that its replica takes those clients")
public class DropCommand extends LayingCommand {
    @Override
    protected void write(BrickAdminService admin, WriteOptions options) {
        lay(admin, options, BrickEdits::drop, "dropped");
    }
}
