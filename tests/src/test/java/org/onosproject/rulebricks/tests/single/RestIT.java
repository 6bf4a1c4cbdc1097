package org.onosproject.rulebricks.tests.single;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.Result;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;

/** The REST API in a real ONOS, behind its real login. */
public class RestIT extends OnSingleWithoutFaults {
    private static final int BRICKS = 60_000;
    private static final ServiceFile WEB = ServiceFile.web(3, 4, 1);
    private static final String CHANGED = ServiceFile.web(4, 4, 0).toString();
    private static final String BRICK = "{\"prefix\": \"198.18.7.0/24\", \"replica\": \"r3\"}";

    @Test
    public void writesAreIdempotentAndHonourTheirConditions() {
        String first = etag(expect(201, rest.send("PUT", "services/web", WEB.toString(), "If-None-Match", "*")));
        HttpResponse<String> read = expect(200, rest.send("GET", "services/web", ""));
        assertEquals(first, etag(read));
        assertEquals(first, etag(expect(200, rest.send("PUT", "services/web", read.body()))));
        assertEquals(Rest.json("[" + read.body() + "]"), rest.get("services"));
        expect(412, rest.send("PUT", "services/web", CHANGED, "If-None-Match", "*"));

        String second = etag(expect(200, rest.send("PUT", "services/web", CHANGED, "If-Match", "\"0\", " + first)));
        assertNotEquals(first, second);
        expect(412, rest.send("PUT", "services/web", WEB.toString(), "If-Match", first));
        expect(412, rest.send("POST", "services/web/drop", BRICK, "If-Match", first));
        expect(412, rest.send("DELETE", "services/web", "", "If-Match", "nonsense"));
        expect(204, rest.send("DELETE", "services/web", "", "If-Match", second));
        expect(412, rest.send("PUT", "services/web", CHANGED, "If-Match", "*"));
        expect(404, rest.send("DELETE", "services/web", ""));
    }

    @Test
    public void aDryRunGivesThePlanAndChangesNothing() {
        assertEquals(3, rest.call("PUT", "services/web?dryRun=true", WEB.toString()).get("rules").size());
        expect(404, rest.send("GET", "services/web", ""));
        lab.serve(WEB);
        JsonNode before = rest.get("export");

        JsonNode plan = rest.call("PUT", "services/web?dryRun", CHANGED);
        assertEquals(0.125, plan.get("moved").asDouble(), 1e-9);
        assertTrue(plan.toString(), plan.at("/flowMods/total").asInt() > 0 && plan.at("/worstFailure").isObject());
        assertEquals(Rest.json(BRICK), rest.call("POST", "services/web/drop?dryRun=true", BRICK).at("/bricks/0"));
        expect(204, rest.send("DELETE", "services/web?dryRun=true", ""));
        refused("query", "did you mean 'dryRun'?", rest.send("PUT", "services/web?dryrun=true", CHANGED));
        refused("dryRun", "true or false", rest.send("PUT", "services/web?dryRun=yes", CHANGED));
        assertEquals(before, rest.get("export"));

        assertEquals(plan.get("service"), rest.call("PUT", "services/web", CHANGED));
        assertEquals(plan.get("bricks"), rest.plan("web").get("bricks"));
    }

    @Test
    public void invalidInputIsRefusedWithFieldAndCause() {
        rest.apply(WEB);
        JsonNode before = rest.get("export");
        refused("replicas[1].weight", "negative", put(WEB.withReplica("r2", "weight", "-1").toString()));
        refused("polcy", "did you mean 'policy'?", put(WEB.with("polcy", "'chord'").toString()));
        refused("line 1", "ends too early", put("{\"name\": "));
        refused("file", "is empty", put(""));
        refused("file", "larger than the limit", put(" ".repeat(8 << 20) + WEB));
        refused("name", "being saved as 'api'", rest.send("PUT", "services/api", WEB.toString()));
        refused("vip", "already belongs to service web",
                rest.send("PUT", "services/api", WEB.with("name", "'api'").toString()));
        refused("replica", "no replica 'r9'", rest.send("GET", "services/web/plan?fail=r1,r9", ""));
        refused("client", "is missing", rest.send("GET", "services/web/who", ""));
        refused("client", "address families", rest.send("GET", "services/web/who?client=::1", ""));
        refused("format", "newer", rest.send("POST", "import", "{\"format\": 2, \"services\": []}"));
        assertEquals(404, Rest.json(rest.send("GET", "no/such/route", "").body()).get("code").asInt());
        assertEquals(405, Rest.json(rest.send("PUT", "status", "{}").body()).get("code").asInt());
        assertEquals(before, rest.get("export"));
    }

    @Test
    public void takesWhatScriptsAndEditorsSend() throws IOException {
        JsonNode clean = rest.call("PUT", "services/web?dryRun=true", WEB.toString());
        Path file = Files.createTempFile("web", ".json");
        try {
            Files.writeString(file, WEB.toString().replace(",", ",\r\n"), StandardCharsets.UTF_16);
            // Without -H, curl calls the body a form.
            assertEquals(clean, Rest.json(Result.of(new ProcessBuilder("curl", "-sS", "--noproxy", "*", "-u",
                    "onos:rocks", "-X", "PUT", "--data-binary", "@" + file,
                    rest.uri("services/web?dryRun=true").toString()), "").orThrow("curl")));
        } finally {
            Files.delete(file);
        }
        rest.apply(WEB);
        for (String path : List.of("services", "services/web", "services/web/status", "status", "metrics")) {
            expect(200, rest.send("GET", path, "", "Content-Type", "application/json", "Accept", "application/json"));
        }
        expect(204, rest.send("DELETE", "services/web", "", "Content-Type", "application/json"));
    }

    @Test
    public void neitherViewersNorOtherSitesCanWriteByAnyRoute() {
        rest.apply(WEB);
        String export = rest.get("export").toString();
        Rest viewer = rest.as("guest", "guest");
        for (List<String> write : List.of(List.of("PUT", "services/web", CHANGED),
                List.of("DELETE", "services/web", ""), List.of("POST", "services/web/drop", BRICK),
                List.of("POST", "services/web/insert", BRICK), List.of("POST", "services/web/reduce", ""),
                List.of("POST", "import", export))) {
            String method = write.get(0);
            String path = write.get(1);
            expect(403, viewer.send(method, path, write.get(2)));
            expect(401, rest.as("onos", "wrong").send(method, path, write.get(2)));
            for (String origin : List.of("http://elsewhere.example", "http://127.0.0.1:1", "null")) {
                expect(403, rest.send(method, path, write.get(2), "Origin", origin));
            }
            expect(403, rest.send(method, path, write.get(2), "Sec-Fetch-Site", "same-site"));
            if (method.equals("POST")) {
                expect(415, rest.send(method, path, write.get(2), "Content-Type", "text/plain"));
            }
        }
        assertEquals(export, viewer.get("export").toString());
        expect(401, rest.as("nobody", "").send("GET", "metrics", ""));
        assertEquals(Rest.json("{\"user\": \"guest\", \"mayWrite\": false}"), viewer.get("login"));
        assertTrue(rest.get("login").get("mayWrite").asBoolean());
        expect(200, rest.send("POST", "services/web/drop", BRICK, "Origin", "http://" + rest.uri("").getAuthority()));
    }

    @Test
    public void whoNamesTheReplicaThatAnswersAndThenItsBackup() {
        Instant began = Instant.now();
        lab.serve(WEB.with("transition", "'immediate'").with("access", "[{'action': 'deny', 'clients': '198.19.9.9'},"
                + "{'action': 'deny', 'clients': '198.19.9.0/24', 'sourcePorts': '0-1023'}]"));
        rest.call("POST", "services/web/drop", BRICK);
        rest.call("POST", "services/web/insert", BRICK.replace("r3", "r2"));
        lab.awaitSettled("web");
        assertEquals(List.of("r3", "r2"), List.of(who("198.18.7.1").get("replica").asText(),
                who("198.18.7.1").at("/backups/0").asText()));
        assertEquals("r3", lab.traffic().ask("198.18.7.1", WEB.address()));

        long logged = logLines("web/r3 replica-down: port");
        lab.run("cut", "r3");
        try {
            lab.awaitSettled("web", "r3");
            assertEquals("r2", who("198.18.7.1").get("replica").asText());
            Waits.waitFor("the event").until(() -> rest.eventsSince(began).contains("r3 replica-down"));
            Waits.waitFor("its line in the log").until(() -> logLines("web/r3 replica-down: port") == logged + 1);
            assertEquals("r2", lab.traffic().ask("198.18.7.1", WEB.address()));
            assertEquals(rest.plan("web", "r3"), rest.get("services/web/plan?down=true"));
        } finally {
            lab.run("heal", "r3");
        }
        Map.of("198.19.9.9", "denied", "198.19.9.1", "by-port", "198.19.8.1", "allowed")
                .forEach((client, access) -> assertEquals(access, who(client).get("access").asText()));
    }

    @Test
    public void aRestoreMovesNoClientWhereTheServiceFileWould() {
        ServiceFile last = ServiceFile.web(1, 4, 3).with("transition", "'immediate'");
        rest.apply(WEB.with("transition", "'immediate'"));
        rest.apply(ServiceFile.web(9, 2, 5).with("transition", "'immediate'"));
        lab.serve(last);
        Map<String, String> before = lab.traffic().ask(Clients.ipv4(100), WEB.address());
        String export = rest.get("export").toString();
        rest.delete("web");
        rest.apply(last);
        assertNotEquals(List.of(), rest.wall("web").surprises(before));
        rest.delete("web");

        assertEquals("created", rest.call("POST", "import?dryRun=true", export).at("/0/outcome").asText());
        assertEquals(0, rest.get("services").size());
        assertEquals("created", rest.call("POST", "import", export).at("/0/outcome").asText());
        lab.awaitSettled("web");
        assertEquals(before, lab.traffic().ask(Clients.ipv4(100), WEB.address()));
        assertEquals("unchanged", rest.call("POST", "import", export).at("/0/outcome").asText());
    }

    /** The store takes 1 MiB in one piece. */
    @Test
    public void aWallOfSeveralMegabytesIsStoredAndOneThatCannotBeIsRefused() {
        ServiceFile large = ServiceFile.web(1).with("bricks", bricks(i -> "198.18." + i / 256 + "." + i % 256));
        lab.serve(large);
        rest.setAppActive(false);
        rest.setAppActive(true);
        lab.awaitSettled("web");
        assertEquals(BRICKS, rest.get("services/web").get("bricks").size());

        Random random = new Random(1);
        String file = ServiceFile.of("six", ServiceFile.VIP6, 80, 1).with("clients", "['::/0']")
                .with("bricks", bricks(i -> random.ints(8, 0, 0x10000).mapToObj(Integer::toHexString)
                        .collect(Collectors.joining(":")))).toString();
        refused("policy", "too large to store", rest.send("PUT", "services/six?dryRun=true", file));
        refused("policy", "too large to store", rest.send("PUT", "services/six", file));
        assertEquals(1, rest.get("services").size());
    }

    private static String bricks(IntFunction<String> prefix) {
        return IntStream.range(0, BRICKS).mapToObj(i -> "{'prefix': '" + prefix.apply(i) + "', 'replica': 'r1'}")
                .collect(Collectors.joining(",", "[", "]"));
    }

    @Test
    public void anImportWithOneBadServiceWritesNone() {
        rest.apply(ServiceFile.of("api", ServiceFile.VIP, 8080, 1));
        rest.apply(WEB);
        String export = rest.get("export").toString();
        rest.delete("api");
        rest.delete("web");
        rest.apply(WEB.with("name", "'other'"));
        refused("services[1].service.vip", "belongs to service other", rest.send("POST", "import", export));
        assertEquals(1, rest.get("services").size());
    }

    @Test
    public void promtoolAcceptsTheMetrics() {
        lab.serve(WEB);
        rest.apply(ServiceFile.of("api", ServiceFile.VIP, 8080, 1));
        String metrics = expect(200, rest.as("guest", "guest").send("GET", "metrics", "", "Accept",
                "application/openmetrics-text;version=1.0.0,text/plain;version=0.0.4;q=0.5,*/*;q=0.1")).body();
        Result.of(new ProcessBuilder(Lab.ROOT.resolve("tools/lib/promtool").toString(), "check", "metrics"), metrics)
                .orThrow("promtool");
        assertTrue(metrics, metrics.lines().collect(Collectors.toSet()).containsAll(List.of("rulebricks_services 2",
                "rulebricks_replica_up{service=\"web\",replica=\"r2\"} 1",
                "rulebricks_replica_share_ratio{service=\"web\",replica=\"r1\"} 0.375",
                "rulebricks_service_rules{service=\"web\"} 3")));
    }

    @Test
    public void onosListsTheApiForItsSwaggerPage() {
        assertTrue(rest.get("/onos/v1/docs/apis").toString().contains("\"RuleBricks\""));
        JsonNode swagger = rest.get("/onos/v1/docs/apis/onos/bricks/swagger.json");
        assertEquals(rest.get("schema").get("properties"), swagger.at("/definitions/service/properties"));
    }

    private long logLines(String text) {
        return lab.run("log").lines().filter(line -> line.contains(text)).count();
    }

    private JsonNode who(String client) {
        return rest.get("services/web/who?client=" + client);
    }

    private HttpResponse<String> put(String body) {
        return rest.send("PUT", "services/web", body);
    }

    private static void refused(String field, String cause, HttpResponse<String> response) {
        JsonNode error = Rest.json(expect(400, response).body());
        assertEquals(field, error.get("field").asText());
        assertTrue(response.body(), error.get("cause").asText().contains(cause));
    }

    private static HttpResponse<String> expect(int code, HttpResponse<String> response) {
        assertEquals(response.request() + " " + response.body(), code, response.statusCode());
        return response;
    }

    private static String etag(HttpResponse<String> response) {
        return response.headers().firstValue("ETag").orElseThrow();
    }
}
