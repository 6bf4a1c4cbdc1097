package org.onosproject.rulebricks.core.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.onosproject.rulebricks.core.Words.quote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.service.Limits;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;

/**
 * A service with its wall, as the brick store and an export hold it. Both carry a format number, and a newer one is
 * refused before anything else is read. Walls are long, so a brick is one string: {@code "198.18.0.0/16 r2"}.
 */
public final class PlannedServiceJson {
    public static final int FORMAT = 1;

    private PlannedServiceJson() {
    }

    public static ObjectNode write(PlannedService planned) {
        return writeInto(JsonText.object().put("format", FORMAT), planned);
    }

    /** The bytes to store. */
    public static byte[] toBytes(PlannedService planned) {
        return write(planned).toString().getBytes(UTF_8);
    }

    public static PlannedService read(byte[] stored) {
        return read(JsonText.readArchive(stored));
    }

    public static PlannedService read(JsonNode stored) {
        checkFormat(stored);
        return planned(Input.of(stored).fields("format", "service", "policyBricks", "measured"));
    }

    /** An export. */
    public static ObjectNode writeAll(List<PlannedService> services) {
        ObjectNode json = JsonText.object().put("format", FORMAT);
        json.set("services", JsonText.array(services, planned -> writeInto(JsonText.object(), planned)));
        return json;
    }

    /** Reads an export. Someone may have edited it, so each wall is checked against its service. */
    public static List<PlannedService> readAll(byte[] export) {
        JsonNode json = JsonText.readArchive(export);
        checkFormat(json);
        Set<String> names = new HashSet<>();
        return Input.of(json).fields("format", "services").get("services").list(Limits.SERVICES, input -> {
            Fields fields = input.fields("service", "policyBricks", "measured");
            PlannedService planned = checked(planned(fields), fields.get("policyBricks"));
            if (!names.add(planned.spec().name())) {
                throw input.refusal("duplicate name " + quote(planned.spec().name()));
            }
            return planned;
        });
    }

    /** Refuses a wall that no planner could have laid for its service. */
    static PlannedService checked(PlannedService planned, Input wall) {
        ServiceSpec spec = planned.spec();
        for (Brick brick : planned.policyWall().bricks()) {
            if (spec.replica(brick.replica()).isEmpty()) {
                throw wall.refusal("a brick names " + quote(brick.replica()) + ", which is no replica of the service");
            }
            if (brick.prefix().version() != spec.vip().version()) {
                throw wall.refusal(brick.prefix() + " and the VIP are of different address families");
            }
        }
        if (planned.isCoarsened(Set.of())) {
            throw wall.refusal("the wall needs more rules than the service's maxRules of " + spec.maxRules());
        }
        return planned;
    }

    static void writeMeasured(ObjectNode json, PlannedService planned) {
        planned.measured().ifPresent(demand -> {
            ObjectNode requests = json.putObject("measured");
            demand.requests().forEach((prefix, count) -> requests.set(prefix.toString(), JsonText.number(count)));
        });
    }

    static Optional<Demand> readMeasured(Input input, ServiceSpec spec) {
        if (!input.isPresent()) {
            return Optional.empty();
        }
        Map<Prefix, Double> requests = new HashMap<>();
        input.node().fields().forEachRemaining(field -> {
            Prefix prefix = input.part(field.getKey()).prefix();
            double count = input.part(field.getValue()).number();
            if (prefix.version() != spec.vip().version() || count < 0) {
                throw input.refusal(prefix + " must be of the VIP's address family, with a count from 0");
            }
            requests.merge(prefix, count, Double::sum);
        });
        try {
            return Optional.of(Demand.measured(requests));
        } catch (IllegalArgumentException e) {
            throw input.refusal(e.getMessage());
        }
    }

    private static ObjectNode writeInto(ObjectNode json, PlannedService planned) {
        json.set("service", ServiceJson.write(planned.spec()));
        json.set("policyBricks", JsonText.array(planned.policyWall().bricks(),
                brick -> TextNode.valueOf(brick.prefix() + " " + brick.replica())));
        writeMeasured(json, planned);
        return json;
    }

    private static PlannedService planned(Fields fields) {
        ServiceSpec spec = fields.get("service").nested(ServiceJson::read);
        List<Brick> bricks = fields.get("policyBricks").list(Limits.ARCHIVE_VALUES, input -> brick(input, spec));
        return PlannedService.of(spec, Wall.of(bricks), readMeasured(fields.get("measured"), spec));
    }

    private static Brick brick(Input input, ServiceSpec spec) {
        String text = input.text();
        int space = text.lastIndexOf(' ');
        if (space < 0) {
            throw input.refusal("must be a prefix, a space and a replica, but is " + quote(text));
        }
        // The service's own string for the name, so that a long wall does not hold a copy for each brick.
        String name = text.substring(space + 1);
        return Brick.of(input.part(text.substring(0, space)).prefix(),
                spec.replica(name).map(ReplicaSpec::name).orElse(name));
    }

    private static void checkFormat(JsonNode json) {
        Input input = new Input(json.path("format"), "format");
        if (!input.isPresent()) {
            throw input.refusal("is missing, so this was not stored or exported by RuleBricks");
        }
        int format = input.integer();
        if (format != FORMAT) {
            throw input.refusal("is " + format + ", and this release reads " + FORMAT
                    + (format > FORMAT ? "; it was written by a newer RuleBricks, which is needed to read it" : ""));
        }
    }
}
