package org.onosproject.rulebricks.api;

import static org.onosproject.rulebricks.core.Words.keyword;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import org.onosproject.rulebricks.core.json.JsonText;

/** Events as REST, the shell and the GUI show them. */
public final class EventJson {
    private EventJson() {
    }

    public static ObjectNode write(BrickEvent event) {
        return JsonText.object()
                .put("time", Instant.ofEpochMilli(event.time()).toString())
                .put("type", keyword(event.type()))
                .put("service", event.subject())
                .put("replica", event.replica().orElse(null))
                .put("reason", event.reason());
    }
}
