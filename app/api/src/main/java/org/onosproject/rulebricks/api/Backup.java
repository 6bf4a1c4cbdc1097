package org.onosproject.rulebricks.api;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.json.JsonText;
import org.onosproject.rulebricks.core.json.PlannedServiceJson;
import org.onosproject.rulebricks.core.plan.PlannedService;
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
        Map<String, ServiceSpec> after = new HashMap<>();
        bricks.services().forEach(stored -> after.put(stored.spec().name(), stored.spec()));
        for (int i = 0; i < services.size(); i++) {
            ServiceSpec spec = services.get(i).spec();
            try {
                Conflicts.check(spec, after.values());
            } catch (InvalidInputException e) {
                throw new InvalidInputException("services[" + i + "].service." + e.place(), e.reason());
            }
            after.put(spec.name(), spec);
        }
        WriteOptions options = WriteOptions.DEFAULT.withDryRun(dryRun);
        return services.stream().map(service -> bricks.restore(service, options)).collect(toImmutableList());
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
