package org.onosproject.rulebricks.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.onosproject.rulebricks.core.InvalidInputException;

/** The data files that are named on a benchmark's command line. */
public final class InputFiles {
    private InputFiles() {
    }

    public static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new InvalidInputException(file.toString(), "cannot be read as a file");
        }
    }
}
