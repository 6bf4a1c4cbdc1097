package org.onosproject.rulebricks.core.json;

import static org.onosproject.rulebricks.core.Words.quote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.Words;

/** The fields of an {@link Input} object, found in any letter case. Unknown and doubled fields are refused. */
public final class Fields {
    private final Input object;
    private final Map<String, JsonNode> values = new HashMap<>();

    Fields(Input object, List<String> known) {
        this.object = object;
        object.node().fields().forEachRemaining(field -> {
            String typed = field.getKey().strip();
            String key = known.stream().filter(typed::equalsIgnoreCase).findAny()
                    .orElseThrow(() -> unknown(typed, known));
            if (values.put(key, field.getValue()) != null) {
                throw get(key).refusal("duplicate key: it is there again as " + quote(field.getKey()));
            }
        });
    }

    /** A known field, which may be missing. */
    public Input get(String key) {
        return new Input(values.getOrDefault(key, MissingNode.getInstance()), object.placeOf(key));
    }

    private InvalidInputException unknown(String typed, List<String> known) {
        String suggestion = Words.suggestion(typed, known);
        String help = suggestion.isEmpty() ? "; the fields here are " + String.join(", ", known) : suggestion;
        return typed.matches("[\\w$-]{1,80}")
                ? new InvalidInputException(object.placeOf(typed), "unknown field" + help)
                : object.refusal("unknown field " + quote(typed) + help);
    }
}
