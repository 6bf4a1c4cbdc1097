package org.onosproject.rulebricks.manager.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.MapDifference;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.onosproject.rulebricks.api.BrickEvent;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.json.ServiceJson;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.EventLog;
import org.onosproject.rulebricks.manager.network.Endpoint;

/** Puts a change of a service into words. */
public final class ServiceNews {
    private static final int MOST_PARTS = 6;

    private ServiceNews() {
    }

    public static void post(EventLog events, String name, Optional<PlannedService> before,
            Optional<PlannedService> after) {
        if (after.isEmpty()) {
            events.post(BrickEvent.Type.SERVICE_REMOVED, name, Optional.empty(), "deleted");
        } else if (before.isEmpty()) {
            ServiceSpec spec = after.get().spec();
            events.post(BrickEvent.Type.SERVICE_ADDED, name, Optional.empty(),
                    Endpoint.of(spec) + ", replicas: " + spec.replicas().size());
        } else if (before.get().spec().equals(after.get().spec())
                && !before.get().measured().equals(after.get().measured())) {
            events.post(BrickEvent.Type.REBALANCED, name, Optional.empty(), "the wall follows the measured load");
        } else {
            events.post(BrickEvent.Type.SERVICE_UPDATED, name, Optional.empty(),
                    describe(before.get().spec(), after.get().spec()));
        }
    }

    static String describe(ServiceSpec before, ServiceSpec after) {
        List<String> parts = new ArrayList<>();
        MapDifference<String, ReplicaSpec> replicas = Maps.difference(before.replicasByName(), after.replicasByName());
        replicas.entriesOnlyOnRight().keySet().forEach(name -> parts.add(name + " added"));
        replicas.entriesOnlyOnLeft().keySet().forEach(name -> parts.add(name + " removed"));
        replicas.entriesDiffering().values().forEach(pair -> describe(pair.leftValue(), pair.rightValue(), parts));
        JsonNode old = ServiceJson.write(before);
        JsonNode now = ServiceJson.write(after);
        Streams.concat(Streams.stream(now.fieldNames()), Streams.stream(old.fieldNames())).distinct()
                .filter(field -> !field.equals("replicas") && !old.path(field).equals(now.path(field)))
                .forEach(field -> parts.add(field + " changed"));
        if (parts.size() > MOST_PARTS) {
            return String.join(", ", parts.subList(0, MOST_PARTS)) + " and " + (parts.size() - MOST_PARTS) + " more";
        }
        return parts.isEmpty() ? "wall changed" : String.join(", ", parts);
    }

    private static void describe(ReplicaSpec before, ReplicaSpec after, List<String> parts) {
        if (Double.compare(before.weight(), after.weight()) != 0) {
            parts.add(after.name() + " weight " + Words.number(before.weight())
                    + " to " + Words.number(after.weight()));
        }
        if (before.state() != after.state()) {
            parts.add(after.name() + " " + Words.keyword(after.state()));
        }
        if (!before.address().equals(after.address()) || before.port() != after.port()) {
            parts.add(after.name() + " now at " + after.address() + " port " + after.port());
        }
    }
}
