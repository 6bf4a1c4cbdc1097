package org.onosproject.rulebricks.bench.peers;

<<<<<<< Updated upstream
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.Waits;

/** HAProxy on the lab's neighbour, with {@code balance source} and {@code hash-type consistent}. */
final class Haproxy implements Balancer {
    private static final String HOST = "neighbour";
    private static final String ADDRESS = "10.0.0.100";
    private static final int PORT = 8000;
    /** In the neighbour's own namespace. */
    private static final String ADMIN = "127.0.0.1:8001";

    private final Lab lab;
    private final Process process;

    Haproxy(Lab lab) {
        this.lab = lab;
        try {
            process = lab.command("exec", HOST, "haproxy", "-db", "-f", "/dev/stdin")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD).redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (OutputStream configuration = process.getOutputStream()) {
                configuration.write(configuration().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
=======
import java.util.List;
import java.util.Map;
import org.onosproject.rulebricks.bench.HaProxy;
import org.onosproject.rulebricks.lab.driver.Lab;

/** HAProxy without probes. A replica goes by being disabled. */
final class HaProxyBalancer implements Balancer {
    private final Lab lab;
    private final HaProxy proxy;

    HaProxyBalancer(Lab lab) {
        this.lab = lab;
        this.proxy = new HaProxy(lab, lab.replicas(), "", "timeout connect 10s");
>>>>>>> Stashed changes
    }

    @Override
    public Map<String, String> ask(List<String> clients) {
<<<<<<< Updated upstream
        Waits.waitFor("HAProxy to listen").until(() -> !lab.exec(HOST, "ss", "-Hltn", "sport = " + PORT).isBlank());
        return lab.traffic().ask(clients, Traffic.address(ADDRESS, PORT));
=======
        return lab.traffic().ask(clients, proxy.address());
>>>>>>> Stashed changes
    }

    @Override
    public void remove(String replica) {
<<<<<<< Updated upstream
        tell("disable server replicas/" + replica);
=======
        proxy.setEnabled(replica, false);
>>>>>>> Stashed changes
    }

    @Override
    public void restore(String replica) {
<<<<<<< Updated upstream
        tell("enable server replicas/" + replica);
=======
        proxy.setEnabled(replica, true);
>>>>>>> Stashed changes
    }

    @Override
    public void close() {
<<<<<<< Updated upstream
        process.destroy();
        process.onExit().join();
    }

    private void tell(String command) {
        lab.attempt(command + "\n", "exec", HOST, "socat", "-t", "10", "-", "tcp:" + ADMIN).orThrow(command);
    }

    private String configuration() {
        return String.join("\n", "global", "maxconn 256", "nbthread 1", "stats socket ipv4@" + ADMIN + " level admin",
                "listen replicas", "bind " + ADDRESS + ":" + PORT, "mode tcp",
                "timeout connect 10s", "timeout client 30s", "timeout server 30s",
                "balance source", "hash-type consistent",
                lab.replicas().stream().map(name -> "server " + name + " 10.0.0." + PlainSwitch.port(name) + ":80\n")
                        .collect(joining()));
=======
        proxy.close();
>>>>>>> Stashed changes
    }
}
