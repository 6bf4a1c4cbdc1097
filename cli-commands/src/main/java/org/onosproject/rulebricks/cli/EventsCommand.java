package org.onosproject.rulebricks.cli;

import static org.onosproject.rulebricks.core.Words.keyword;

import java.time.Instant;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Parsing;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.onosproject.rulebricks.api.BrickEvent;
import org.onosproject.rulebricks.api.EventJson;
import org.onosproject.rulebricks.core.json.JsonText;
import org.onosproject.rulebricks.core.text.TextTable;

/** The command {@code bricks-events}. */
@Service
@Parsing(OptionsLastParser.class)
@Command(scope = "onos", name = "bricks-events", description = "Lists recent events with their reasons, oldest first")
public class EventsCommand extends BricksCommand {
    @Argument(index = 0, name = "service", description = "Only the events of this service")
    @Completion(ServiceCompleter.class)
    private String service;

    @Override
    protected void run() {
        List<BrickEvent> events = service == null ? bricks().events() : bricks().events(service);
        if (outputJson()) {
            sayJson(JsonText.array(events, EventJson::write));
            return;
        }
        TextTable table = new TextTable("Time", "Service", "Event", "Replica", "Reason");
        events.forEach(event -> table.row(StatusText.time(Instant.ofEpochMilli(event.time())), event.subject(),
                keyword(event.type()), event.replica().orElse("-"), event.reason()));
        say(events.isEmpty() ? "Nothing has happened yet." : table);
    }
}
