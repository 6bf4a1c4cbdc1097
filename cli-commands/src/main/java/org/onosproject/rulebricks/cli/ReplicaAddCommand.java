package org.onosproject.rulebricks.cli;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.json.Input;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceEdits;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** The command {@code bricks-replica-add}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-replica-add", description = "Adds a replica to a service")
public class ReplicaAddCommand extends WritingCommand {
    @Option(name = "--weight", description = "Its weight")
    private String weight = "1";

    @Option(name = "--port", description = "Its port, if not the service's")
    private String port;

    @Argument(index = 0, name = "service", required = true, description = "The service's name")
    @Completion(ServiceCompleter.class)
    private String service;

    @Argument(index = 1, name = "replica", required = true, description = "The new replica's name")
    private String replica;

    @Argument(index = 2, name = "address", required = true, description = "Its IP address")
    private String address;

    @Override
    protected void write(BrickAdminService admin, WriteOptions options) {
        report(admin.editSpec(service, this::add, options), "added " + replica);
    }

    private ServiceSpec add(ServiceSpec spec) {
        int ownPort = port == null ? spec.port() : Input.of("--port", port).integer();
        return ServiceEdits.addReplica(spec, ReplicaSpec.of(replica, Input.of("address", address).address(), ownPort)
                .withWeight(Input.of("--weight", weight).number()));
    }
}
