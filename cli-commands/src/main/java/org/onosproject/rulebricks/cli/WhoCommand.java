package org.onosproject.rulebricks.cli;

import static org.onosproject.rulebricks.core.Words.keyword;

import java.util.Optional;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.rulebricks.api.ClientRoute;
import org.onosproject.rulebricks.core.json.Input;
import org.onosproject.rulebricks.core.text.TextTable;

/** The command {@code bricks-who}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-who", description = "Shows one client's replica and its backups in order")
public class WhoCommand extends BricksCommand {
    @Argument(index = 0, name = "service", required = true, description = "The service's name")
    @Completion(ServiceCompleter.class)
    private String service;

    @Argument(index = 1, name = "client", required = true, description = "The client's IP address")
    private String client;

    @Override
    protected void run() {
        ClientRoute route = ClientRoute.find(bricks(), service, Input.of("client", client).address());
        if (outputJson()) {
            sayJson(route.toJson());
            return;
        }
        say(route.client() + " " + verdict(route) + ".");
        TextTable table = new TextTable("Replica", "Role", "State", "Health");
        route.wall().forEach(replica -> table.row(
                replica.name(), role(route, replica.name()), keyword(replica.state()), keyword(replica.health())));
        if (!route.wall().isEmpty()) {
            say("\n" + table);
        }
    }

    private static String verdict(ClientRoute route) {
        if (route.access() == ClientRoute.Access.DENIED) {
            return "is denied by the access list";
        }
        return route.replica().map(name -> "goes to " + name).orElse("has no live replica")
                + (route.access() == ClientRoute.Access.BY_PORT ? "; the access list denies some source ports" : "");
    }

    private static String role(ClientRoute route, String replica) {
        if (route.replica().equals(Optional.of(replica))) {
            return "first";
        }
        return route.backups().contains(replica) ? "backup " + (route.backups().indexOf(replica) + 1) : "passed over";
    }
}
