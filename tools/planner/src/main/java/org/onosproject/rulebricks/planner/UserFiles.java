package org.onosproject.rulebricks.planner;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;
import org.onosproject.rulebricks.core.InvalidInputException;

/** The files that are named on the command line. Every fault comes with the file's name in front. */
final class UserFiles {
    private static final Path STANDARD_INPUT = Path.of("-");

    private UserFiles() {
    }

    /** Reads one byte beyond the limit at most, which is enough for the parser to refuse an endless file. */
    static <T> T read(Path file, int limit, Function<byte[], T> parser) {
        byte[] bytes;
        try (InputStream in = file.equals(STANDARD_INPUT) ? System.in : Files.newInputStream(file)) {
            bytes = in.readNBytes(limit + 1);
        } catch (IOException e) {
            throw new InvalidInputException(name(file), "cannot be read: " + cause(e));
        }
        return blaming(file, () -> parser.apply(bytes));
    }

    static void write(Path file, String text) {
        try {
            Files.writeString(file, text);
        } catch (IOException e) {
            throw new InvalidInputException(file.toString(), "cannot be written: " + cause(e));
        }
    }

    /** Does something that may find fault with what a file says. */
    static <T> T blaming(Path file, Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(name(file), e.place().equals("file") ? e.reason() : e.getMessage());
        }
    }

    static String name(Path file) {
        return file.equals(STANDARD_INPUT) ? "standard input" : file.toString();
    }

    private static String cause(IOException fault) {
        if (fault instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (fault instanceof AccessDeniedException) {
            return "permission denied";
        }
        return fault instanceof FileSystemException ? ((FileSystemException) fault).getReason() : fault.getMessage();
    }
}
