package org.onosproject.rulebricks.tests.single;

import static org.junit.Assert.assertEquals;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Flow;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.WallModel;

/** The path of an IPv4 packet to a replica and back. */
public class NatIT extends OnSingle {
    private static final String NEIGHBOUR = "10.0.0.100";
    private static final String VIP_IN_SUBNET = "10.0.0.200";
    private static final List<String> CLIENTS = Clients.ipv4(100);

    @Test
    public void portsAreTranslatedAndTheReplicaSeesTheClientsAddress() {
        ServiceFile web = ServiceFile.of("web", ServiceFile.VIP, 443, 1, 1)
                .withReplica("r1", "port", "80").withReplica("r2", "port", "8080");
        lab.serve(web);
        WallModel wall = rest.wall("web");

        Set<String> seen = new HashSet<>();
        for (String client : Clients.ipv4(16)) {
            String replica = wall.replicaOf(client);
            assertEquals(replica + (replica.equals("r1") ? " 80 " : " 8080 ") + client,
                    lab.traffic().get(client, web.address(), "/who"));
            if (seen.add(replica)) {
                assertEquals(replica, lab.traffic().download(client, web.address(), 5_000_000, Duration.ZERO).join());
            }
        }
        assertEquals(Set.of("r1", "r2"), seen);
    }

    @Test
    public void clientsOnTheSubnetAndBehindTheRouterReachAVipOutsideTheSubnet() {
        assertServesBothKindsOfClient(ServiceFile.web(3, 4, 1));
    }

    @Test
    public void clientsOnTheSubnetAndBehindTheRouterReachAVipInsideTheSubnet() {
        assertServesBothKindsOfClient(ServiceFile.of("web", VIP_IN_SUBNET, 80, 3, 4, 1));
    }

    @Test
    public void vipKeepsOneMacWhoeverServesIt() {
        ServiceFile web = ServiceFile.of("web", VIP_IN_SUBNET, 80, 1, 1);
        lab.serve(web);
        String first = lab.traffic("neighbour").ask(NEIGHBOUR, web.address());
        String mac = macOfVip();

        lab.run("cut", first);
        lab.awaitSettled("web", first);
        lab.exec("neighbour", "ip", "neighbour", "flush", "all");

        assertEquals(first.equals("r1") ? "r2" : "r1", lab.traffic("neighbour").ask(NEIGHBOUR, web.address()));
        assertEquals(mac, macOfVip());
    }

    @Test
    public void inSteadyStateNoClientPacketReachesTheController() {
        // With ARP probes, every IP packet is a client's or an answer to one.
        ServiceFile web = ServiceFile.web(3, 4, 1).with("health", "{'type': 'arp'}");
        lab.serve(web);
        lab.traffic().ask(CLIENTS, web.address());
        lab.awaitSettled("web");
        long before = ipPacketsToController();

        Map<String, String> answers = lab.traffic().ask(Clients.ipv4(1000), web.address());

        assertEquals(List.of(), rest.wall("web").surprises(answers));
        assertEquals(before, ipPacketsToController());
    }

    private void assertServesBothKindsOfClient(ServiceFile web) {
        lab.serve(web);
        WallModel wall = rest.wall("web");

        assertEquals(wall.replicaOf(NEIGHBOUR), lab.traffic("neighbour").ask(NEIGHBOUR, web.address()));
        assertEquals(List.of(), wall.surprises(lab.traffic().ask(CLIENTS, web.address())));
    }

    private String macOfVip() {
        return Rest.json(lab.exec("neighbour", "ip", "-json", "neighbour", "show", VIP_IN_SUBNET)).get(0)
                .get("lladdr").asText();
    }

    /** Open vSwitch prints dl_type only for what is neither IP nor ARP, such as LLDP. */
    private long ipPacketsToController() {
        return lab.flows("s1").stream().filter(flow -> flow.actions().contains("CONTROLLER"))
                .filter(flow -> !flow.match().startsWith("arp") && !flow.match().contains("dl_type"))
                .mapToLong(Flow::packets).sum();
    }
}
