package org.onosproject.rulebricks.manager.transition;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.run.Pinning;
import org.onosproject.rulebricks.core.run.ServiceRun;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.transition.Connection;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.rules.Pipeline;

/** Keeps one connection on its replica, whatever becomes of its prefix. */
@AutoValue
public abstract class Pin {
    public static Pin of(ServiceSpec service, Connection connection, String replica) {
        return new AutoValue_Pin(service.name(), Endpoint.of(service).toString(), connection, replica);
    }

    static Set<Pin> readAll(JsonNode json) {
        ImmutableSet.Builder<Pin> pins = ImmutableSet.builder();
        for (JsonNode group : json) {
            for (JsonNode connection : group.required("connections")) {
                pins.add(new AutoValue_Pin(group.required("service").asText(), group.required("front").asText(),
                        Connection.parse(connection.asText()), group.required("replica").asText()));
            }
        }
        return pins.build();
    }

    /** Grouped by replica, since there can be thousands. */
    static JsonNode writeAll(Set<Pin> pins) {
        ArrayNode json = JsonNodeFactory.instance.arrayNode();
        Map<List<String>, ArrayNode> groups = new HashMap<>();
        for (Pin pin : pins) {
            groups.computeIfAbsent(List.of(pin.service(), pin.front(), pin.replica()), key -> json.addObject()
                    .put("service", pin.service()).put("front", pin.front()).put("replica", pin.replica())
                    .putArray("connections")).add(pin.connection().toString());
        }
        return json;
    }

    public abstract String service();

    /** Where the service listened when the connection opened. */
    abstract String front();

    public abstract Connection connection();

    public abstract String replica();

    /** The pin as a rule for one address and one port, above all others. */
    final Rule rule() {
        return Rule.builder(connection().client(), Pipeline.PIN)
                .sourcePort(connection().port()).sourcePortMask(0xffff).replica(replica()).build();
    }

    final Pinning.Use use(ServiceSpec service, ServiceRun run) {
        return front().equals(Endpoint.of(service).toString())
                ? Pinning.use(run, connection(), replica()) : Pinning.Use.WRONG;
    }
}
