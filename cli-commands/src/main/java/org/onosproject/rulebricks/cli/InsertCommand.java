package org.onosproject.rulebricks.cli;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.json.Input;
import org.onosproject.rulebricks.core.plan.BrickEdits;
import org.onosproject.rulebricks.core.wall.Brick;

/** The command {@code bricks-insert}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-insert",
        description = "Lays a brick beneath the exposed ones, as those clients' first backup")
public class InsertCommand extends WritingCommand {
    @Argument(index = 0, name = "service", required = true, description = "The service's name")
    @Completion(ServiceCompleter.class)
    private String service;

    @Argument(index = 1, name = "prefix", required = true, description = "The clients, such as 198.18.0.0/24")
    private String prefix;

    @Argument(index = 2, name = "replica", required = true, description = "The replica's name")
    @Completion(ReplicaCompleter.class)
    private String replica;

    @Override
    protected void write(BrickAdminService admin, WriteOptions options) {
        Brick brick = Brick.of(Input.of("prefix", prefix).prefix(), replica);
        report(admin.edit(service, planned -> BrickEdits.insert(planned, brick), options), "inserted " + brick);
    }
}
