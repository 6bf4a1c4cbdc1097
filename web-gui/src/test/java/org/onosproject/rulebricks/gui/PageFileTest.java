package org.onosproject.rulebricks.gui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.Test;

/** The page is whole, and nothing else in the bundle is served. */
public class PageFileTest {
    private static final Pattern REFERENCE =
            Pattern.compile("(?:href=|src=|from ?|import[ (]?)[\"']([^\"'$]+\\.(?:js|css|svg))[\"']");

    @Test
    public void everyFileThatThePageNamesIsInTheBundle() throws IOException {
        Set<URI> seen = new HashSet<>();
        follow(URI.create("/"), seen);

        assertTrue(seen.contains(URI.create("/lib/lit-html/directive-helpers.js")));
        assertTrue(seen.contains(URI.create("/wall/paint.js")));
    }

    @Test
    public void nothingElseIsServed() throws IOException {
        for (String path : List.of("", "/missing.js", "/wall", "/wall/", "//main.js", "/../rulebricks/js.html",
                "/../WEB-INF/web.xml", "/wall/../main.js")) {
            assertEquals(path, Optional.empty(), PageFile.at(path));
        }
    }

    private static void follow(URI file, Set<URI> seen) throws IOException {
        if (seen.add(file)) {
            byte[] content = PageFile.at(file.toString()).orElseThrow(() -> new AssertionError(file)).content();
            Matcher reference = REFERENCE.matcher(new String(content, UTF_8));
            while (reference.find()) {
                // A template's own links are relative to the page, not to its script.
                URI base = reference.group().startsWith("src=") ? URI.create("/") : file;
                follow(base.resolve(reference.group(1)), seen);
            }
        }
    }
}
