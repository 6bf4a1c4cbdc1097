package org.onosproject.rulebricks.tests;

import com.google.common.collect.Lists;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Result;
import org.onosproject.rulebricks.lab.driver.Waits;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import static java.util.stream.Collectors.toList;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

/** Starting and ending a lab. It needs no shared lab, and by its package it runs before there is one. */
public class LabLifecycleIT {
    private static final String NAME = "crash-" + ProcessHandle.current().pid();

    @Test
    public void withoutRootItSaysWhatItNeeds() {
        ProcessBuilder up = lab("up");
        up.command().addAll(0, List.of("unshare", "--user"));

        Result result = Result.of(up, "");

        assertEquals(1, result.exit());
        assertTrue(result.err(), result.err().contains("needs root"));
    }

    @Test
    public void downAfterACrashRemovesAllOfTheLabAndNothingElse() throws IOException, InterruptedException {
        String bystander = "rulebricks." + NAME + "-other.r1";
        ip("netns", "add", bystander);
        Process unrelated = new ProcessBuilder("ip", "netns", "exec", bystander, "sleep", "300").start();
        try {
            List<String> namespaces = namespaces();

            List<ProcessHandle> started = crashHalfWayThenTakeDown();

            assertTrue("ONOS, Open vSwitch, relays and replicas: " + started, started.size() >= 8);
            for (ProcessHandle process : started) {
                Waits.waitFor(process + " to end").until(() -> process.info().command().isEmpty());
            }
            assertEquals(namespaces, namespaces());
            assertFalse(Files.exists(Path.of("/var/lib/rulebricks-lab", NAME)));
            assertTrue(unrelated.isAlive());
        } finally {
            unrelated.destroy();
            ip("netns", "delete", bystander);
        }
    }

    /** Returns the processes that {@code up} had started when it was killed. */
    private static List<ProcessHandle> crashHalfWayThenTakeDown() throws IOException, InterruptedException {
        Process up = lab("up", "--no-app").start();
        try {
            Waits.waitFor("the last replica")
                    .until(() -> Files.exists(Path.of("/var/lib/rulebricks-lab", NAME, "r4.process")));
            return up.descendants().collect(toList());
        } finally {
            up.destroyForcibly().waitFor();
            Result.of(lab("down"), "").orThrow("down");
        }
    }

    private static ProcessBuilder lab(String... arguments) {
        ProcessBuilder command = new ProcessBuilder(Lab.ROOT.resolve("tools/lab").toString());
        command.command().addAll(List.of(arguments));
        command.environment().putAll(Map.of("RULEBRICKS_LAB", NAME,
                "RULEBRICKS_LAB_PORT", String.valueOf(Lab.freePortBase())));
        return command;
    }

    private static void ip(String... arguments) {
        Result.of(new ProcessBuilder(Lists.asList("ip", arguments)), "").orThrow("ip");
    }

    private static List<String> namespaces() {
        return Stream.of(new File("/run/netns").list()).sorted().collect(toList());
    }
}
