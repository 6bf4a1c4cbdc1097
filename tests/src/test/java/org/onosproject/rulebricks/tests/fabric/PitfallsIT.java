package org.onosproject.rulebricks.tests.fabric;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.google.common.collect.Lists;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.UdpClient;
import org.onosproject.rulebricks.lab.driver.WallModel;

/** What has hurt the users of other balancers. */
public class PitfallsIT extends OnFabric {
    private static final ServiceFile WEB6 = ServiceFile.of("web6", ServiceFile.VIP6, 80, 3, 4, 1, 2);
    private static final ServiceFile DIRECT = ServiceFile.of("direct", ServiceFile.DIRECT_VIP, 80, 1, 1, 1, 1)
            .with("forwarding", "'direct'");

    @Test
    public void replicaAnswersInItsOwnNameWhenAskedDirectly() {
        lab.serve(WEB);
        lab.serve(WEB6);
        String client = Clients.within("198.18.0.0/16", 1).get(0);
        assertEquals("r1",
                lab.traffic().download(client, Traffic.address("10.0.0.11", 80), 300_000, Duration.ZERO).join());
        assertEquals("r3", lab.traffic().ask(CLIENTS6.get(0), Traffic.address("2001:db8:1::13", 80)));
        assertEquals("r2", lab.traffic("neighbour").ask("10.0.0.100", Traffic.address("10.0.0.12", 80)));
        assertEquals("r1", lab.traffic("r2").ask("10.0.0.12", Traffic.address("10.0.0.11", 80)));
        assertEquals(lab.rest().wall("web").replicaOf(client), lab.traffic().ask(client, WEB.address()));
    }

    @Test
    public void secondNatServiceOnTheSameReplicaPortIsRefusedWithTheWayOut() {
        lab.serve(WEB);
        HttpResponse<String> refusal =
                lab.rest().send("PUT", "services/twin", ServiceFile.of("twin", "203.0.113.11", 80, 1).toString());
        assertEquals(400, refusal.statusCode());
        assertTrue(refusal.body(), refusal.body().contains("use another port on the replica, or direct forwarding"));
        assertEquals(1, lab.rest().get("services").size());
    }

    @Test
    public void replicaCallsTheVipAndReachesItselfOrAnother() {
        for (ServiceFile plain : List.of(WEB, WEB6)) {
            String prefix = plain == WEB ? "10.0.0." : "2001:db8:1::";
            String host = plain == WEB ? "/32" : "/128";
            String vip = plain.address().getAddress().getHostAddress();
            lab.serve(plain.withReplica("r1", "port", "8080").with("bricks", "["
                    + "{'prefix': '" + prefix + 11 + host + "', 'replica': 'r1'},"
                    + "{'prefix': '" + prefix + 12 + host + "', 'replica': 'r1'},"
                    + "{'prefix': '" + prefix + 13 + host + "', 'replica': 'r2'}]"));
            List<String> callers = List.of("r1", "r2", "r3");
            Supplier<List<String>> answers = () -> Lists.transform(callers,
                    caller -> lab.traffic(caller).ask(prefix + "1" + caller.substring(1), plain.address()));
            assertEquals("on-link", List.of("r1", "r1", "r2"), onLink(callers, vip, answers));
            assertEquals("through the router", List.of("r1", "r1", "r2"), List.copyOf(answers.get()));
        }
    }

    /** Asks as if the VIP were in the replicas' own subnet. */
    private List<String> onLink(List<String> callers, String vip, Supplier<List<String>> answers) {
        callers.forEach(caller -> lab.exec(caller, "ip", "route", "add", vip, "dev", "eth0"));
        try {
            return List.copyOf(answers.get());
        } finally {
            callers.forEach(caller -> lab.exec(caller, "ip", "route", "delete", vip));
        }
    }

    @Test
    public void downloadsPassANarrowLink() {
        List<ServiceFile> services = List.of(WEB.withReplica("r1", "port", "8080"), WEB6, DIRECT);
        services.forEach(lab::serve);
        // Only the router's side is narrow, so the client still offers full-sized segments.
        lab.exec("router", "ip", "link", "set", "eth1", "mtu", "1300");
        try {
            for (ServiceFile service : services) {
                WallModel wall = lab.rest().wall(service.name());
                int count = 4 + services.indexOf(service);
                for (String client : service == WEB6 ? Clients.ipv6(count) : Clients.ipv4(count)) {
                    assertEquals(wall.replicaOf(client),
                            lab.traffic().download(client, service.address(), 200_000, Duration.ZERO).join());
                    String route = lab.exec(wall.replicaOf(client), "ip", "route", "get", client);
                    assertTrue(route, route.contains("mtu 1300"));
                }
            }
        } finally {
            lab.exec("router", "ip", "link", "set", "eth1", "mtu", "1500");
            lab.replicas().forEach(name -> lab.exec(name, "sh", "-c", "ip route flush cache; ip -6 route flush cache"));
        }
    }

    @Test
    public void fragmentedDatagramsGoThereAndBack() {
        for (ServiceFile plain : List.of(WEB.withReplica("r2", "port", "8080"), WEB6, DIRECT)) {
            ServiceFile service = plain.with("protocol", "'udp'");
            lab.serve(service);
            WallModel wall = lab.rest().wall(service.name());
            for (String client : plain == WEB6 ? Clients.ipv6(10) : Clients.ipv4(10)) {
                try (UdpClient socket = lab.traffic().udp(client, service.address())) {
                    assertEquals(wall.replicaOf(client), socket.ask(32));
                    assertEquals(wall.replicaOf(client), socket.ask(4000));
                }
            }
        }
    }

    @Test
    public void busyUdpSocketLeavesARemovedReplica() {
        ServiceFile two = ServiceFile.web(1, 1).with("protocol", "'udp'");
        lab.serve(two);
        WallModel wall = lab.rest().wall("web");
        String client = CLIENTS.stream().filter(each -> wall.replicaOf(each).equals("r2")).findFirst().orElseThrow();
        try (UdpClient socket = lab.traffic().udp(client, two.address())) {
            assertEquals("r2", socket.ask(32));
            lab.rest().apply(ServiceFile.web(1).with("protocol", "'udp'"));
            assertEquals(0, lab.rest().status("web").get("transitions").size());
            lab.awaitSettled("web");
            assertEquals("r1", socket.ask(32));
        }
    }

    @Test
    public void vipAnswersPing() {
        lab.serve(WEB);
        lab.serve(WEB6);
        for (String vip : List.of(ServiceFile.VIP, ServiceFile.VIP6)) {
            String said = lab.exec("client", "ping", "-c", "1", "-W", "10", "-s", "101", vip);
            assertTrue(said, said.contains("109 bytes from " + vip));
        }
    }
}
