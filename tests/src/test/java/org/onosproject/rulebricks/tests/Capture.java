package org.onosproject.rulebricks.tests;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.Lists;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Waits;

/** The output of a command that watches something on one of the lab's hosts, until it is closed. */
public final class Capture implements AutoCloseable {
    private final Process process;
    private final List<String> lines = Collections.synchronizedList(new ArrayList<>());

    private Capture(Lab lab, String host, String... command) {
        try {
            process = lab.command(Lists.asList("exec", host, command).toArray(new String[0]))
                    .redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Thread reader = new Thread(() -> {
            try (BufferedReader output = new BufferedReader(
                    new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
                output.lines().forEach(lines::add);
            } catch (IOException | UncheckedIOException closed) {
                lines.add(closed.toString());
            }
        });
        reader.setDaemon(true);
        reader.start();
    }

    /** A line for each SYN that reaches a host and passes a further tcpdump filter. */
    public static Capture syns(Lab lab, String host, String filter) {
        Capture capture = new Capture(lab, host, "tcpdump", "-l", "-n", "-t", "-q", "-s", "96", "--immediate-mode",
                "-i", "eth0", "tcp[tcpflags] == tcp-syn and " + filter);
        Waits.waitFor("tcpdump on " + host).until(() -> !capture.lines("listening on").isEmpty());
        return capture;
    }

    /** The OpenFlow messages between a switch and its master. */
    public static Capture openFlow(Lab lab, String name) {
        Capture capture = new Capture(lab, "ovs", "ovs-ofctl", "snoop", name);
        Waits.waitFor("messages of " + name).until(() -> !capture.lines("OFP").isEmpty());
        return capture;
    }

    /** The lines so far that hold a text. */
    public List<String> lines(String text) {
        return List.copyOf(lines).stream().filter(line -> line.contains(text)).collect(toImmutableList());
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroy);
        process.toHandle().destroy();
        process.onExit().join();
    }
}
