package org.onosproject.rulebricks.tests.fabric;

import static java.util.stream.Collectors.toList;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;

/** Every kind of service, side by side on the same replicas. */
public class ServiceKindsIT extends OnFabric {
    private static final String QUICK = "'intervalMillis': 300, 'fall': 2, 'rise': 1}";
    private static final ServiceFile OTHER_PORT = service("other-port", ServiceFile.VIP, 8080, "tcp", "tcp");
    private static final List<ServiceFile> ALL = List.of(
            service("web", ServiceFile.VIP, 80, "tcp", "http"),
            OTHER_PORT,
            service("udp", ServiceFile.VIP, 80, "udp", "udp"),
            service("web6", ServiceFile.VIP6, 80, "tcp", "http"),
            service("udp6", ServiceFile.VIP6, 53, "udp", "udp")
                    .withReplica("r1", "port", "80").withReplica("r2", "port", "8080").withReplica("r3", "port", "80"),
            service("direct", ServiceFile.DIRECT_VIP, 80, "tcp", "tcp").with("forwarding", "'direct'"),
            service("direct-udp", ServiceFile.DIRECT_VIP, 8080, "udp", "udp").with("forwarding", "'direct'"),
            service("direct6", ServiceFile.DIRECT_VIP6, 80, "tcp", "tcp").with("forwarding", "'direct'"));

    @Test
    public void allServeAndFailOverAsTheirWallsSay() {
        ALL.forEach(lab.rest()::apply);
        ALL.forEach(service -> lab.awaitSettled(service.name()));
        ALL.forEach(this::assertServedByWall);

        // ONOS polls every 5 s, and deletes and adds again any rule that reads back differently.
        for (String name : lab.switches()) {
            Waits.waitFor("every rule on " + name + " to outlive two polls").until(
                    () -> lab.flows(name).stream().filter(flow -> flow.seconds() < 11).collect(toList()),
                    List::isEmpty);
        }

        lab.run("kill", "r2");
        for (ServiceFile service : ALL) {
            JsonNode status = lab.awaitSettled(service.name(), "r2");
            assertTrue(status.toString(), Rest.replica(status, "r2").get("reason").asText()
                    .matches("connection refused on port \\d+|UDP port \\d+ is closed"));
            assertServedByWall(service, "r2");
        }

        lab.rest().delete("web");
        assertServedByWall(OTHER_PORT, "r2");
    }

    @Test
    public void neighbourDiscoveryIsAProbeToo() {
        ServiceFile service = service("web6", ServiceFile.VIP6, 80, "tcp", "arp");
        lab.serve(service);
        assertServedByWall(service);
        lab.exec("r1", "ip", "address", "delete", "2001:db8:1::11/64", "dev", "eth0");
        try {
            assertEquals("no answer to neighbour discovery for 2001:db8:1::11",
                    Rest.replica(lab.awaitSettled("web6", "r1"), "r1").get("reason").asText());
            assertServedByWall(service, "r1");
        } finally {
            lab.exec("r1", "ip", "address", "add", "2001:db8:1::11/64", "dev", "eth0");
        }
    }

    private static ServiceFile service(String name, String vip, int port, String protocol, String probe) {
        return ServiceFile.of(name, vip, port, 3, 4, 1).with("protocol", "'" + protocol + "'")
                .with("transition", AT_ONCE).with("health", "{'type': '" + probe + "', " + QUICK);
    }
}
