package org.onosproject.rulebricks.bench;

import static com.google.common.base.Preconditions.checkState;
import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Result;

/** The JVM of one of a lab's nodes, seen from outside. */
public final class NodeJvm {
    private static final Pattern PID = Pattern.compile("Pid\\s+([0-9]+)");
    private static final Pattern HISTOGRAM_ROW = Pattern.compile(" *[0-9]+: +[0-9]+ +([0-9]+) +(.*)");

    private final ProcessHandle process;

    public NodeJvm(Lab lab, int node) {
        Matcher pid = PID.matcher(lab.cli(node, "shell:info"));
        checkState(pid.find(), "node %s does not tell its process id", node);
        process = ProcessHandle.of(Long.parseLong(pid.group(1))).orElseThrow();
    }

    /** A line for each, which begins with its name. */
    public List<String> threads() {
        return jcmd("Thread.print").filter(line -> line.startsWith("\"")).collect(toList());
    }

    /** The bytes of each class, after a full collection. */
    public Map<String, Long> liveHeap() {
        Map<String, Long> bytes = new HashMap<>();
        jcmd("GC.class_histogram").map(HISTOGRAM_ROW::matcher).filter(Matcher::matches)
                .forEach(row -> bytes.merge(row.group(2), Long.valueOf(row.group(1)), Long::sum));
        return bytes;
    }

    public Duration processorTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    private Stream<String> jcmd(String command) {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        return Result.of(new ProcessBuilder(jcmd, String.valueOf(process.pid()), command), "")
                .orThrow("jcmd " + command).lines();
    }
}
