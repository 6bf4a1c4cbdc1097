package org.onosproject.rulebricks.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.lab.driver.Lab;
import picocli.CommandLine.Option;

/** Where a benchmark's results go. Declare it as {@code @Mixin Report report}. */
public final class Report {
    @Option(names = "--plots", paramLabel = "DIR", description = "Where plots are written (docs/benchmarks).")
    Path plots = Lab.ROOT.resolve("docs/benchmarks");

    public void table(String title, TextTable table) {
        System.out.printf("%s%n%n%s%n%n", title, table);
    }

    /** Prints what a timing depends on, including how busy the machine is now. */
    public void machine() {
        System.out.printf("%s, Java %s, load average %s%n%n",
                Numbers.count(Runtime.getRuntime().availableProcessors(), "core"), Runtime.version(),
                Numbers.decimal(ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage(), 2));
    }

    /** Writes {@code NAME.svg}, for the page that reports the benchmark. */
    public void plot(String name, Plot plot) {
        Path file = plots.resolve(name + ".svg");
        try {
            Files.createDirectories(plots);
            Files.writeString(file, plot.toSvg());
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file, e);
        }
        System.out.printf("Wrote %s%n%n", file);
    }
}
