package org.onosproject.rulebricks.tests.single;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;
import static org.onosproject.rulebricks.lab.driver.Waits.waitFor;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Connection;
import org.onosproject.rulebricks.lab.driver.Connections;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.Watch;

/** Access lists, on real sockets. Linux gives a client that names no port one from 32768 up. */
public class AccessListIT extends OnSingle {
    private static final Duration SILENCE = Duration.ofMillis(700);
    private static final String HIGH_PORTS = "32768-65535";

    @Test
    public void theFirstEntryThatMatchesPrefixAndPortDecides() throws IOException {
        ServiceFile web = with(ServiceFile.web(1, 1, 1), allow("198.18.1.7/32", "0-65535"), deny("198.18.1.0/24"),
                allow("198.19.0.0/16", "2001-2006"), deny("198.19.0.0/16", "1024-32767"));
        lab.serve(web);
        assertTrue(connects("198.18.1.7", 2000, web));
        assertFalse(connects("198.18.1.8", 2000, web));
        assertTrue(connects("198.18.2.8", 2000, web));
        for (int port : new int[] {1023, 2001, 2004, 2006, 32_768}) {
            assertTrue("port " + port, connects("198.19.200.1", port, web));
        }
        for (int port : new int[] {1024, 2000, 2007, 32_767}) {
            assertFalse("port " + port, connects("198.19.200.1", port, web));
        }
    }

    @Test
    public void itWorksForUdpOverIpv6() {
        ServiceFile dns = with(ServiceFile.of("dns", ServiceFile.VIP6, 80, 1, 1).with("protocol", "'udp'"),
                deny("2001:db8:18::/49", HIGH_PORTS), deny("::/0", "0-32767"));
        lab.serve(dns);
        Map<String, String> allowed = lab.traffic().askUdp(Clients.within("2001:db8:18:8000::/49", 8), dns.address());
        assertTrue(allowed.toString(), allowed.values().stream().allMatch(answer -> answer.matches("r[12]")));
        Map<String, String> denied =
                lab.traffic().withTimeout(SILENCE).askUdp(Clients.within("2001:db8:18::/49", 8), dns.address());
        assertTrue(denied.toString(), denied.values().stream().allMatch(answer -> answer.startsWith(Traffic.FAILED)));
    }

    /** Each list denies the same two clients by other rules, so the rule that denies one is replaced each time. */
    @Test
    public void aDeniedClientGetsNoAnswerThroughUpdatesTransitionsAndAFailover() {
        String[][] lists = {
            {deny("198.18.0.0/17"), deny("198.19.0.0/16", HIGH_PORTS)},
            {allow("198.18.128.0/17", "0-65535"), allow("198.19.0.0/16", "0-32767"), deny("0.0.0.0/0")},
            {deny("198.18.0.0/24", HIGH_PORTS), deny("198.19.255.0/24")},
            {allow("198.18.200.0/24", "1024-65535"), deny("198.18.0.0/15", "16384-65535")},
        };
        InetSocketAddress vip = ServiceFile.web(1).address();
        lab.serve(with(web("immediate", 1, 1, 1), lists[0]));
        Watch first = lab.traffic().watch("198.18.0.9", vip, Duration.ofMillis(3));
        Watch second = lab.traffic().watch("198.19.255.9", vip, Duration.ofMillis(3));
        Watch allowed = lab.traffic().watch("198.18.200.9", vip, Duration.ofMillis(50));
        try (first; second; allowed) {
            for (int round = 1; round <= 12; round++) {
                String mode = List.of("immediate", "microflow", "wildcard").get(round % 3);
                rest.apply(with(web(mode, 1 + round % 5, 1 + round % 2, 3), lists[round % lists.length]));
                rest.awaitStatus("web", "the switch to have this version",
                        status -> Set.copyOf(status.get("switches").findValuesAsText("state"))
                                .equals(Set.of("in-sync")));
                int served = allowed.served();
                waitFor("the allowed client to be served").until(() -> allowed.served() > served + 2);
            }
            lab.run("cut", "r3");
            lab.awaitSettled("web", "r3");
        }
        assertEquals(0, first.served() + second.served());
        assertTrue(first.failed() > 200 && second.failed() > 200);
    }

    @Test
    public void denyingAClientEndsItsPinnedConnections() {
        ServiceFile web = ServiceFile.web(1, 1).with("transition", "{'mode': 'microflow', 'idleSeconds': 60}");
        lab.serve(web);
        Traffic traffic = lab.traffic().withTimeout(Duration.ofSeconds(3));
        try (Connections open = traffic.hold(Clients.ipv4(16), web.address())) {
            ServiceFile draining = web.withReplica("r1", "state", "'draining'");
            rest.apply(draining);
            List<String> pinned = open.all().stream().filter(connection -> connection.replica().equals("r1"))
                    .map(Connection::client).collect(Collectors.toList());
            waitFor("each connection of r1 to be pinned")
                    .until(() -> open.broken().isEmpty() && pinned.stream().allMatch(this::isPinned));
            rest.apply(with(draining, deny(pinned.get(0) + "/32"), deny(pinned.get(1) + "/32", HIGH_PORTS)));
            waitFor("the switch to deny them").until(() -> lab.appFlows("s1").stream()
                    .filter(flow -> flow.actions().equals("drop") && flow.match().contains("nw_src=198."))
                    .count() == 2);
            assertEquals(Set.copyOf(pinned.subList(0, 2)),
                    open.broken().stream().map(Connection::client).collect(Collectors.toSet()));
        }
    }

    private boolean isPinned(String client) {
        return lab.appFlows("s1").stream()
                .anyMatch(flow -> flow.priority() >= 30_000 && flow.match().contains("nw_src=" + client + ","));
    }

    private boolean connects(String client, int port, ServiceFile service) throws IOException {
        try (Socket socket = new Socket(Proxy.NO_PROXY)) {
            lab.namespace("client").call(() -> {
                socket.setSoLinger(true, 0);
                socket.bind(Traffic.address(client, port));
                return socket;
            });
            socket.connect(service.address(), 1500);
            return true;
        } catch (SocketTimeoutException e) {
            return false;
        }
    }

    private static ServiceFile web(String mode, double... weights) {
        return ServiceFile.web(weights)
                .with("transition", "{'mode': '" + mode + "', 'idleSeconds': 2, 'deadlineSeconds': 2}");
    }

    private static ServiceFile with(ServiceFile service, String... access) {
        return service.with("access", List.of(access).toString());
    }

    private static String allow(String clients, String ports) {
        return "{'action': 'allow', 'clients': '" + clients + "', 'sourcePorts': '" + ports + "'}";
    }

    private static String deny(String clients, String ports) {
        return "{'action': 'deny', 'clients': '" + clients + "', 'sourcePorts': '" + ports + "'}";
    }

    private static String deny(String clients) {
        return "{'action': 'deny', 'clients': '" + clients + "'}";
    }
}
