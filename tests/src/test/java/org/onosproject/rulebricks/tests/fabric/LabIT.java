package org.onosproject.rulebricks.tests.fabric;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Connections;
import org.onosproject.rulebricks.lab.driver.Result;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.UdpClient;
import org.onosproject.rulebricks.lab.driver.Waits;

/** The lab itself, with no service: the other tests are only as good as its providers, hosts and faults. */
public class LabIT extends OnFabric {
    private static final String S1 = "/onos/v1/flows/of:0000000000000001";
    private static final String TEST_APP = "org.onosproject.labtest";
    private static final String TCP = "{'type': 'ETH_TYPE', 'ethType': '0x800'}, {'type': 'IP_PROTO', 'protocol': 6}";

    @Test
    public void rulesReadBackAsTheyWereSent() {
        addRule(TCP + ", {'type': 'IPV4_SRC', 'ip': '198.18.4.0/22'}, {'type': 'TCP_DST', 'tcpPort': 80}",
                "{'type': 'L2MODIFICATION', 'subtype': 'ETH_DST', 'mac': '02:00:00:00:00:0b'},"
                + "{'type': 'L3MODIFICATION', 'subtype': 'IPV4_DST', 'ip': '10.0.0.11'},"
                + "{'type': 'L4MODIFICATION', 'subtype': 'TCP_DST', 'tcpPort': 8080}, {'type': 'TABLE', 'tableId': 1}");
        addRule("{'type': 'ETH_TYPE', 'ethType': '0x86dd'}, {'type': 'IPV6_SRC', 'ip': '2001:db8:18::/50'}",
                "{'type': 'OUTPUT', 'port': 'CONTROLLER'}");

        // ONOS polls every 5 s, and adds afresh any rule that reads back differently.
        try {
            Waits.waitFor("both rules to outlive two polls").until(() -> lab.appFlows("s1"),
                    flows -> flows.size() == 2 && flows.stream().allMatch(flow -> flow.seconds() > 11));
        } finally {
            lab.rest().call("DELETE", "/onos/v1/flows/application/" + TEST_APP, "");
        }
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

    private void addRule(String criteria, String instructions) {
        lab.rest().call("POST", S1 + "?appId=" + TEST_APP, ("{'priority': 500, 'isPermanent': true, 'selector': "
                + "{'criteria': [" + criteria + "]}, 'treatment': {'instructions': [" + instructions + "]}}")
                .replace('\'', '"'));
    }
}
