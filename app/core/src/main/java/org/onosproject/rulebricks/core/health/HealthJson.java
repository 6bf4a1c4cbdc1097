package org.onosproject.rulebricks.core.health;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Locale;
import org.onosproject.rulebricks.core.Words;

/** The form in which nodes share a verdict. It has the counts too, so that a new master keeps up a hold-down. */
public final class HealthJson {
    private HealthJson() {
    }

    public static ObjectNode write(Health health) {
        return JsonNodeFactory.instance.objectNode()
                .put("state", Words.keyword(health.state()))
                .put("reason", health.reason())
                .put("since", health.since().toString())
                .put("passes", health.passes())
                .put("failures", health.failures())
                .put("falls", health.falls());
    }

    public static Health read(JsonNode json) {
        return Health.of(
                Health.State.valueOf(json.required("state").asText().toUpperCase(Locale.ROOT)),
                json.required("reason").asText(),
                Instant.parse(json.required("since").asText()),
                json.path("passes").asInt(),
                json.path("failures").asInt(),
                json.path("falls").asInt());
    }
}
