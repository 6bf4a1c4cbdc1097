package org.onosproject.rulebricks.core.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.io.Resources;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.Refusals;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceEdits;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** The forms that hold a whole wall: the stored service, the export and the plan. */
public class StoredFormTest {
    private static final ServiceSpec WEB = Samples.service(Samples.WEB);

    /** The fixture is what release 1.0 stored. It must never be edited: every later release has to read it. */
    @Test
    public void readsFormat1AndKeepsEveryClientInPlace() throws IOException {
        PlannedService stored = PlannedServiceJson.read(format1());
        assertEquals(List.of("r1", "r2", "r3"), stored.spec().replicasByName().keySet().asList());
        assertEquals(ReplicaState.DRAINING, stored.spec().replicas().get(2).state());
        assertEquals("/healthz", stored.spec().health().path());
        assertEquals(Map.of(Prefix.parse("198.18.0.0/16"), 300.0, Prefix.parse("198.19.0.0/16"), 0.5),
                stored.measured().orElseThrow().requests());
        Map.of("198.18.7.1", List.of("r2", "r1", "r3"),
                "198.18.0.1", List.of("r1", "r3", "r2"),
                "198.19.0.1", List.of("r3", "r2", "r1"),
                "198.19.128.1", List.of("r2", "r3", "r1"),
                "192.0.2.1", List.of("r2", "r1"))
                .forEach((client, order) ->
                        assertEquals(client, order, stored.wall().replicasOf(IpAddress.valueOf(client))));
    }

    @Test
    public void refusesANewerFormatBeforeAnythingElse() throws IOException {
        String newer = new String(format1(), UTF_8).replace("\"format\": 1", "\"format\": 2, \"novelty\": true");
        Refusals.assertRefused("format: is 2, and this release reads 1; it was written by a newer RuleBricks",
                () -> PlannedServiceJson.read(newer.getBytes(UTF_8)));
        Refusals.assertRefused("format: is 2", () -> PlannedServiceJson.readAll(newer.getBytes(UTF_8)));
        Refusals.assertRefused("format: is missing", () -> PlannedServiceJson.readAll(Samples.WEB.getBytes(UTF_8)));
    }

    @Test
    public void everyFormGivesBackTheSameServiceAndWall() throws IOException {
        PlannedService fresh = Planner.plan(WEB);
        for (PlannedService planned : List.of(fresh, PlannedServiceJson.read(format1()),
                Planner.replan(fresh, ServiceEdits.weight(WEB, "r3", 0.7)),
                Planner.rebalance(fresh, TrafficCsv.read(Samples.TRAFFIC.getBytes(UTF_8), WEB)))) {
            assertEquals(planned, PlannedServiceJson.read(PlannedServiceJson.toBytes(planned)));
            assertEquals(List.of(planned),
                    PlannedServiceJson.readAll(bytes(PlannedServiceJson.writeAll(List.of(planned)))));
            assertEquals(planned,
                    PlanJson.read(bytes(PlanJson.write(Plan.of(planned, Set.of("r1"), Optional.empty())))));
        }
    }

    @Test
    public void aPlanReportsWhatAFailureDoes() {
        JsonNode plan = PlanJson.write(Plan.of(Planner.plan(WEB), Set.of("r2"), Optional.empty()));
        assertEquals(0.5, plan.get("moved").asDouble(), 0);
        assertEquals(Samples.json("{'r1':0.75,'r2':0.0,'r3':0.25}"), plan.get("targets").toString());
        assertEquals(Set.of("r1", "r3"), Set.copyOf(plan.get("rules").findValuesAsText("replica")));
        assertEquals(Samples.json("['198.18.0.0/15']"), plan.get("clients").toString());
    }

    @Test
    public void refusesAnExportThatWasEditedIntoNonsense() {
        String export = PlannedServiceJson.writeAll(List.of(Planner.plan(WEB))).toString();
        refused("services[0].policyBricks: a brick names 'r9'", export.replace(" r2\"", " r9\""));
        refused("services[0].policyBricks: ::/0 and the VIP",
                export.replace("policyBricks\":[", "policyBricks\":[\"::/0 r1\","));
        refused("services[0].policyBricks: the wall needs more rules", export.replace(":512", ":1"));
        refused("services[0].service.port: must be from 1", export.replaceFirst(":80,", ":0,"));
        refused("services[1]: duplicate name 'web'",
                PlannedServiceJson.writeAll(Collections.nCopies(2, Planner.plan(WEB))).toString());
        Refusals.assertRefused("service: is missing, so this is not a plan",
                () -> PlanJson.read(Samples.WEB.getBytes(UTF_8)));
    }

    private static void refused(String start, String export) {
        Refusals.assertRefused(start, () -> PlannedServiceJson.readAll(export.getBytes(UTF_8)));
    }

    private static byte[] bytes(JsonNode json) {
        return JsonText.pretty(json).getBytes(UTF_8);
    }

    static byte[] format1() throws IOException {
        return Resources.toByteArray(Resources.getResource("stored-format-1.json"));
    }
}
