package org.onosproject.rulebricks.manual;

import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The project's own files. */
final class Checkout {
    static final Path ROOT = Path.of("..", "..").toAbsolutePath().normalize();

    private Checkout() {
    }

    static String read(String path) {
        return read(ROOT.resolve(path));
    }

    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The files within some folders, without what a build made. */
    static Stream<Path> files(String... folders) {
        return Stream.of(folders).map(ROOT::resolve).flatMap(Checkout::within);
    }

    private static Stream<Path> within(Path path) {
        if (!Files.isDirectory(path)) {
            return Stream.of(path);
        }
        try (Stream<Path> children = Files.list(path)) {
            return children.filter(child -> !child.endsWith("target") && !child.endsWith("node_modules"))
                    .sorted().flatMap(Checkout::within).collect(toList()).stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
