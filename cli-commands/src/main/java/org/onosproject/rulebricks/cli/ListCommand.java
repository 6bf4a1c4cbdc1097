package org.onosproject.rulebricks.cli;

import static org.onosproject.rulebricks.core.Words.keyword;

import java.util.ArrayList;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.rulebricks.api.StatusJson;
import org.onosproject.rulebricks.core.text.PlanText;
import org.onosproject.rulebricks.core.text.TextTable;

/** The command {@code bricks}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks", description = "Lists the load-balanced services with their health")
public class ListCommand extends BricksCommand {
    @Override
    protected void run() {
        if (outputJson()) {
            sayJson(StatusJson.writeAll(bricks()));
            return;
        }
        List<ServiceStatus> statuses = bricks().statuses();
        TextTable table = new TextTable("Service", "VIP", "Policy", "Up", "Rules", "State");
        List<String> warnings = new ArrayList<>(bricks().problems());
        for (ServiceStatus status : statuses) {
            int replicas = status.replicas().size();
            bricks().service(status.name()).ifPresent(stored -> table.row(status.name(), PlanText.vip(stored.spec()),
                    keyword(stored.spec().policy().type()), (replicas - status.down().size()) + "/" + replicas,
                    status.rules() + "/" + status.maxRules(), StatusText.state(status)));
            status.warnings().forEach(warning -> warnings.add(status.name() + ": " + warning));
        }
        say(statuses.isEmpty() ? "There is no service yet. bricks-create or bricks-apply makes one." : table);
        warn(warnings);
    }
}
