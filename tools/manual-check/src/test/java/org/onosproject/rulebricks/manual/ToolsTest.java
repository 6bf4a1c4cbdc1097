package org.onosproject.rulebricks.manual;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import picocli.CommandLine;

/** The manual's calls of the scripts in tools/. Those of the planner are really run. */
public class ToolsTest {
    private static final String PLANNER = "org.onosproject.rulebricks.planner.Bricks";
    private static final String BENCH = "org.onosproject.rulebricks.bench.Bench";

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Before
    public void standInForTheCheckout() throws IOException {
        Files.createSymbolicLink(folder.getRoot().toPath().resolve("examples"), Checkout.ROOT.resolve("examples"));
        folder.newFolder("docs");
    }

    @Test
    public void everyTranscriptIsWhatThePlannerPrints() throws Exception {
        List<String> transcripts = Page.all().stream().flatMap(Page::blocks)
                .filter(block -> block.startsWith("$ tools/bricks ")).collect(toList());
        assertFalse(transcripts.isEmpty());
        for (String transcript : transcripts) {
            String printed = run(lines(transcript, true));
            // Three dots stand for lines that are left out.
            String pattern = Splitter.on("...\n").splitToList(lines(transcript, false)).stream().map(Pattern::quote)
                    .collect(joining(".*", "(?s)", ""));
            assertTrue(transcript + "now prints:\n" + printed, printed.matches(pattern));
        }
    }

    @Test
    public void thePictureOfTheWallIsWhatItsCommandDraws() throws Exception {
        run(Page.of("docs/concepts.md").spans().filter(span -> span.contains("--svg")).findFirst().orElseThrow());
        assertEquals(Checkout.read("docs/wall.svg"),
                Files.readString(folder.getRoot().toPath().resolve("docs/wall.svg")));
    }

    @Test
    public void thePlannerAndTheBenchmarksHaveTheCommandsAndOptionsThatAreShown() throws ClassNotFoundException {
        Map.of("bricks", commands(PLANNER), "bench", commands(BENCH)).forEach((script, commands) ->
                Mentions.assertValid("tools/" + script + " ([a-z-]+)(.*)", call -> commands.containsKey(call.group(1))
                        && Mentions.options(call.group(2))
                                .allMatch(commands.get(call.group(1)).getCommandSpec().optionsMap()::containsKey)));
    }

    @Test
    public void everyBenchmarkAndEveryOptionOfThePlannerIsInTheManual() throws ClassNotFoundException {
        Set<String> missing = new TreeSet<>(commands(BENCH).keySet());
        Page.all().stream().flatMap(Page::code)
                .forEach(code -> missing.remove(code.replaceFirst(".*tools/bench ([a-z-]+).*", "$1")));
        Set<String> options = commands(PLANNER).values().stream()
                .flatMap(command -> command.getCommandSpec().options().stream())
                .filter(option -> !option.usageHelp() && !option.versionHelp())
                .map(CommandLine.Model.OptionSpec::longestName).collect(toCollection(TreeSet::new));
        Page.of("docs/planner.md").spans().flatMap(Mentions::options).forEach(options::remove);
        assertEquals(List.of(Set.of(), Set.of()), List.of(missing, options));
    }

    @Test
    public void theLabAndTheCheckHaveTheCommandsAndOptionsThatAreShown() {
        String lab = usage("tools/lab");
        // What follows exec and cli is another program's.
        Mentions.assertValid("tools/lab ([a-z]+)(.*)", call ->
                Pattern.compile("(?m)^  ([a-z]+\\|)?" + call.group(1) + "[ |]").matcher(lab).find()
                        && (call.group(1).matches("exec|cli") || has(lab, call.group(2))));
        Mentions.assertValid("tools/check(.*)", call -> has(usage("tools/check"), call.group(1)));
        assertTrue("docs/lab.md lacks an option", has(Checkout.read("docs/lab.md"), lab));
        assertTrue("docs/testing.md lacks an option", has(Checkout.read("docs/testing.md"), usage("tools/check")));
    }

    private static boolean has(String text, String call) {
        return Mentions.options(text).collect(toSet()).containsAll(Mentions.options(call).collect(toSet()));
    }

    private static String usage(String script) {
        return Checkout.read(script).replaceFirst("(?s).*<<'END'\n(.*?)\nEND.*", "$1");
    }

    private static Map<String, CommandLine> commands(String main) throws ClassNotFoundException {
        return new CommandLine(Class.forName(main)).getSubcommands();
    }

    private static String lines(String transcript, boolean typed) {
        return transcript.lines().filter(line -> line.startsWith("$ ") == typed)
                .map(line -> line.substring(typed ? 2 : 0) + "\n").collect(joining());
    }

    /** Runs shell commands, with the planner's classes in place of the script that would build them. */
    private String run(String commands) throws IOException, InterruptedException {
        Path output = folder.newFile().toPath();
        ProcessBuilder shell = new ProcessBuilder("sh", "-ec", commands.replace("tools/bricks", "\"$JAVA\" " + PLANNER))
                .directory(folder.getRoot()).redirectErrorStream(true).redirectOutput(output.toFile());
        shell.environment().putAll(Map.of("CLASSPATH", System.getProperty("java.class.path"),
                "JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        // Java would announce these on standard error.
        Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS").forEach(shell.environment()::remove);
        int exit = shell.start().waitFor();
        assertEquals(Files.readString(output), 0, exit);
        return Files.readString(output);
    }
}
