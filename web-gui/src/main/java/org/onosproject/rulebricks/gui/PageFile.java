package org.onosproject.rulebricks.gui;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of the files that make up the page. */
final class PageFile {
    /** Allows nothing from other hosts, no markup made from strings, and no frame of another site around the page. */
    private static final String POLICY = "default-src 'self'; img-src 'self' data:; base-uri 'none'; "
            + "form-action 'none'; frame-ancestors 'self'; require-trusted-types-for 'script'";
    private static final Pattern PATH = Pattern.compile("(?:/[\\w-]+){1,8}(?:\\.\\w+){0,3}\\.(html|js|css|svg)");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private final byte[] content;
    private final Map<String, String> headers;

    private PageFile(byte[] content, String type) {
        this.content = content;
        this.headers = Map.of(
                "Content-Type", type + "; charset=utf-8",
                "Content-Security-Policy", POLICY,
                "X-Content-Type-Options", "nosniff",
                // The browser asks each time, so that it never mixes the scripts of two releases.
                "Cache-Control", "private, no-cache",
                "ETag", '"' + Hashing.murmur3_128().hashBytes(content).toString() + '"');
    }

    /** The file at a path such as {@code /main.js}, if the page has one. */
    static Optional<PageFile> at(String path) throws IOException {
        Matcher file = PATH.matcher(path.equals("/") ? "/index.html" : path);
        if (!file.matches()) {
            return Optional.empty();
        }
        try (InputStream in = PageFile.class.getResourceAsStream("/page" + file.group())) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(new PageFile(in.readAllBytes(), TYPES.get(file.group(1))));
        }
    }

    byte[] content() {
        return content.clone();
    }

    /** The HTTP headers to send with it. */
    Map<String, String> headers() {
        return headers;
    }
}
