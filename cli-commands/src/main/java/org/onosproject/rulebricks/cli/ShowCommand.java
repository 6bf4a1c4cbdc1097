package org.onosproject.rulebricks.cli;

import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.rulebricks.api.StatusJson;
import org.onosproject.rulebricks.core.json.ServiceJson;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** The command {@code bricks-show}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-show",
        description = "Shows a service's replicas, load, transitions and switches")
public class ShowCommand extends BricksCommand {
    @Option(name = "--file", description = "Print its service file instead, which bricks-apply reads")
    private boolean file;

    @Option(name = "--prefixes", description = "Also show the measured load of each prefix")
    private boolean prefixes;

    @Argument(index = 0, name = "service", required = true, description = "The service's name")
    @Completion(ServiceCompleter.class)
    private String service;

    @Override
    protected void run() {
        ServiceSpec spec = bricks().require(service).spec();
        if (file) {
            sayJson(ServiceJson.write(spec));
            return;
        }
        ServiceStatus status = bricks().status(service);
        if (outputJson()) {
            sayJson(StatusJson.write(status).set("service", ServiceJson.write(spec)));
            return;
        }
        StatusText.lines(spec, status).forEach(this::say);
        if (prefixes) {
            say("\n" + StatusText.prefixes(status));
        }
        warn(status.warnings());
    }
}
