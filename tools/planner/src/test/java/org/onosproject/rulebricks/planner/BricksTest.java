package org.onosproject.rulebricks.planner;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.onosproject.rulebricks.core.json.JsonText;
import org.onosproject.rulebricks.core.service.Limits;
import org.w3c.dom.Document;

/** The planner as its users call it. */
public class BricksTest {
    private static final String EXAMPLES = "../../examples/";
    private static final String WEB = EXAMPLES + "web.json";

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void drawsTheWallWithSharesRulesAndTheWorstFailure() {
        String text = succeed("plan", WEB);
        Stream.of("\nserves    [---", "\nbackup 1  [", "37.5%", "Rules:         3 of at most 512", "Worst failure: r")
                .forEach(part -> assertTrue(text, text.contains(part)));
        assertFalse(text, text.contains("Moved"));
    }

    @Test
    public void listsEveryBrickAndRuleWhenAsked() {
        String text = succeed("plan", EXAMPLES + "manual.json", "--all");
        assertTrue(text, text.contains("    5  0.0.0.0/0      r1") && text.contains("Rule for"));
    }

    @Test
    public void aFailureMovesOnlyTheClientsOfTheFailed() {
        JsonNode plan = json("plan", WEB, "--json", "--fail", "r1, r3");
        assertEquals(0.5, plan.get("moved").asDouble(), 0);
        assertEquals(1, plan.get("shares").get("r2").asDouble(), 0);
        assertEquals(1, plan.get("rules").size());
    }

    @Test
    public void replansFromItsOwnOutput() throws IOException {
        String first = succeed("plan", WEB, "--json");
        String saved = file("plan.json", first.getBytes(UTF_8));
        assertEquals(first, succeed("plan", WEB, "--json", "--from", saved));
        JsonNode grown = json("plan", EXAMPLES + "web-grown.json", "--from", saved, "--json");
        assertEquals(0.2, grown.get("moved").asDouble(), 0.01);
        assertEquals(grown.get("rules").size() - json("plan", WEB, "--json").get("rules").size(),
                grown.at("/flowMods/adds").asInt() - grown.at("/flowMods/removals").asInt());
    }

    @Test
    public void balancesMeasuredTrafficFreshOrFromAPlan() throws IOException {
        String saved = file("plan.json", succeed("plan", WEB, "--json").getBytes(UTF_8));
        JsonNode fresh = json("plan", WEB, "--json", "--traffic", EXAMPLES + "traffic.csv");
        JsonNode shifted = json("plan", WEB, "--json", "--traffic", EXAMPLES + "traffic.csv", "--from", saved);
        for (JsonNode plan : new JsonNode[] {fresh, shifted}) {
            assertEquals(0.5, plan.get("shares").get("r2").asDouble(), 0.005);
            assertTrue(plan.get("rules").size() > 3);
        }
        assertEquals(0, fresh.get("moved").asDouble(), 0);
        assertTrue(shifted.get("moved").asDouble() > 0.2);
    }

    @Test
    public void aFileSavedOnWindowsGivesTheSamePlan() throws IOException {
        String windows = file("web.json", Files.readString(Path.of(WEB)).replace("\n", "\r\n").getBytes(UTF_16));
        assertEquals(succeed("plan", WEB, "--json"), succeed("plan", windows, "--json"));
    }

    @Test
    public void zoomsToAnySpellingOfAPrefix() {
        assertEquals(succeed("plan", EXAMPLES + "ipv6.json", "--zoom", "2001:db8:18::/49"),
                succeed("plan", EXAMPLES + "ipv6.json", "--zoom", "[2001:0DB8:18::] / 49"));
    }

    @Test
    public void everyExampleIsValidWithoutWarningsAndCanBeDrawn() throws Exception {
        String[] examples;
        try (Stream<Path> files = Files.list(Path.of(EXAMPLES))) {
            examples = files.map(Path::toString).filter(name -> name.endsWith(".json")).toArray(String[]::new);
        }
        assertTrue(examples.length >= 5);
        for (String example : examples) {
            assertEquals(example + ": ok\n", succeed("check", example));
            Path svg = folder.getRoot().toPath().resolve("wall.svg");
            JsonNode plan = json("plan", example, "--json", "--svg", svg.toString());
            Document picture = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
            String words = picture.getDocumentElement().getTextContent();
            plan.get("shares").fieldNames().forEachRemaining(name -> assertTrue(words, words.contains(name + ": ")));
        }
    }

    @Test
    public void drawsAServiceWhoseReplicasHaveAllFailed() throws IOException {
        Path svg = folder.getRoot().toPath().resolve("wall.svg");
        assertTrue(succeed("plan", WEB, "--fail", "r1,r2,r3", "--svg", svg.toString()).contains("... none ..."));
        assertFalse(Files.readString(svg).contains("NaN"));
    }

    @Test
    public void checkGoesOnAfterABadFile() throws IOException {
        Result result = new Result("check", file("bad.json", "{".getBytes(UTF_8)), WEB);
        assertEquals(Bricks.REFUSED, result.status);
        assertEquals(WEB + ": ok\n", result.out);
        assertTrue(result.err, result.err.contains("bad.json: line 1"));
    }

    @Test
    public void namesTheFileThePlaceAndTheCauseOfAMistake() throws IOException {
        String web = Files.readString(Path.of(WEB));
        String negative = file("negative.json", web.replace("\"weight\": 4", "\"weight\": -4").getBytes(UTF_8));
        String tight = file("tight.json", Files.readString(Path.of(EXAMPLES, "chord.json"))
                .replace("\"port\"", "\"maxRules\": 2, \"port\"").getBytes(UTF_8));
        refuse(Bricks.REFUSED, "negative.json: replicas[1].weight: must not be negative", "plan", negative);
        refuse(Bricks.REFUSED, "tight.json: maxRules: ", "check", tight);
        refuse(Bricks.REFUSED, "none.json: cannot be read: no such file", "plan", "none.json");
        refuse(Bricks.REFUSED, "examples: cannot be read: Is a directory", "plan", EXAMPLES);
        refuse(Bricks.REFUSED, "big: is larger than", "check", file("big", new byte[Limits.FILE_BYTES + 9]));
        refuse(Bricks.REFUSED, "web.json: service: is missing, so this is not a plan", "plan", WEB, "--from", WEB);
        refuse(Bricks.REFUSED, "traffic.csv: line 2", "plan", EXAMPLES + "ipv6.json", "--traffic",
                EXAMPLES + "traffic.csv");
        refuse(Bricks.REFUSED, "fail: web has no replica", "plan", WEB, "--fail", "r9");
        refuse(Bricks.REFUSED, "wall.svg: cannot be written", "plan", WEB, "--svg", negative + "/wall.svg");
    }

    @Test
    public void explainsAWrongCommandLine() {
        refuse(Bricks.USAGE, "Usage: bricks");
        refuse(Bricks.USAGE, "Did you mean: bricks plan", "plann");
        refuse(Bricks.USAGE, "Missing required parameter: 'FILE'", "plan");
        refuse(Bricks.USAGE, "has host bits set", "plan", WEB, "--zoom", "10.0.0.1/8");
        refuse(Bricks.USAGE, "--width must be from 40", "plan", WEB, "--width", "3");
    }

    @Test
    public void failsIfItsOutputIsLost() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        StringWriter err = new StringWriter();
        assertEquals(Bricks.REFUSED, Bricks.run(new PrintWriter(closed), new PrintWriter(err), "plan", WEB, "--json"));
        assertEquals("bricks: cannot write to standard output\n", err.toString());
    }

    private String file(String name, byte[] content) throws IOException {
        return Files.write(folder.getRoot().toPath().resolve(name), content).toString();
    }

    private static JsonNode json(String... args) {
        return JsonText.readArchive(succeed(args).getBytes(UTF_8));
    }

    private static String succeed(String... args) {
        Result result = new Result(args);
        assertEquals("", result.err);
        assertEquals(0, result.status);
        return result.out;
    }

    private static void refuse(int status, String message, String... args) {
        Result result = new Result(args);
        assertTrue(result.err, result.err.contains(message));
        assertFalse(result.err, result.err.contains("Exception"));
        assertEquals("", result.out);
        assertEquals(status, result.status);
    }

    private static final class Result {
        private final int status;
        private final String out;
        private final String err;

        private Result(String... args) {
            StringWriter printed = new StringWriter();
            StringWriter complained = new StringWriter();
            status = Bricks.run(new PrintWriter(printed), new PrintWriter(complained), args);
            out = printed.toString();
            err = complained.toString();
        }
    }
}
