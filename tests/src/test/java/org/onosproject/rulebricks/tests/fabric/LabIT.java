package org.onosproject.rulebricks.tests.fabric;

import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Connections;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Result;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.UdpClient;
import org.onosproject.rulebricks.lab.driver.Waits;
import org.onosproject.rulebricks.tests.LabRule;

import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import static java.util.stream.Collectors.toList;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

/** The lab itself, with no service: the other tests are only as good as its providers, hosts and faults. */
public class LabIT {
    private static final String S1 = "/onos/v1/flows/of:0000000000000001";
    private static final String TEST_APP = "org.onosproject.labtest";
    private static final String TCP = "{'type': 'ETH_TYPE', 'ethType': '0x800'}, {'type': 'IP_PROTO', 'protocol': 6}";

    @Rule
    public final LabRule rule = LabRule.fabric();
    private Lab lab;

    @Before
    public void takeLab() {
        lab = rule.get();
    }

    @After
    public void removeRules() {
        lab.rest().call("DELETE", "/onos/v1/flows/application/" + TEST_APP, "");
    }

    @Test
    public void rulesReadBackAsTheyWereSent() {
        addRule(TCP + ", {'type': 'IPV4_SRC', 'ip': '198.18.4.0/22'}, {'type': 'TCP_DST', 'tcpPort': 80}",
                "{'type': 'L2MODIFICATION', 'subtype': 'ETH_DST', 'mac': '02:00:00:00:00:0b'},"
                + "{'type': 'L3MODIFICATION', 'subtype': 'IPV4_DST', 'ip': '10.0.0.11'},"
                + "{'type': 'L4MODIFICATION', 'subtype': 'TCP_DST', 'tcpPort': 8080}, {'type': 'TABLE', 'tableId': 1}");
        addRule("{'type': 'ETH_TYPE', 'ethType': '0x86dd'}, {'type': 'IPV6_SRC', 'ip': '2001:db8:18::/50'}",
                "{'type': 'OUTPUT', 'port': 'CONTROLLER'}");

        // ONOS polls every 5 s, and adds afresh any rule that reads back differently.
        Waits.waitFor("both rules to outlive two polls").until(() -> lab.appFlows("s1"),
                flows -> flows.size() == 2 && flows.stream().allMatch(flow -> flow.seconds() > 11));
    }

    @Test
    public void cutLinkVanishesAndComesBack() {
        lab.run("cut", "s1-s2");
        awaitLinks(4);
        lab.run("heal", "s1-s2");
        awaitLinks(6);
    }

    @Test
    public void replicaAnswersInBothFamiliesUntilItIsKilled() {
        Traffic local = lab.traffic("r3");
        for (String address : List.of("10.0.0.13", "2001:db8:1::13")) {
            InetSocketAddress server = Traffic.address(address, 8080);
            assertEquals("r3", local.ask(address, server));
            assertEquals("r3", local.download(address, server, 1_000_000, Duration.ZERO).join());
            try (UdpClient socket = local.udp(address, server)) {
                assertEquals("r3", socket.ask(4000));
            }
        }
        try (Connections held = local.hold(List.of("10.0.0.13"), Traffic.address("10.0.0.13", 80))) {
            assertEquals(List.of(), held.broken());
            lab.run("kill", "r3");
            assertEquals(held.all(), held.broken());
        }
    }

    @Test
    public void execPassesStreamsAndExitCode() {
        Result result = lab.attempt("in", "exec", "r1", "sh", "-c", "cat; echo err >&2; exit 7");

        assertEquals(List.of(7, "in", "err\n"), List.of(result.exit(), result.out(), result.err()));
    }

    @Test
    public void badArgumentsAreRefusedByName() {
        Map.of(List.of("exec", "r9", "true"), "no host 'r9'", List.of("cut", "s1-s9"), "no host, link or switch",
                List.of("kill", "router"), "name one of: r1", List.of("start", "r1"), "r1 is running",
                List.of("up"), "exists", List.of("up", "--nodes", "2"), "--nodes takes 1 or 3")
                .forEach((arguments, message) -> {
                    Result result = lab.attempt("", arguments.toArray(new String[0]));
                    assertEquals(1, result.exit());
                    assertTrue(result.err(), result.err().contains(message));
                });
    }

    @Test
    public void withoutRootItSaysWhatItNeeds() {
        ProcessBuilder up = lab.command("up");
        up.command().addAll(0, List.of("unshare", "--user"));

        Result result = Result.of(up, "");

        assertEquals(1, result.exit());
        assertTrue(result.err(), result.err().contains("needs root"));
    }

    @Test
    public void downAfterACrashRemovesThatLabAndNoOther() throws IOException, InterruptedException {
        String name = "crash-" + ProcessHandle.current().pid();
        List<String> namespaces = namespaces();
        Process up = otherLab(name, "up", "--no-build", "--no-app").start();
        List<ProcessHandle> started = List.of();
        try {
            Waits.waitFor("r4 of the second lab").until(() -> namespaces().contains("rulebricks." + name + ".r4"));
            started = up.descendants().collect(toList());
        } finally {
            up.destroyForcibly().waitFor();
            Result.of(otherLab(name, "down"), "").orThrow("down");
        }

        assertTrue("ONOS, Open vSwitch, relays and replicas: " + started, started.size() >= 8);
        for (ProcessHandle process : started) {
            Waits.waitFor(process + " to end").until(() -> process.info().command().isEmpty());
        }
        assertEquals(namespaces, namespaces());
        assertFalse(Files.exists(Path.of("/var/lib/rulebricks-lab", name)));
        assertFalse(lab.run("status").contains("stopped"));
    }

    private ProcessBuilder otherLab(String name, String... arguments) {
        ProcessBuilder command = lab.command(arguments);
        if (arguments[0].equals("up") && !System.getProperty("lab.onosHome", "").isEmpty()) {
            command.command().addAll(List.of("--onos-home", System.getProperty("lab.onosHome")));
        }
        command.environment().putAll(Map.of("RULEBRICKS_LAB", name,
                "RULEBRICKS_LAB_PORT", String.valueOf(Lab.freePortBase())));
        return command;
    }

    private static List<String> namespaces() {
        return Stream.of(new File("/run/netns").list()).sorted().collect(toList());
    }

    private void awaitLinks(int count) {
        Waits.waitFor(count + " links").until(() -> lab.rest().get("/onos/v1/links").get("links"),
                links -> links.size() == count);
    }

    private void addRule(String criteria, String instructions) {
        lab.rest().call("POST", S1 + "?appId=" + TEST_APP, ("{'priority': 500, 'isPermanent': true, 'selector': "
                + "{'criteria': [" + criteria + "]}, 'treatment': {'instructions': [" + instructions + "]}}")
                .replace('\'', '"'));
    }
}
