package org.onosproject.rulebricks.bench;

import org.onosproject.rulebricks.lab.driver.Lab;
import picocli.CommandLine.Option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Which lab a benchmark runs on. Declare it as {@code @Mixin LabChoice labs}. */
public final class LabChoice {
    @Option(names = "--reuse", description = "Use the lab that is running, in place of a new one.")
    boolean reuse;

    @Option(names = "--onos-home", paramLabel = "DIR", description = "Run a copy of this stock ONOS distribution.")
    Path onosHome;

    /** Takes the options of {@code tools/lab up}. */
    public Lab open(String... options) {
        List<String> all = new ArrayList<>(List.of(options));
        if (onosHome != null) {
            all.addAll(List.of("--onos-home", onosHome.toString()));
        }
        return reuse ? Lab.running() : Lab.up(all.toArray(new String[0]));
    }
}
