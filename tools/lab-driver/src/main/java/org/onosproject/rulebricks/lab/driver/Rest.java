package org.onosproject.rulebricks.lab.driver;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** One node's REST API. A path is relative to {@code /onos/bricks/}, unless it begins with a slash. */
public final class Rest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY).build();

    private final URI node;
    private final String login;

    Rest(URI node, String user, String password) {
        this.node = node;
        this.login = "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    }

    public Rest as(String user, String password) {
        return new Rest(node, user, password);
    }

    public URI uri(String path) {
        return node.resolve("/onos/bricks/").resolve(path);
    }

    /** Sends anything, and returns any answer. The headers are names and values in turn. */
    public HttpResponse<String> send(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri(path)).timeout(Waits.PATIENCE)
                .header("Authorization", login).method(method, HttpRequest.BodyPublishers.ofString(body));
        // ONOS refuses to activate an app if the request has any content type.
        if ((method.equals("PUT") || method.equals("POST")) && !path.endsWith("/active")) {
            request.header("Content-Type", "application/json");
        }
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        try {
            return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(method + " " + path, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Throws unless the answer is a success. */
    public JsonNode call(String method, String path, String body) {
        HttpResponse<String> response = send(method, path, body);
        if (response.statusCode() / 100 != 2) {
            throw new UncheckedIOException(
                    new IOException(method + " " + path + ": " + response.statusCode() + " " + response.body()));
        }
        return json(response.body());
    }

    public JsonNode get(String path) {
        return call("GET", path, "");
    }

    public JsonNode apply(ServiceFile service) {
        return call("PUT", "services/" + service.name(), service.toString());
    }

    public void delete(String service) {
        call("DELETE", "services/" + service, "");
    }

    public JsonNode status(String service) {
        return get("services/" + service + "/status");
    }

    public JsonNode plan(String service, String... failed) {
        return get("services/" + service + "/plan" + (failed.length == 0 ? "" : "?fail=" + String.join(",", failed)));
    }

    /** Such as {@code r3 replica-down}. Events outlive their service, so a test must leave out earlier ones. */
    public List<String> eventsSince(Instant time) {
        return Streams.stream(get("events")).filter(event -> Instant.parse(event.get("time").asText()).isAfter(time))
                .map(event -> event.path("replica").asText("-") + " " + event.get("type").asText())
                .collect(Collectors.toList());
    }

    public WallModel wall(String service) {
        return new WallModel(plan(service));
    }

    /** Activates or deactivates the app, and waits until its REST API has come or gone. */
    public void setAppActive(boolean active) {
        call(active ? "POST" : "DELETE", "/onos/v1/applications/" + Lab.APP + "/active", "");
        Waits.waitFor("the app").until(() -> send("GET", "services", "").statusCode(),
                code -> code == (active ? 200 : 404));
    }

    /** Returns the first status that passes. If none does, the error shows the last. */
    public JsonNode awaitStatus(String service, String what, Predicate<JsonNode> condition) {
        return Waits.waitFor(service + ": " + what).until(() -> status(service), condition);
    }

    /** Waits until the named replicas are down, every other active one is up, and the service has settled. */
    public JsonNode awaitSettled(String service, String... down) {
        Set<String> dead = Set.of(down);
        return awaitStatus(service, "settled with " + dead + " down", status -> status.get("settled").asBoolean()
                && Streams.stream(status.get("replicas")).allMatch(replica -> {
                    String health = replica.get("health").asText();
                    return dead.contains(replica.get("name").asText()) ? health.equals("down")
                            : health.equals("up") || !replica.get("state").asText().equals("active");
                }));
    }

    /** One replica's entry in a status or a service file. */
    public static JsonNode replica(JsonNode service, String name) {
        return Streams.stream(service.get("replicas")).filter(replica -> replica.get("name").asText().equals(name))
                .findAny().orElseThrow(() -> new IllegalArgumentException("no replica " + name + " in " + service));
    }

    public static JsonNode json(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("not JSON: " + text, e);
        }
    }
}
