package org.onosproject.rulebricks.cli;

import java.util.Optional;
import java.util.Set;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.rulebricks.core.json.Input;
import org.onosproject.rulebricks.core.json.PlanJson;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.text.PlanText;
import org.onosproject.rulebricks.core.text.WallText;

/** The command {@code bricks-wall}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-wall", description = "Draws a service's wall")
public class WallCommand extends BricksCommand {
    @Option(name = "--list", description = "List the bricks, top first, instead of drawing them")
    private boolean list;

    @Option(name = "--zoom", description = "Draw only the clients in this prefix")
    private String zoom;

    @Argument(index = 0, name = "service", required = true, description = "The service's name")
    @Completion(ServiceCompleter.class)
    private String service;

    @Override
    protected void run() {
        Plan plan = bricks().plan(service, Set.of());
        if (outputJson()) {
            sayJson(PlanJson.write(plan));
        } else if (list) {
            say(WallText.bricks(plan.wall()));
        } else {
            Optional<Prefix> clients = Optional.ofNullable(zoom).map(text -> Input.of("--zoom", text).prefix());
            say(PlanText.heading(plan) + "\n");
            WallText.lines(plan, clients, WallText.DEFAULT_WIDTH, false).forEach(this::say);
            say("");
            PlanText.lines(plan, false, PlanText.DEFAULT_REPLICAS).forEach(this::say);
        }
    }
}
