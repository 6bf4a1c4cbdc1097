package org.onosproject.rulebricks.manager.rest;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.ws.rs.HttpMethod;
import javax.ws.rs.QueryParam;
import org.junit.Test;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.json.JsonText;
import org.onosproject.rulebricks.core.json.ServiceJson;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** Holds the JSON Schema, the Swagger file and the manual to what the code does. */
public class ApiDocsTest {
    private static final Path ROOT = Path.of("..", "..");
    private static final Pattern JSON_BLOCK = Pattern.compile("(?s)(?:```json\n| -d ')(.*?)(?:'\n)?```");
    private static final String WEB = "examples/web.json";
    private static final JsonSchema SCHEMA =
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(ApiDocs.schema());

    @Test
    public void everyServiceInTheManualIsValidAndCanBePlanned() throws IOException {
        List<JsonNode> examples = examples();
        assertTrue("found only " + examples.size() + " examples", examples.size() >= 3);
        examples.add(ApiDocs.swagger().at("/definitions/service/example"));
        for (JsonNode example : examples) {
            ServiceSpec spec = ServiceJson.read(example, example.path("name").asText("unnamed"));
            assertFalse(Planner.plan(spec).table(Set.of()).rules().isEmpty());
            assertEquals(Set.of(), SCHEMA.validate(example));
            assertEquals(Set.of(), SCHEMA.validate(ServiceJson.write(spec)));
        }
    }

    @Test
    public void theSchemaAndTheManualHaveEveryFieldThatTheReaderKnows() throws IOException {
        String manual = Files.readString(ROOT.resolve("docs/service-file.md"));
        for (Map.Entry<String, JsonNode> group : groups().entrySet()) {
            ObjectNode file = sample();
            ((ObjectNode) file.at(group.getKey())).put("zzzzzzzzzz", 1);
            String refusal = assertThrows(InvalidInputException.class, () -> ServiceJson.read(file)).reason();
            Set<String> known = Set.copyOf(Splitter.on(", ").splitToList(refusal.replaceFirst(".* here are ", "")));
            assertEquals(known, ImmutableSet.copyOf(group.getValue().fieldNames()));
            known.forEach(field -> assertTrue(field, manual.matches("(?s).*[`.\"]" + Pattern.quote(field) + "\\b.*")));
        }
    }

    @Test
    public void theSchemaHasTheReadersDefaultsRangesAndKeywords() {
        JsonNode defaults = ServiceJson.write(ServiceJson.read(sample()));
        groups().forEach((group, fields) -> fields.fields().forEachRemaining(field -> {
            String name = field.getKey();
            JsonNode rule = field.getValue();
            if (rule.has("default") && defaults.at(group).has(name)) {
                assertEquals(name, rule.get("default"), defaults.at(group).get(name));
            }
            if (rule.has("maximum")) {
                assertEquals(name, Optional.empty(), refusal(group, name, rule.get("maximum").asText()));
                assertTrue(name, refusal(group, name, Long.toString(rule.get("maximum").asLong() + 1)).isPresent());
                assertTrue(name, refusal(group, name, Long.toString(rule.get("minimum").asLong() - 1)).isPresent());
            }
            if (rule.has("enum")) {
                String keywords = String.join(", ", Iterables.transform(rule.get("enum"), JsonNode::asText));
                assertEquals(Optional.of("must be one of " + keywords + ", but is '?'"), refusal(group, name, "?"));
            }
        }));
    }

    @Test
    public void swaggerHasEveryRouteWithItsQueryParameters() {
        Set<String> routes = new TreeSet<>();
        for (Class<?> resource : List.of(ServicesResource.class, OverviewResource.class)) {
            for (Method method : resource.getDeclaredMethods()) {
                Stream.of(method.getAnnotations())
                        .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
                        .filter(Objects::nonNull)
                        .forEach(verb -> routes.add(verb.value().toLowerCase(Locale.ROOT) + " " + route(method)));
            }
        }
        JsonNode swagger = ApiDocs.swagger();
        Set<String> documented = new TreeSet<>();
        swagger.get("paths").fields().forEachRemaining(path -> path.getValue().fields().forEachRemaining(verb -> {
            Set<String> query = new TreeSet<>();
            for (JsonNode listed : verb.getValue().path("parameters")) {
                JsonNode parameter = listed.has("$ref") ? swagger.at(listed.get("$ref").asText().substring(1)) : listed;
                if (parameter.get("in").asText().equals("query")) {
                    query.add(parameter.get("name").asText());
                }
            }
            documented.add(verb.getKey() + " " + path.getKey() + query);
        }));
        assertEquals(routes, documented);
        swagger.findValuesAsText("$ref").forEach(ref -> assertTrue(ref, swagger.at(ref.substring(1)).isObject()));
    }

    private static String route(Method method) {
        String path = Stream.<AnnotatedElement>of(method.getDeclaringClass(), method)
                .map(element -> element.getAnnotation(javax.ws.rs.Path.class))
                .filter(part -> part != null && !part.value().equals("/"))
                .map(part -> "/" + part.value())
                .collect(Collectors.joining());
        return path + Stream.of(method.getParameters())
                .map(parameter -> parameter.getAnnotation(QueryParam.class))
                .filter(Objects::nonNull)
                .map(QueryParam::value)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Optional<String> refusal(String group, String field, String value) {
        ObjectNode file = sample();
        ((ObjectNode) file.at(group)).put(field, value);
        try {
            ServiceJson.read(file);
            return Optional.empty();
        } catch (InvalidInputException e) {
            return Optional.of(e.reason());
        }
    }

    /** The schema's fields for each object of the sample, by its JSON pointer. */
    private static Map<String, JsonNode> groups() {
        JsonNode schema = ApiDocs.schema();
        Map<String, JsonNode> groups = new TreeMap<>(Map.of("", schema.get("properties")));
        schema.get("properties").fields().forEachRemaining(field -> field.getValue().findValuesAsText("$ref")
                .forEach(ref -> groups.put("/" + field.getKey() + (field.getValue().has("items") ? "/0" : ""),
                        schema.at(ref.substring(1)).get("properties"))));
        return groups;
    }

    private static ObjectNode sample() {
        return (ObjectNode) JsonText.read(("{'name': 'web', 'vip': '203.0.113.10', 'port': 80,"
                + "'replicas': [{'name': 'r1', 'address': '10.0.0.11'}], 'policy': {}, 'health': {}, 'transition': {},"
                + "'rebalance': {}, 'access': [{'action': 'deny', 'clients': '10.0.0.0/8'}],"
                + "'bricks': [{'prefix': '10.0.0.0/8', 'replica': 'r1'}],"
                + "'backups': [{'prefix': '10.0.0.0/8', 'replica': 'r1'}]}").replace('\'', '"').getBytes(UTF_8));
    }

    /**
     * Every object with a VIP in a JSON block of the README or the docs, or in what they give to curl. Each block must
     * parse. One that shows a few fields, without braces, is laid over a whole service.
     */
    private static List<JsonNode> examples() throws IOException {
        List<JsonNode> examples = new ArrayList<>();
        try (Stream<Path> pages = Stream.concat(Files.list(ROOT), Files.walk(ROOT.resolve("docs")))) {
            for (Path page : pages.filter(path -> path.toString().endsWith(".md")).collect(toImmutableList())) {
                Matcher block = JSON_BLOCK.matcher(Files.readString(page));
                while (block.find()) {
                    String text = block.group(1).strip();
                    if (text.startsWith("\"")) {
                        ObjectNode web = (ObjectNode) JsonText.read(Files.readAllBytes(ROOT.resolve(WEB)));
                        examples.add(web.setAll((ObjectNode) JsonText.read(("{" + text + "}").getBytes(UTF_8))));
                    } else {
                        examples.addAll(JsonText.read(text.getBytes(UTF_8)).findParents("vip"));
                    }
                }
            }
        }
        return examples;
    }
}
