package org.onosproject.rulebricks.bench.dataplane;

import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.Waits;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** HAProxy in TCP mode on the host {@code neighbour}, hashing clients over replicas. It needs plain forwarding. */
final class HaProxy implements Contender {
    private final Process process;

    /** Takes the replicas, the settings of each server, and further lines for the proxy. */
    HaProxy(Lab lab, List<String> replicas, String serverSettings, String... settings) {
        List<String> lines = new ArrayList<>(List.of("listen web", "bind " + PlainForwarding.address("neighbour")
                + ":80", "mode tcp", "balance source", "hash-type consistent", "timeout connect 1s",
                "timeout client 30s", "timeout server 30s"));
        lines.addAll(List.of(settings));
        replicas.forEach(replica -> lines.add("server " + replica + " " + PlainForwarding.address(replica) + ":"
                + PlainForwarding.PORT + " " + serverSettings));
        try {
            Path file = Files.write(Files.createTempFile("haproxy", ".cfg"), lines);
            file.toFile().deleteOnExit();
            process = lab.command("exec", "neighbour", "haproxy", "-db", "-q", "-f", file.toString())
                    .inheritIO().start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Waits.waitFor("HAProxy").failFast(() -> !process.isAlive())
                .until(() -> lab.traffic().ask(Clients.ipv4(1).get(0), address()), replicas::contains);
    }

    @Override
    public InetSocketAddress address() {
        return Traffic.address(PlainForwarding.address("neighbour"), 80);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
