package org.onosproject.rulebricks.manual;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import com.google.common.collect.TreeTraverser;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/** The README, or one page under docs/. */
final class Page {
    private static final Parser PARSER = Parser.builder().extensions(List.of(TablesExtension.create())).build();

    final Path file;
    private final Node document;

    private Page(Path file) {
        this.file = file;
        this.document = PARSER.parse(Checkout.read(file));
    }

    static Page of(String path) {
        return new Page(Checkout.ROOT.resolve(path));
    }

    static List<Page> all() {
        return Stream.concat(Stream.of(Checkout.ROOT.resolve("README.md")), Checkout.files("docs"))
                .filter(file -> file.toString().endsWith(".md")).map(Page::new).collect(toList());
    }

    /** Where its links and pictures point, as written. */
    Stream<String> links() {
        return Stream.concat(find(document, Link.class).map(Link::getDestination),
                find(document, Image.class).map(Image::getDestination));
    }

    /** Its headings, as GitHub names them in a link. */
    Stream<String> anchors() {
        return find(document, Heading.class).map(heading -> find(heading, Node.class).map(Page::words)
                .collect(joining()).toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'));
    }

    /** What stands between single backquotes. */
    Stream<String> spans() {
        return find(document, Code.class).map(Code::getLiteral);
    }

    Stream<String> blocks() {
        return find(document, FencedCodeBlock.class).map(FencedCodeBlock::getLiteral);
    }

    /** Each span, and each line of a block without its comment. */
    Stream<String> code() {
        return Stream.concat(spans(), blocks().flatMap(block -> block.replace("\\\n", "").lines())
                .map(line -> line.replaceFirst(" +# .*", "")));
    }

    @Override
    public String toString() {
        return Checkout.ROOT.relativize(file).toString();
    }

    private static String words(Node node) {
        if (node instanceof Code) {
            return ((Code) node).getLiteral();
        }
        return node instanceof Text ? ((Text) node).getLiteral() : "";
    }

    private static <T> Stream<T> find(Node top, Class<T> kind) {
        return TreeTraverser.<Node>using(node -> Stream.iterate(node.getFirstChild(), Objects::nonNull, Node::getNext)
                .collect(toList())).preOrderTraversal(top).filter(kind).stream();
    }
}
