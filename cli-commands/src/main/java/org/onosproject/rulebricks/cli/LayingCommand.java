package org.onosproject.rulebricks.cli;

import java.util.function.BiFunction;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Completion;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.json.Input;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.wall.Brick;

/** A command that lays one brick. Karaf finds the arguments of a superclass too. */
public abstract class LayingCommand extends WritingCommand {
    @Argument(index = 0, name = "service", required = true, description = "The service's name")
    @Completion(ServiceCompleter.class)
    private String service;

    @Argument(index = 1, name = "prefix", required = true, description = "The clients, such as 198.18.0.0/24")
    private String prefix;

    @Argument(index = 2, name = "replica", required = true, description = "The replica's name")
    @Completion(ReplicaCompleter.class)
    private String replica;

    /** Lays the brick that the arguments name, and reports it with a verb such as "dropped". */
    protected final void lay(BrickAdminService admin, WriteOptions options,
            BiFunction<PlannedService, Brick, PlannedService> how, String verb) {
        Brick brick = Brick.of(Input.of("prefix", prefix).prefix(), replica);
        report(admin.edit(service, planned -> how.apply(planned, brick), options), verb + " " + brick);
    }
}
