package org.onosproject.rulebricks.manager.rest;

import static java.util.stream.Collectors.toCollection;
import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.Test;
import org.onosproject.net.DeviceId;
import org.onosproject.rulebricks.api.BrickEvent;
import org.onosproject.rulebricks.api.HealthState;
import org.onosproject.rulebricks.api.PrefixLoad;
import org.onosproject.rulebricks.api.ReplicaStatus;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.rulebricks.api.StatusJson;
import org.onosproject.rulebricks.api.SwitchStatus;
import org.onosproject.rulebricks.api.TransitionStatus;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.json.PlanJson;
import org.onosproject.rulebricks.core.json.ServiceJson;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.TransitionSpec;

/** docs/rest.md describes all that the routes answer. */
public class ReferenceTest {
    private static final Path ROOT = Path.of("..", "..");
    private static final Prefix CLIENTS = Prefix.parse("198.18.0.0/15");
    private static final ServiceStatus STATUS = ServiceStatus.builder().name("web").version(1).maxRules(512)
            .replicas(List.of(ReplicaStatus.builder().name("r1").state(ReplicaState.ACTIVE).health(HealthState.UP)
                    .reason("").since(Instant.EPOCH).build()))
            .transitions(List.of(TransitionStatus.builder().prefix(CLIENTS).from("r1").to("r2").share(1)
                    .mode(TransitionSpec.Mode.WILDCARD).started(Instant.EPOCH).deadline(Instant.EPOCH).build()))
            .prefixes(List.of(PrefixLoad.of(CLIENTS, "r1", 0, 0)))
            .switches(List.of(SwitchStatus.builder().device(DeviceId.deviceId("of:0000000000000001")).ingress(true)
                    .state(SwitchStatus.State.IN_SYNC).guarantee("").build()))
            .build();

    @Test
    public void itListsExactlyTheMetricsThatAreServed() throws IOException {
        assertEquals(find("# TYPE rulebricks_(\\w+)", Metrics.write(List.of(STATUS), List.of())),
                find("`(\\w+)`", String.join("", find("(?m)^\\| (`[^|]+)", section("Metrics")))));
    }

    @Test
    public void itHasEveryFieldOfAStatus() throws IOException {
        JsonNode status = StatusJson.write(STATUS);
        assertNamed("Status", Stream.concat(Stream.of(status), Streams.stream(status).map(list -> list.path(0)))
                .flatMap(object -> Streams.stream(object.fieldNames())));
    }

    @Test
    public void itHasEveryFieldOfAPlan() throws IOException {
        Plan plan = Plan.of(Planner.plan(ServiceJson.read(Files.readAllBytes(ROOT.resolve("examples/web.json")))),
                Set.of(), Optional.empty());
        assertNamed("Plan", Streams.stream(PlanJson.write(plan).fieldNames()));
    }

    @Test
    public void itHasEveryTypeOfEvent() throws IOException {
        assertNamed("Events", Stream.of(BrickEvent.Type.values()).map(Words::keyword));
    }

    private static void assertNamed(String heading, Stream<String> names) throws IOException {
        assertEquals("not under " + heading, Set.of(),
                Sets.difference(names.collect(toCollection(TreeSet::new)), find("`([\\w-]+)`", section(heading))));
    }

    private static String section(String heading) throws IOException {
        return String.join("",
                find("(?s)\n## " + heading + "\n(.*?)(?:\n## |$)", Files.readString(ROOT.resolve("docs/rest.md"))));
    }

    private static Set<String> find(String regex, String text) {
        return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1))
                .collect(toCollection(TreeSet::new));
    }
}
