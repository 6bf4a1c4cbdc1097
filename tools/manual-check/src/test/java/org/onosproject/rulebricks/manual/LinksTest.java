package org.onosproject.rulebricks.manual;

import static java.util.stream.Collectors.toCollection;
import static org.junit.Assert.assertEquals;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.Test;

/** A reader can get to every page, and no link leads nowhere. */
public class LinksTest {
    @Test
    public void everyLinkLeadsToAFileAndItsHeading() {
        List<String> broken = new ArrayList<>();
        for (Page page : Page.all()) {
            page.links().map(URI::create).filter(link -> !link.isAbsolute() && !arrives(page, link))
                    .forEach(link -> broken.add(page + ": " + link));
        }
        assertEquals(List.of(), broken);
    }

    @Test
    public void everyPageAndPictureIsLinkedFromAnotherPage() {
        Set<Path> orphans = Checkout.files("docs").collect(toCollection(TreeSet::new));
        for (Page page : Page.all()) {
            page.links().map(URI::create).filter(link -> !link.isAbsolute()).map(link -> target(page, link))
                    .filter(file -> !file.equals(page.file))
                    // A link to a folder shows its README.
                    .forEach(file -> orphans.remove(Files.isDirectory(file) ? file.resolve("README.md") : file));
        }
        assertEquals(Set.of(), orphans);
    }

    private static boolean arrives(Page from, URI link) {
        Path file = target(from, link);
        return Files.exists(file) && (link.getFragment() == null
                || Page.of(file.toString()).anchors().anyMatch(link.getFragment()::equals));
    }

    private static Path target(Page from, URI link) {
        return link.getPath().isEmpty() ? from.file : from.file.resolveSibling(link.getPath()).normalize();
    }
}
