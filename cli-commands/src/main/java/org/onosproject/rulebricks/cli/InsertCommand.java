package org.onosproject.rulebricks.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.plan.BrickEdits;

/** The command {@code bricks-insert}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-insert",
        description = "Lays a brick beneath the exposed ones, as those clients' first backup")
public class InsertCommand extends LayingCommand {
    @Override
    protected void write(BrickAdminService admin, WriteOptions options) {
        lay(admin, options, BrickEdits::insert, "inserted");
    }
}
