package org.onosproject.rulebricks.manager.flow;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.google.auto.value.AutoValue;
import org.onosproject.rulebricks.api.SwitchStatus;
import org.onosproject.rulebricks.core.json.PlanJson;
import org.onosproject.rulebricks.core.rules.FlowModCounts;

/** How far a switch has got with one service, as its master sees it. */
@AutoValue
public abstract class SwitchReport {
    public static final SwitchReport NONE = of(SwitchStatus.State.UPDATING, "", 0, 0, FlowModCounts.NONE, "");

    static SwitchReport of(SwitchStatus.State state, String cause, int rules, int groups, FlowModCounts sent,
            String guarantee) {
        return new AutoValue_SwitchReport(state, cause, rules, groups, sent, guarantee, "");
    }

    public abstract SwitchStatus.State state();

    public abstract String cause();

    public abstract int rules();

    public abstract int groups();

    /** The flow-mods for bricks since this node became the master. */
    public abstract FlowModCounts sent();

    public abstract String guarantee();

    /** Tells other nodes what the report is about, so that they do not take an old one for the present. */
    public abstract String stamp();

    public final SwitchReport as(SwitchStatus.State state, String cause) {
        return of(state, cause, rules(), groups(), sent(), guarantee());
    }

    public final SwitchReport stamped(String stamp) {
        return new AutoValue_SwitchReport(state(), cause(), rules(), groups(), sent(), guarantee(), stamp);
    }

    public static SwitchReport read(JsonNode json) {
        JsonNode sent = json.required("sent");
        return new AutoValue_SwitchReport(SwitchStatus.State.valueOf(json.required("state").asText()),
                json.required("cause").asText(), json.required("rules").asInt(), json.required("groups").asInt(),
                FlowModCounts.of(sent.path("adds").asInt(), sent.path("replacements").asInt(),
                        sent.path("removals").asInt(), sent.path("priorityChanges").asInt()),
                json.path("guarantee").asText(), json.required("stamp").asText());
    }

    public final JsonNode write() {
        return JsonNodeFactory.instance.objectNode()
                .put("state", state().name()).put("cause", cause()).put("rules", rules()).put("groups", groups())
                .put("guarantee", guarantee()).put("stamp", stamp()).set("sent", PlanJson.writeFlowMods(sent()));
    }
}
