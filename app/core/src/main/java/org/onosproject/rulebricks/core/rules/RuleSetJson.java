package org.onosproject.rulebricks.core.rules;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.onosproject.rulebricks.core.net.Prefix;

/** Rules as they are stored, so that their priorities outlive a restart. A field at its default is left out. */
public final class RuleSetJson {
    private RuleSetJson() {
    }

    public static ArrayNode write(RuleSet rules) {
        ArrayNode json = JsonNodeFactory.instance.arrayNode();
        for (Rule rule : rules.rules()) {
            ObjectNode item = json.addObject().put("prefix", rule.clients().toString());
            if (rule.sourcePortMask() != 0) {
                item.put("sourcePort", rule.sourcePort()).put("sourcePortMask", rule.sourcePortMask());
            }
            rule.replica().ifPresentOrElse(replica -> item.put("replica", replica), () -> item.put("deny", true));
            item.put("priority", rule.priority());
            if (rule.held()) {
                item.put("held", true);
            }
            if (rule.leased()) {
                item.put("leased", true);
            }
        }
        return json;
    }

    /**
     * Reads what {@link #write} wrote.
     *
     * @throws IllegalArgumentException if it is anything else
     */
    public static RuleSet read(JsonNode json) {
        if (!json.isArray()) {
            throw new IllegalArgumentException("the rules are not a list");
        }
        List<Rule> rules = new ArrayList<>(json.size());
        for (JsonNode item : json) {
            rules.add(Rule.builder(Prefix.parse(item.required("prefix").asText()), item.required("priority").asInt())
                    .sourcePort(item.path("sourcePort").asInt())
                    .sourcePortMask(item.path("sourcePortMask").asInt())
                    .replica(item.path("deny").asBoolean()
                            ? Optional.empty() : Optional.of(item.required("replica").asText()))
                    .held(item.path("held").asBoolean())
                    .leased(item.path("leased").asBoolean())
                    .build());
        }
        return RuleSet.of(rules);
    }
}
