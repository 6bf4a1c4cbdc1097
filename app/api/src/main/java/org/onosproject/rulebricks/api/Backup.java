package org.onosproject.rulebricks.api;

import static java.util.stream.Collectors.toCollection;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.json.JsonText;
import org.onosproject.rulebricks.core.json.PlannedServiceJson;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.run.Forecast;
import org.onosproject.rulebricks.core.service.ConflictException;
import org.onosproject.rulebricks.core.service.Conflicts;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** Export and import of every service with its wall, so that a restore moves no client. */
public final class Backup {
    private Backup() {
    }

    public static ObjectNode export(BrickService bricks) {
        return PlannedServiceJson.writeAll(Lists.transform(bricks.services(), StoredService::planned));
    }

    /**
     * Restores the services of an export, and leaves the others alone. All are checked before the first is written, so
     * only a lost store or a concurrent write can stop it half-way. It can then be repeated.
     */
    public static List<Change> restore(BrickAdminService bricks, byte[] export, boolean dryRun) {
        List<PlannedService> services = PlannedServiceJson.readAll(export);
        List<Integer> order = order(services, bricks.services());
        Change[] changes = new Change[services.size()];
        for (int position : order) {
            try {
                changes[position] = foresee(bricks, services.get(position));
            } catch (InvalidInputException e) {
                throw at(position, e);
            }
        }
        if (!dryRun) {
            for (int position : order) {
                changes[position] = bricks.restore(services.get(position), WriteOptions.DEFAULT);
            }
        }
        return List.of(changes);
    }

    private static InvalidInputException at(int position, InvalidInputException refusal) {
        return new InvalidInputException("services[" + position + "].service." + refusal.place(), refusal.reason());
    }

    /**
     * An order of writing in which no service meets a conflict. One whose VIP or replica has since gone to another
     * service of the export waits until that one has given it back.
     */
    private static List<Integer> order(List<PlannedService> services, List<StoredService> stored) {
        Map<String, ServiceSpec> present = new HashMap<>();
        stored.forEach(service -> present.put(service.spec().name(), service.spec()));
        List<Integer> order = new ArrayList<>();
        Deque<Integer> waiting = IntStream.range(0, services.size()).boxed().collect(toCollection(ArrayDeque::new));
        int refusals = 0;
        while (!waiting.isEmpty()) {
            int position = waiting.remove();
            ServiceSpec spec = services.get(position).spec();
            try {
                Conflicts.check(spec, present.values());
                present.put(spec.name(), spec);
                order.add(position);
                refusals = 0;
            } catch (InvalidInputException e) {
                if (refusals++ > waiting.size()) {
                    throw at(position, e);
                }
                waiting.add(position);
            }
        }
        return order;
    }

    private static Change foresee(BrickAdminService bricks, PlannedService service) {
        try {
            return bricks.restore(service, WriteOptions.DEFAULT.withDryRun(true));
        } catch (ConflictException untilGivenBack) {
            // The order of writing avoids it, but in a dry run nothing is given back.
            Optional<StoredService> current = bricks.service(service.spec().name());
            Plan plan = Plan.of(service, Set.of(), current.map(StoredService::planned))
                    .withFlowMods(Forecast.NEW_SERVICE.flowModsTo(service));
            return Change.of(StoredService.of(service, current.map(StoredService::version).orElse(0L)), plan,
                    current.isEmpty(), true);
        }
    }

    /** One of {@code created}, {@code updated} and {@code unchanged}. */
    public static String outcome(Change change) {
        if (change.created()) {
            return "created";
        }
        return change.changed() ? "updated" : "unchanged";
    }

    /** What a restore did, as REST and the shell show it. */
    public static ArrayNode report(List<Change> changes) {
        return JsonText.array(changes, change -> JsonText.object()
                .put("name", change.service().spec().name())
                .put("outcome", outcome(change))
                .put("moved", change.plan().moved()));
    }
}
