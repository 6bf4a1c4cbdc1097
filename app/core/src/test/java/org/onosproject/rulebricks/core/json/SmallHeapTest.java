package org.onosproject.rulebricks.core.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.Limits;

/** Input past a limit is refused before it fills the heap. The parsers run in a JVM of their own to show it. */
public class SmallHeapTest {
    @Test
    public void oversizedFilesAreRefusedWithin64Megabytes() throws IOException, InterruptedException {
        run("-Xmx64m", "files");
    }

    @Test
    public void oversizedExportsAreRefusedWithin256Megabytes() throws IOException, InterruptedException {
        run("-Xmx256m", "exports");
    }

    private static void run(String heap, String what) throws IOException, InterruptedException {
        Process jvm = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(), heap,
                "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"),
                SmallHeapTest.class.getName(), what)
                .redirectErrorStream(true)
                .start();
        String output = new String(jvm.getInputStream().readAllBytes(), UTF_8);
        assertEquals(output, 0, jvm.waitFor());
    }

    /** Feeds each parser the files that cost it most heap for their size. */
    public static void main(String[] args) {
        if (args[0].equals("files")) {
            feedFiles();
        } else {
            refused("values", PlannedServiceJson::readAll, file("[", i -> "{},", Limits.ARCHIVE_BYTES));
            refused("limit", PlannedServiceJson::readAll, new byte[Limits.ARCHIVE_BYTES + 1]);
        }
    }

    private static void feedFiles() {
        refused("nested deeper", ServiceJson::read, "", i -> "[");
        refused("values", ServiceJson::read, "[", i -> "{},");
        refused("values", ServiceJson::read, "{", i -> "\"" + i + "\":0,");
        refused("a number is longer", ServiceJson::read, "", i -> "9");
        refused("longer than the limit", TrafficCsv::requests, "", i -> ",");
        refused("prefixes", TrafficCsv::requests, "", i -> IpAddress.valueOf(i) + "\n");
        refused("limit is " + Limits.REPLICAS, service(Limits.REPLICAS + 1, ""));
        refused("limit is " + Limits.BRICKS, service(1, ", 'bricks': ["
                + String.join(",", Collections.nCopies(Limits.BRICKS + 1, "{'prefix': '10.0.0.0/8', 'replica': 'r0'}"))
                + "]"));
        String chord = ", 'policy': {'type': 'chord', 'virtualNodes': " + Limits.VIRTUAL_NODES + "}";
        int most = Limits.RING_NODES / Limits.VIRTUAL_NODES;
        refused("limit is " + Limits.RING_NODES, service(most + 1, chord));
        refused("far more than 512 rules", service(most, chord));
        refused("far more than 512 rules",
                service(most, chord + ", 'bricks': {'prefix': '10.0.0.0/8', 'replica': 'r0'}"));
        String saved = "{'service': " + service(3, "") + ", 'policyBricks': []}";
        refused("limit is " + Limits.SERVICES, PlannedServiceJson::readAll, Samples.json("{'format': 1, 'services': ["
                + String.join(",", Collections.nCopies(Limits.SERVICES + 1, saved)) + "]}").getBytes(UTF_8));
    }

    private static String service(int replicas, String fields) {
        return IntStream.range(0, replicas)
                .mapToObj(i -> "{'name': 'r" + i + "', 'address': '" + IpAddress.valueOf(0x0a000001 + i) + "'}")
                .collect(Collectors.joining(",", "{'name': 'web', 'vip': '203.0.113.10', 'port': 80, 'replicas': [",
                        "]" + fields + "}"));
    }

    private static void refused(String cause, String service) {
        refused(cause, file -> Planner.plan(ServiceJson.read(file)), Samples.json(service).getBytes(UTF_8));
    }

    private static void refused(String cause, Consumer<byte[]> parser, String start, IntFunction<String> piece) {
        refused(cause, parser, file(start, piece, Limits.FILE_BYTES));
    }

    private static void refused(String cause, Consumer<byte[]> parser, byte[] file) {
        String reason = assertThrows(InvalidInputException.class, () -> parser.accept(file)).reason();
        assertTrue(reason, reason.contains(cause));
    }

    private static byte[] file(String start, IntFunction<String> piece, int bytes) {
        StringBuilder text = new StringBuilder(bytes).append(start);
        for (int i = 0; text.length() < bytes - 100; i++) {
            text.append(piece.apply(i));
        }
        return text.toString().getBytes(UTF_8);
    }
}
