package org.onosproject.rulebricks.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.rulebricks.api.Backup;

/** The command {@code bricks-export}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-export", description = "Prints every service with its wall, for bricks-import")
public class ExportCommand extends BricksCommand {
    @Override
    protected void run() {
        sayJson(Backup.export(bricks()));
    }
}
