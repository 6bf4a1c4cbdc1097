package org.onosproject.rulebricks.core.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.Test;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.run.ServiceRun;
import org.onosproject.rulebricks.core.run.ServiceRunJson;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.transition.Observations;

/**
 * Damages good files at random. A parser may accept the result or refuse it with a place and a cause in one printable
 * line, and nothing else. What it accepts must survive being written and read again.
 */
public class ParserFuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 4000);
    private static final List<String> SNIPPETS = List.of("null", "true", "[]", "{}", "[[]]", "\"\"", "-1", "0", "-0.0",
            "1e999", "1e-999", "65536", "99999999999999999999", "\"::\"", "\"::ffff:1.2.3.4\"", "\"0.0.0.0/0\"",
            "\"1.2.3.4/33\"", "\"fe80::1%eth0\"", "\"\\u0000\"", "\"\\ud800\"", "\"%s%n\"", "\"\u0663\"", "\"[\"",
            "\"r1\"", "\"udp\"", "\"1-\"", "0.5");
    private static final String LETTERS = "\"{}[],:;\t\n\r /.\\-+e019'#\u0000\u001b\ufeff\u00e9";
    private static final Pattern VALUE = Pattern.compile("\"[^\"]*\"|[0-9.]+|\\[[^\\[\\]]*\\]|\\{[^{}]*\\}");

    @Test
    public void serviceFiles() {
        for (String seed : List.of(Samples.WEB, Samples.EVERYTHING)) {
            fuzz(seed, file -> {
                ServiceSpec spec = ServiceJson.read(file);
                assertEquals(spec, Samples.service(JsonText.pretty(ServiceJson.write(spec))));
            });
        }
    }

    @Test
    public void trafficFiles() {
        ServiceSpec web = Samples.service(Samples.WEB);
        for (String seed : List.of(Samples.TRAFFIC, "Title\n\"ip\";hits\n10.0.0.1;\"1.234,5\"\n10.0.0.0/8;7\n")) {
            fuzz(seed, file -> assertEquals(1, TrafficCsv.read(file, web).share(Prefix.parse("0.0.0.0/0")), 1e-9));
        }
    }

    @Test
    public void exports() throws IOException {
        PlannedService stored = PlannedServiceJson.read(StoredFormTest.format1());
        fuzz(PlannedServiceJson.writeAll(List.of(stored)).toString(), file -> PlannedServiceJson.readAll(file)
                .forEach(read -> assertEquals(read, PlannedServiceJson.read(PlannedServiceJson.toBytes(read)))));
    }

    @Test
    public void plans() throws IOException {
        Plan plan = Plan.of(PlannedServiceJson.read(StoredFormTest.format1()), Set.of(), Optional.empty());
        fuzz(PlanJson.write(plan).toString(), file -> {
            PlannedService read = PlanJson.read(file);
            assertEquals(read, PlannedServiceJson.read(PlannedServiceJson.toBytes(read)));
        });
    }

    @Test
    public void storedRuns() {
        PlannedService web = Planner.plan(Samples.service(Samples.WEB).toBuilder().slowStartSeconds(60).build());
        ServiceRun run = ServiceRun.NONE.step(web, Set.of("r1"), Observations.NONE, Instant.EPOCH)
                .step(web, Set.of(), Observations.NONE, Instant.EPOCH);
        assertFalse(run.transitions().isEmpty());
        fuzz(ServiceRunJson.write(run).toString(), file -> {
            ServiceRun read = ServiceRunJson.read(JsonText.readArchive(file));
            assertEquals(read, ServiceRunJson.read(ServiceRunJson.write(read)));
        });
    }

    private static void fuzz(String seed, Consumer<byte[]> parser) {
        Random random = new Random(1);
        int accepted = 0;
        for (int round = 0; round < ROUNDS; round++) {
            byte[] file = damage(seed, random);
            try {
                parser.accept(file);
                accepted++;
            } catch (InvalidInputException e) {
                assertFalse(e.getMessage(), e.place().isEmpty() || e.reason().isEmpty());
                assertEquals(Words.printable(e.getMessage()), e.getMessage());
                assertFalse(e.getMessage(), e.getMessage().matches(".*(Exception|\\[Source|Feature).*"));
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("round " + round + ": " + Words.printable(new String(file, UTF_8)), e);
            }
        }
        assertTrue("both outcomes must be common, but " + accepted + " passed",
                accepted > ROUNDS / 100 && accepted < ROUNDS * 99 / 100);
    }

    private static byte[] damage(String seed, Random random) {
        StringBuilder text = new StringBuilder(seed);
        for (int blows = 1 + random.nextInt(2); blows > 0 && text.length() > 0; blows--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + 1 + random.nextInt(random.nextBoolean() ? 2 : 60));
            Matcher value = VALUE.matcher(text);
            int kind = random.nextInt(6);
            if (kind < 3 && value.find(at)) {
                text.replace(value.start(), value.end(), SNIPPETS.get(random.nextInt(SNIPPETS.size())));
            } else if (kind == 3) {
                text.delete(at, end);
            } else if (kind == 4) {
                text.insert(at, text.substring(at, end));
            } else {
                text.insert(at, LETTERS.charAt(random.nextInt(LETTERS.length())));
            }
        }
        byte[] file = text.toString().getBytes(random.nextInt(8) == 0 ? StandardCharsets.UTF_16 : UTF_8);
        if (random.nextInt(8) == 0 && file.length > 0) {
            file[random.nextInt(file.length)] = (byte) random.nextInt();
        }
        return random.nextInt(16) == 0 ? Arrays.copyOf(file, random.nextInt(file.length + 1)) : file;
    }
}
