package org.onosproject.rulebricks.lab.driver;

import com.google.auto.value.AutoValue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

import static java.nio.charset.StandardCharsets.UTF_8;

/** How a command ended. */
@AutoValue
public abstract class Result {
    private static final long LIMIT_MINUTES = 10;

    public abstract int exit();

    public abstract String out();

    public abstract String err();

    /** Runs the command to its end, with {@code input} on its standard input. */
    public static Result of(ProcessBuilder command, String input) {
        try {
            // Files, not pipes: nothing blocks when it fills, or when a daemon keeps it open.
            Path folder = Files.createTempDirectory("rulebricks-lab");
            Path in = Files.writeString(folder.resolve("in"), input);
            Path out = folder.resolve("out");
            Path err = folder.resolve("err");
            try {
                Process process = command.redirectInput(in.toFile()).redirectOutput(out.toFile())
                        .redirectError(err.toFile()).start();
                if (!process.waitFor(LIMIT_MINUTES, TimeUnit.MINUTES)) {
                    process.destroy();
                    throw new IllegalStateException(command.command() + " did not end: " + text(err));
                }
                return new AutoValue_Result(process.exitValue(), text(out), text(err));
            } finally {
                for (Path path : List.of(in, out, err, folder)) {
                    Files.deleteIfExists(path);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** The standard output, or an exception if the command failed. */
    public String orThrow(String what) {
        if (exit() != 0) {
            throw new IllegalStateException(what + " ended with " + exit() + ":\n" + out() + err());
        }
        return out();
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8);
    }
}
