package org.onosproject.rulebricks.cli;

import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.rulebricks.core.json.PlanJson;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.text.PlanText;
import org.onosproject.rulebricks.core.text.WallText;

/** The command {@code bricks-what-if}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-what-if",
        description = "Shows where clients would go if replicas died; it changes nothing")
public class WhatIfCommand extends BricksCommand {
    @Option(name = "--down", description = "Also fail the replicas that are not up now")
    private boolean down;

    @Argument(index = 0, name = "service", required = true, description = "The service's name")
    @Completion(ServiceCompleter.class)
    private String service;

    @Argument(index = 1, name = "replicas", multiValued = true, description = "The replicas to fail on paper")
    @Completion(ReplicaCompleter.class)
    private List<String> replicas = List.of();

    @Override
    protected void run() {
        Plan plan = bricks().whatIf(service, replicas, down);
        if (outputJson()) {
            sayJson(PlanJson.write(plan));
        } else {
            say(PlanText.heading(plan) + "\n");
            WallText.lines(plan).forEach(this::say);
            say("");
            PlanText.lines(plan).forEach(this::say);
        }
    }
}
