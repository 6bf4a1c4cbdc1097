package org.onosproject.rulebricks.cli;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Completion;

/** A command that changes one replica of a service. Karaf finds the arguments of a superclass too. */
public abstract class ReplicaCommand extends WritingCommand {
    @Argument(index = 0, name = "service", required = true, description = "The service's name")
    @Completion(ServiceCompleter.class)
    protected String service;

    @Argument(index = 1, name = "replica", required = true, description = "The replica's name")
    @Completion(ReplicaCompleter.class)
    protected String replica;
}
