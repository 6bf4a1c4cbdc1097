package org.onosproject.rulebricks.core.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.RuleSetJson;
import org.onosproject.rulebricks.core.service.TransitionSpec.Mode;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.transition.SlowStart;
import org.onosproject.rulebricks.core.transition.Transition;
import org.onosproject.rulebricks.core.wall.Brick;

/** The stored form of a {@link ServiceRun}. */
public final class ServiceRunJson {
    private static final int FORMAT = 1;

    private ServiceRunJson() {
    }

    public static ObjectNode write(ServiceRun run) {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("format", FORMAT).put("allDown", run.allDown());
        run.serving().forEach(json.putArray("serving")::add);
        ArrayNode table = json.putArray("table");
        for (Brick rule : run.table().rules()) {
            table.addObject().put("prefix", rule.prefix().toString()).put("replica", rule.replica());
        }
        ArrayNode transitions = json.putArray("transitions");
        for (Transition transition : run.transitions()) {
            transitions.addObject()
                    .put("prefix", transition.prefix().toString())
                    .put("from", transition.from())
                    .put("to", transition.to())
                    .put("mode", Words.keyword(transition.mode()))
                    .put("staged", transition.staged())
                    .put("started", transition.started().toString())
                    .put("deadline", transition.deadline().toString())
                    .put("share", transition.share());
        }
        ObjectNode ramps = json.putObject("slowStart");
        run.slowStart().since().forEach((replica, since) -> ramps.put(replica, since.toString()));
        run.measured().stream().map(Prefix::toString).forEach(json.putArray("measured")::add);
        json.set("rules", RuleSetJson.write(run.rules()));
        return json;
    }

    /**
     * Reads what {@link #write} wrote.
     *
     * @throws InvalidInputException if it is damaged, or of a format that this version does not know
     */
    public static ServiceRun read(JsonNode json) {
        if (json.path("format").asInt() != FORMAT) {
            throw new InvalidInputException("format", "this version reads format " + FORMAT + " only, not "
                    + Words.quote(json.path("format").asText()));
        }
        try {
            Table table = Table.of(list(json, "table", rule -> Brick.of(prefix(rule), text(rule, "replica"))));
            Map<String, Instant> ramps = new HashMap<>();
            json.required("slowStart").fields()
                    .forEachRemaining(ramp -> ramps.put(ramp.getKey(), Instant.parse(ramp.getValue().asText())));
            return new ServiceRun(
                    Target.restored(table, ImmutableSet.copyOf(list(json, "serving", JsonNode::asText)),
                            json.required("allDown").asBoolean()),
                    list(json, "transitions", ServiceRunJson::transition),
                    SlowStart.of(ramps),
                    list(json, "measured", prefix -> Prefix.parse(prefix.asText())),
                    RuleSetJson.read(json.required("rules")));
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new InvalidInputException("stored run", Words.printable(String.valueOf(e.getMessage())));
        }
    }

    private static Transition transition(JsonNode json) {
        return Transition.builder()
                .prefix(prefix(json))
                .from(text(json, "from"))
                .to(text(json, "to"))
                .mode(Mode.valueOf(text(json, "mode").toUpperCase(Locale.ROOT)))
                .staged(json.required("staged").asBoolean())
                .started(Instant.parse(text(json, "started")))
                .deadline(Instant.parse(text(json, "deadline")))
                .share(json.required("share").asDouble())
                .build();
    }

    private static Prefix prefix(JsonNode json) {
        return Prefix.parse(text(json, "prefix"));
    }

    private static String text(JsonNode json, String field) {
        return json.required(field).asText();
    }

    private static <T> List<T> list(JsonNode json, String field, Function<JsonNode, T> reader) {
        JsonNode array = json.required(field);
        return ImmutableList.copyOf(Iterables.transform(array, reader::apply));
    }
}
