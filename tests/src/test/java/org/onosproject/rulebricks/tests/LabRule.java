package org.onosproject.rulebricks.tests;

import com.google.common.collect.Iterables;
import org.junit.rules.TestRule;
import org.junit.runner.Description;
import org.junit.runners.model.Statement;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.Waits;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import static java.util.stream.Collectors.toList;
import static org.junit.Assert.assertTrue;

/**
 * Gives a test a lab with no service and no fault, and leaves it so. Tests that ask for the same options share one lab.
 * Classes run in the order of their names, so keep those of one kind of lab in one package.
 *
 * <p>{@code -Dlab.reuse} takes the lab that is running. {@code -Dlab.onosHome=DIR} and {@code -Dlab.apps=fwd} are
 * handed to {@code tools/lab up}.
 */
public final class LabRule implements TestRule {
    private static final Path EVIDENCE = Lab.ROOT.resolve("tests/target/failures");
    private static final Set<List<String>> WOULD_NOT_START = new HashSet<>();
    private static Lab shared;
    private static List<String> sharedOptions;

    private final List<String> options;

    private LabRule(String... options) {
        this.options = List.of(options);
    }

    public static LabRule single() {
        return with("--topology", "single");
    }

    public static LabRule fabric() {
        return with("--topology", "fabric");
    }

    /** Three nodes on the fabric. */
    public static LabRule cluster() {
        return with("--topology", "fabric", "--nodes", "3");
    }

    /** Any options of {@code tools/lab up}. Each new set of them costs a start. */
    public static LabRule with(String... options) {
        return new LabRule(options);
    }

    /** The lab, from {@code @Before} to {@code @After}. */
    public Lab get() {
        return shared;
    }

    @Override
    public Statement apply(Statement test, Description description) {
        return new Statement() {
            @Override
            public void evaluate() throws Throwable {
                share(options);
                try {
                    test.evaluate();
                } catch (Throwable failure) {
                    try {
                        keepEvidence(description);
                        clean();
                    } catch (IOException | RuntimeException alsoFailed) {
                        failure.addSuppressed(alsoFailed);
                    }
                    throw failure;
                }
                clean();
            }
        };
    }

    private static void share(List<String> options) {
        if (options.equals(sharedOptions)) {
            return;
        }
        if (shared != null) {
            shared.close();
            shared = null;
        }
        assertTrue("this lab did not start for an earlier test: " + options, WOULD_NOT_START.add(options));
        shared = Boolean.getBoolean("lab.reuse") ? Lab.running() : Lab.up(withProperties(options));
        WOULD_NOT_START.remove(options);
        sharedOptions = options;
        if (Boolean.getBoolean("lab.reuse")) {
            clean();
        }
    }

    private static String[] withProperties(List<String> options) {
        List<String> all = new ArrayList<>(options);
        Map.of("lab.onosHome", "--onos-home", "lab.apps", "--apps").forEach((property, option) -> {
            if (!System.getProperty(property, "").isEmpty()) {
                all.addAll(List.of(option, System.getProperty(property)));
            }
        });
        return all.toArray(new String[0]);
    }

    /** If this fails, the next test gets a new lab. */
    private static void clean() {
        List<String> options = sharedOptions;
        sharedOptions = null;
        shared.mend();
        Rest rest = shared.rest();
        if (rest.send("GET", "services", "").statusCode() == 404) {
            rest.setAppActive(true);
        }
        Waits.waitFor("the services to be deleted").until(() -> {
            rest.get("services").forEach(service -> rest.delete(service.get("name").asText()));
            return rest.get("services").size() == 0;
        });
        for (String name : shared.switches()) {
            Waits.waitFor(name + " to lose the app's rules").until(() -> shared.appFlows(name), List::isEmpty);
        }
        for (String host : Iterables.concat(List.of("router", "neighbour"), shared.replicas())) {
            shared.exec(host, "ip", "neighbour", "flush", "all");
        }
        sharedOptions = options;
    }

    private static void keepEvidence(Description test) throws IOException {
        Path folder = Files.createDirectories(EVIDENCE.resolve(
                test.getTestClass().getSimpleName() + "." + test.getMethodName().replaceAll("\\W", "_")));
        for (String node : shared.nodes()) {
            Files.writeString(folder.resolve(node + ".log"), shared.run("log", "--node", node.substring(4)));
        }
        for (String name : shared.switches()) {
            Files.write(folder.resolve(name + ".flows"),
                    shared.flows(name).stream().map(flow -> flow.packets() + " " + flow.rule()).collect(toList()));
        }
        Files.writeString(folder.resolve("status.json"), shared.rest().get("status").toPrettyString());
    }
}
