package org.onosproject.rulebricks.tests.single;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.onosproject.rulebricks.lab.driver.Waits.waitFor;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Connections;
import org.onosproject.rulebricks.lab.driver.Flow;
import org.onosproject.rulebricks.lab.driver.ServiceFile;

/** Flow-mods, counted where they arrive. */
public class FlowModsIT extends OnSingle {
    private static final List<String> KINDS = List.of("adds", "replacements", "removals", "priorityChanges");
    private static final Pattern IN_TABLE_0 = Pattern.compile("\\w+ priority=(\\d+),.*");
    private static final String ALLOW_LOW = "{'action': 'allow', 'clients': '198.18.0.0/16', 'sourcePorts': '0-2047'}";
    private static final String DENY_DNS = "{'action': 'deny', 'clients': '0.0.0.0/0', 'sourcePorts': '53-55'}";
    private static final String DENY_REST = "{'action': 'deny', 'clients': '198.18.0.0/15', 'sourcePorts': '0-4095'}";

    private int bricksSeen;

    @Test
    public void aChangeSendsWhatWasReportedAndThenNothingIsSent() {
        lab.serve(web("immediate", 3, 4, 1));
        lab.serve(ServiceFile.of("dns", ServiceFile.VIP6, 8080, 1, 0, 1).with("protocol", "'udp'")
                .with("access", "[{'action': 'deny', 'clients': '::/0', 'sourcePorts': '1-1023'}]"));
        try (Snoop snoop = new Snoop(lab, "s1")) {
            change(snoop, web("immediate", 3, 4, 3));
            change(snoop, web("microflow", 5, 1, 3));
            ServiceFile web = web("wildcard", 5, 4, 3);
            change(snoop, web.with("access", List.of(ALLOW_LOW, DENY_DNS, DENY_REST).toString()));
            ServiceFile reordered = web.with("access", List.of(DENY_DNS, ALLOW_LOW, DENY_REST).toString());
            change(snoop, reordered);
            JsonNode crossed = change(snoop, reordered.with("access", List.of(
                    "{'action': 'deny', 'clients': '198.18.0.0/17', 'sourcePorts': '0-4095'}", ALLOW_LOW, DENY_DNS,
                    "{'action': 'allow', 'clients': '0.0.0.0/0', 'sourcePorts': '2048-4095'}", DENY_REST).toString()));
            assertTrue(crossed.toString(), crossed.get("priorityChanges").asInt() > 0);
            check(snoop, rest.plan("web", "r2").get("flowMods"), () -> {
                lab.run("cut", "r2");
                lab.awaitSettled("web", "r2");
            });
            snoop.awaitPolls(1);
            List<String> sent = snoop.flowMods();
            assertEquals(bricksSeen, bricks(snoop).size());
            snoop.awaitPolls(3);
            assertEquals(sent, snoop.flowMods());
        }
    }

    @Test
    public void aRestartSendsNoneOfTheAppsRules() {
        leaveAnEndedPinInTheLog();
        ServiceFile web = web("immediate", 3, 4, 1);
        lab.serve(web.with("access", List.of(ALLOW_LOW, DENY_REST).toString()));
        // Rules keep their priorities through this edit, so only what was stored can bring them back.
        lab.serve(web.with("access", List.of(DENY_DNS, ALLOW_LOW, DENY_REST).toString()));
        Set<String> before = table();
        try (Snoop snoop = new Snoop(lab, "s1")) {
            lab.run("kill", "node1");
            lab.run("start", "node1");
            lab.awaitSettled("web");
            snoop.awaitPolls(2);
            assertEquals(before, table());
            assertEquals(List.of(), snoop.flowMods().stream().filter(flowMod -> flowMod.contains(ServiceFile.VIP))
                    .collect(toList()));
        }
    }

    private void leaveAnEndedPinInTheLog() {
        lab.serve(ServiceFile.web(1, 0));
        try (Connections open = lab.traffic().hold(Clients.ipv4(1), ServiceFile.web(1).address())) {
            rest.apply(ServiceFile.web(0, 1));
            waitFor("a pin").until(() -> open.broken().isEmpty() && rest.status("web").get("pins").asInt() > 0);
            rest.delete("web");
            waitFor("the pin to go").until(this::table, Set::isEmpty);
        }
    }

    private JsonNode change(Snoop snoop, ServiceFile service) {
        JsonNode reported = rest.call("PUT", "services/web?dryRun=true", service.toString()).get("flowMods");
        check(snoop, reported, () -> lab.serve(service));
        return reported;
    }

    private void check(Snoop snoop, JsonNode reported, Runnable change) {
        int total = reported.get("total").asInt();
        assertTrue(total > 0);
        JsonNode before = rest.status("web").get("flowMods");
        int othersFrom = snoop.flowMods().size();
        change.run();
        JsonNode after = rest.status("web").get("flowMods");
        for (String kind : KINDS) {
            assertEquals(kind + " in the status, against " + reported, reported.get(kind).asInt(),
                    after.get(kind).asInt() - before.get(kind).asInt());
        }
        waitFor(total + " flow-mods at the switch").until(() -> bricks(snoop).size() >= bricksSeen + total);
        List<String> bricks = bricks(snoop).stream().skip(bricksSeen).collect(toList());
        assertEquals(bricks.toString(), total, bricks.size());
        assertEquals(bricks.toString(), reported.get("removals").asInt() + reported.get("priorityChanges").asInt(),
                bricks.stream().filter(flowMod -> flowMod.startsWith("DEL")).count());
        bricksSeen += total;
        assertEquals("flow-mods for the VIP that are neither its table nor leases", List.of(),
                snoop.flowMods().stream().skip(othersFrom)
                        .filter(flowMod -> flowMod.contains(ServiceFile.VIP) && priorityInBand(flowMod) < 0)
                        .collect(toList()));
    }

    private Set<String> table() {
        return lab.appFlows("s1").stream().filter(flow -> flow.match().contains(ServiceFile.VIP)).map(Flow::rule)
                .collect(toSet());
    }

    /** The odd priorities are leases. */
    private static List<String> bricks(Snoop snoop) {
        return snoop.flowMods().stream().filter(flowMod -> priorityInBand(flowMod) % 2 == 0).collect(toList());
    }

    private static int priorityInBand(String flowMod) {
        Matcher matcher = IN_TABLE_0.matcher(flowMod);
        int priority = matcher.matches() ? Integer.parseInt(matcher.group(1)) : -1;
        return priority >= 1000 && priority < 30_000 ? priority : -1;
    }

    /** The deadline is no later than the idle time, so that all of a change's transitions end together. */
    private static ServiceFile web(String mode, double... weights) {
        return ServiceFile.web(weights)
                .with("transition", "{'mode': '" + mode + "', 'idleSeconds': 2, 'deadlineSeconds': 2}");
    }
}
