package org.onosproject.rulebricks.manual;

import static java.util.stream.Collectors.toList;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.Test;

/** The files, classes, settings and routes that the manual names are there, and it names all settings and routes. */
public class NamesTest {
    private static final List<Path> FILES =
            Checkout.files("app", "cli-commands", "web-gui", "tools", "tests").collect(toList());

    @Test
    public void everyPathOfTheProjectExists() {
        Mentions.assertValid("(?<![\\w/.-])(app|tools|tests|docs|examples|web-gui)/[\\w./-]*",
                path -> path.group().contains("/target/") || Files.exists(Checkout.ROOT.resolve(path.group())));
    }

    @Test
    public void everyPackageAndClassExists() {
        Mentions.assertValid("^((?:core|manager)(?:\\.[a-z]+)*)(?:\\.([A-Z]\\w+))?", name -> {
            String folder = "/rulebricks/" + name.group(1).replace('.', '/') + "/";
            return anyFile(name.group(2) == null ? folder : folder + name.group(2) + ".java");
        });
        Mentions.assertValid("\\b[A-Z]\\w+(IT|Test|Check)\\b", test -> anyFile("/" + test.group() + ".java"));
    }

    @Test
    public void everySettingIsDocumentedAndIsSetOnItsOwnComponent() {
        Mentions.assertValid("cfg set (\\S+) (\\w+)", command -> FILES.stream()
                .filter(file -> file.endsWith(command.group(1).replace('.', '/') + ".cfgdef"))
                .flatMap(NamesTest::settings).anyMatch(command.group(2)::equals));
        List<String> missing = FILES.stream().filter(file -> file.toString().endsWith(".cfgdef"))
                .flatMap(NamesTest::settings).collect(toList());
        assertNotEquals(List.of(), missing);
        Page.of("docs/operations.md").spans().forEach(missing::remove);
        assertEquals(List.of(), missing);
    }

    /** The manager's own tests hold the Swagger file to the code. */
    @Test
    public void theRoutesAreThoseOfTheSwaggerFile() throws IOException {
        JsonNode paths = new ObjectMapper()
                .readTree(Checkout.read("app/manager/src/main/resources/apidoc/swagger.json")).get("paths");
        List<String> routes = new ArrayList<>(List.of("GET ui/"));
        Streams.stream(paths.fields()).forEach(path -> verbs(path).forEach(verb ->
                routes.add(verb.toUpperCase(Locale.ROOT) + " " + path.getKey().substring(1))));

        Mentions.assertValid("^(GET|PUT|POST|DELETE) [\\w/{}]+", route -> routes.contains(route.group()));
        Mentions.assertValid("(?:/onos/bricks/|^api '?)([\\w/]+)", url -> routes.stream().anyMatch(
                route -> url.group(1).matches(route.replaceFirst(".* ", "").replace("{name}", "\\w+"))));
        Mentions.assertValid("\\?(\\w+)=", query -> paths.findValuesAsText("name").contains(query.group(1))
                || paths.findValuesAsText("$ref").contains("#/parameters/" + query.group(1)));
        Page.of("docs/rest.md").spans().map(span -> span.replaceFirst("\\?.*", "")).forEach(routes::remove);
        assertEquals("not in docs/rest.md", List.of(), routes);
    }

    private static Stream<String> verbs(Map.Entry<String, JsonNode> path) {
        return Streams.stream(path.getValue().fieldNames()).filter(field -> !field.equals("parameters"));
    }

    private static Stream<String> settings(Path cfgdef) {
        return Pattern.compile("(?m)^\\w+").matcher(Checkout.read(cfgdef)).results().map(name -> name.group());
    }

    private static boolean anyFile(String part) {
        return FILES.stream().anyMatch(file -> file.toString().contains(part));
    }
}
