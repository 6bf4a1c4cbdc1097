package org.onosproject.rulebricks.bench.dataplane;

import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.Waits;

import java.net.InetSocketAddress;
import java.util.Map;

import static java.util.stream.Collectors.joining;

/** Has the one switch forward by MAC, beneath the app's rules. Static entries stand in for ARP, which ONOS takes. */
final class PlainForwarding implements AutoCloseable {
    /** No service of the benchmarks has this port, so the app leaves its packets alone. */
    static final int PORT = 8080;
    private static final String APP = "org.onosproject.rulebricks.bench";
    /** A host's number is the end of its address and of its MAC, and its port on the switch. */
    private static final Map<String, Integer> HOSTS =
            Map.of("router", 1, "neighbour", 100, "r1", 11, "r2", 12, "r3", 13, "r4", 14);

    private final Lab lab;

    PlainForwarding(Lab lab) {
        this.lab = lab;
        HOSTS.forEach((host, number) -> {
            lab.rest().call("POST", "/onos/v1/flows/of:0000000000000001?appId=" + APP,
                    ("{'priority': 50, 'isPermanent': true, 'selector': {'criteria': [{'type': 'ETH_DST', 'mac': '"
                            + mac(number) + "'}]}, 'treatment': {'instructions': [{'type': 'OUTPUT', 'port': '"
                            + number + "'}]}}").replace('\'', '"'));
            lab.attempt(HOSTS.values().stream().filter(other -> !other.equals(number))
                    .map(other -> "neighbour replace 10.0.0." + other + " lladdr " + mac(other) + " dev eth0\n")
                    .collect(joining()), "exec", host, "ip", "-batch", "-").orThrow("ip");
        });
        Waits.waitFor("plain forwarding")
                .until(() -> lab.flows("s1").stream().filter(flow -> flow.priority() == 50).count() == HOSTS.size());
    }

    static String address(String host) {
        return "10.0.0." + HOSTS.get(host);
    }

    InetSocketAddress server(String replica) {
        return Traffic.address(address(replica), PORT);
    }

    @Override
    public void close() {
        lab.rest().call("DELETE", "/onos/v1/flows/application/" + APP, "");
        HOSTS.keySet().forEach(host -> lab.exec(host, "ip", "neighbour", "flush", "dev", "eth0", "nud", "permanent"));
    }

    private static String mac(int number) {
        return String.format("02:00:00:00:00:%02x", number);
    }
}
