package org.onosproject.rulebricks.bench.dataplane;

import static java.util.stream.Collectors.joining;

import java.net.InetSocketAddress;
import java.util.List;
import org.onosproject.rulebricks.bench.HaProxy;
import org.onosproject.rulebricks.lab.driver.Hosts;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.Waits;

/** Has the one switch forward by MAC, beneath the app's rules. Static entries stand in for ARP, which ONOS takes. */
final class PlainForwarding implements AutoCloseable {
    private static final String APP = "org.onosproject.rulebricks.bench";
    private static final int PRIORITY = 50;
    private static final List<String> HOSTS = List.of("router", "neighbour", "r1", "r2", "r3", "r4");

    private final Lab lab;

    PlainForwarding(Lab lab) {
        this.lab = lab;
        for (String host : HOSTS) {
            lab.rest().call("POST", "/onos/v1/flows/of:0000000000000001?appId=" + APP, ("{'priority': " + PRIORITY
                    + ", 'isPermanent': true, 'selector': {'criteria': [{'type': 'ETH_DST', 'mac': '" + Hosts.mac(host)
                    + "'}]}, 'treatment': {'instructions': [{'type': 'OUTPUT', 'port': '" + Hosts.number(host)
                    + "'}]}}").replace('\'', '"'));
            lab.attempt(HOSTS.stream().filter(other -> !other.equals(host))
                    .map(other -> "neighbour replace " + Hosts.address(other) + " lladdr " + Hosts.mac(other)
                            + " dev eth0\n")
                    .collect(joining()), "exec", host, "ip", "-batch", "-").orThrow("ip");
        }
        Waits.waitFor("plain forwarding").until(
                () -> lab.flows("s1").stream().filter(flow -> flow.priority() == PRIORITY).count() == HOSTS.size());
    }

    InetSocketAddress server(String replica) {
        return Traffic.address(Hosts.address(replica), HaProxy.REPLICA_PORT);
    }

    @Override
    public void close() {
        lab.rest().call("DELETE", "/onos/v1/flows/application/" + APP, "");
        HOSTS.forEach(host -> lab.exec(host, "ip", "neighbour", "flush", "dev", "eth0", "nud", "permanent"));
    }
}
