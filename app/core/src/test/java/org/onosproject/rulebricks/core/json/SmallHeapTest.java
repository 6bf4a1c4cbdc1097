package org.onosproject.rulebricks.core.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.service.Limits;

/** Input past a limit is refused before it fills the heap. The parsers run in a JVM of their own to show it. */
public class SmallHeapTest {
    @Test
    public void oversizedFilesAreRefusedWithin64Megabytes() throws IOException, InterruptedException {
        Process jvm = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xmx64m",
                "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path"),
                SmallHeapTest.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(jvm.getInputStream().readAllBytes(), UTF_8);
        assertEquals(output, 0, jvm.waitFor());
    }

    /** Feeds each parser the files that cost it most heap for their size. */
    public static void main(String[] args) {
        refused("nested deeper", ServiceJson::read, "", i -> "[");
        refused("values", ServiceJson::read, "[", i -> "{},");
        refused("values", ServiceJson::read, "{", i -> "\"" + i + "\":0,");
        refused("a number is longer", ServiceJson::read, "", i -> "9");
        refused("longer than the limit", TrafficCsv::requests, "", i -> ",");
        refused("prefixes", TrafficCsv::requests, "", i -> IpAddress.valueOf(i) + "\n");
    }

    private static void refused(String cause, Consumer<byte[]> parser, String start, IntFunction<String> piece) {
        byte[] file = file(start, piece);
        String reason = assertThrows(InvalidInputException.class, () -> parser.accept(file)).reason();
        assertTrue(reason, reason.contains(cause));
    }

    private static byte[] file(String start, IntFunction<String> piece) {
        StringBuilder text = new StringBuilder(Limits.FILE_BYTES).append(start);
        for (int i = 0; text.length() < Limits.FILE_BYTES - 100; i++) {
            text.append(piece.apply(i));
        }
        return text.toString().getBytes(UTF_8);
    }
}
