package org.onosproject.rulebricks.cli;

import static org.onosproject.rulebricks.core.Words.quote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.Words;

/** The file that a command reads: a path on this node, or standard input. */
final class InputFile {
    private InputFile() {
    }

    /** Reads one byte past the limit at most, which is enough for the parser to refuse it. */
    static byte[] read(String path, int limit) {
        try {
            if (path == null) {
                return System.in.readNBytes(limit + 1);
            }
            if (!Files.isRegularFile(Path.of(path))) {
                throw new InvalidInputException(quote(path), "no such file on this ONOS node; to send one from"
                        + " another machine, name no file and give it as standard input");
            }
            try (InputStream file = Files.newInputStream(Path.of(path))) {
                return file.readNBytes(limit + 1);
            }
        } catch (AccessDeniedException e) {
            throw new InvalidInputException(quote(path), "ONOS has no permission to read it");
        } catch (IOException | InvalidPathException e) {
            throw new InvalidInputException("file", "cannot be read: " + Words.printable(e.toString()));
        }
    }
}
