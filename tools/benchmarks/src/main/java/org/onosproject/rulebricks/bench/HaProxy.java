package org.onosproject.rulebricks.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Hosts;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.Waits;

/** HAProxy in TCP mode on the host {@code neighbour}, hashing clients over replicas. The switch must forward for it. */
public final class HaProxy implements Contender {
    /** No service of the benchmarks has this port on a replica, so the app leaves its packets alone. */
    public static final int REPLICA_PORT = 8080;
    private static final String HOST = "neighbour";
    private static final int PORT = 80;
    /** In the host's own namespace. */
    private static final String ADMIN = "127.0.0.1:8001";

    private final Lab lab;
    private final Process process;

    /** Takes the replicas, the settings of each server, and further lines for the proxy. Returns once it serves. */
    public HaProxy(Lab lab, List<String> replicas, String serverSettings, String... settings) {
        this.lab = lab;
        List<String> lines = new ArrayList<>(List.of("global", "stats socket ipv4@" + ADMIN + " level admin",
                "listen web", "bind " + Hosts.address(HOST) + ":" + PORT, "mode tcp", "balance source",
                "hash-type consistent", "timeout connect 1s", "timeout client 30s", "timeout server 30s"));
        lines.addAll(List.of(settings));
        replicas.forEach(replica -> lines.add(
                "server " + replica + " " + Hosts.address(replica) + ":" + REPLICA_PORT + " " + serverSettings));
        // Each connection to a replica would else keep one of 28,232 source ports in TIME_WAIT for a minute.
        lab.exec(HOST, "sysctl", "-qw", "net.ipv4.tcp_tw_reuse=1");
        try {
            Path file = Files.write(Files.createTempFile("haproxy", ".cfg"), lines);
            file.toFile().deleteOnExit();
            process = lab.command("exec", HOST, "haproxy", "-db", "-q", "-f", file.toString()).inheritIO().start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Waits.waitFor("HAProxy").failFast(() -> !process.isAlive())
                .until(() -> lab.traffic().ask(Clients.ipv4(1).get(0), address()), replicas::contains);
    }

    @Override
    public InetSocketAddress address() {
        return Traffic.address(Hosts.address(HOST), PORT);
    }

    /** Returns once HAProxy has begun or ceased to use a replica. */
    public void setEnabled(String replica, boolean enabled) {
        String command = (enabled ? "enable" : "disable") + " server web/" + replica;
        lab.attempt(command + "\n", "exec", HOST, "socat", "-t", "10", "-", "tcp:" + ADMIN).orThrow(command);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
