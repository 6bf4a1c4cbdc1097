package org.onosproject.rulebricks.core.json;

import static org.onosproject.rulebricks.core.Words.quote;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.service.Limits;

/** JSON as text: read within the limits with errors by line and column, and written for people to read. */
public final class JsonText {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final int LONGEST_NUMBER = 100;
    private static final String INDENT = "  ";
    /** Jackson's asides: where it read from, character codes, and advice on its own configuration. */
    private static final Pattern ASIDE = Pattern.compile(
            "(?s) ?\\((code |start marker|for \\w+ starting|not recognized).*?\\)(?=\\)|:|$)|: enable .*|\n at .*");

    private JsonText() {
    }

    /** Reads a service file, or the like. */
    public static JsonNode read(byte[] bytes) {
        return parse(TextDecoder.decode(bytes, Limits.FILE_BYTES), Limits.FILE_VALUES);
    }

    /** Reads what holds whole walls, and so may be larger: a plan, an export or a stored service. */
    public static JsonNode readArchive(byte[] bytes) {
        return parse(TextDecoder.decode(bytes, Limits.ARCHIVE_BYTES), Limits.ARCHIVE_VALUES);
    }

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** An array of what a function makes of each item. */
    public static <T> ArrayNode array(Collection<T> items, Function<? super T, JsonNode> write) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        items.forEach(item -> array.add(write.apply(item)));
        return array;
    }

    /** An array of each item's {@code toString()}. */
    public static ArrayNode strings(Collection<?> items) {
        return array(items, item -> TextNode.valueOf(item.toString()));
    }

    /** A number that is written {@code 3}, not {@code 3.0}; or null for one that JSON cannot hold. */
    public static JsonNode number(double value) {
        if (!Double.isFinite(value)) {
            return JsonNodeFactory.instance.nullNode();
        }
        return value == (int) value
                ? JsonNodeFactory.instance.numberNode((int) value)
                : JsonNodeFactory.instance.numberNode(value);
    }

    /** Indented, with one line for each replica, brick or rule, so that two files compare well. */
    public static String pretty(JsonNode node) {
        StringBuilder text = new StringBuilder();
        append(node, "", text);
        return text.toString();
    }

    private static void append(JsonNode node, String indent, StringBuilder text) {
        if (node.size() == 0) {
            text.append(node.isTextual() ? quoted(node.asText()) : node.isValueNode() ? node.asText() : node);
            return;
        }
        boolean flat = !indent.isEmpty() && node.size() <= (node.isArray() ? 1 : 6)
                && !Iterables.any(node, JsonNode::isContainerNode);
        String inner = indent + INDENT;
        text.append(node.isArray() ? '[' : '{');
        Iterator<String> keys = node.fieldNames();
        String separator = flat ? "" : "\n" + inner;
        for (JsonNode child : node) {
            text.append(separator).append(keys.hasNext() ? quoted(keys.next()) + ": " : "");
            append(child, inner, text);
            separator = flat ? ", " : ",\n" + inner;
        }
        text.append(flat ? "" : "\n" + indent).append(node.isArray() ? ']' : '}');
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    private static JsonNode parse(String text, int mostValues) {
        try {
            // A first pass that keeps nothing, so that a file past a limit is refused before it fills the heap.
            scan(text, mostValues);
            return MAPPER.readTree(text);
        } catch (JsonEOFException e) {
            throw new InvalidInputException("line " + text.lines().count(),
                    "not valid JSON: the file ends too early; a closing quote, ] or } is missing");
        } catch (JsonProcessingException e) {
            String cause = ASIDE.matcher(e.getOriginalMessage()).replaceAll("");
            // Jackson stands just past the character that it could not take.
            throw refusal(e.getLocation(), -1, "not valid JSON: " + Words.printable(cause));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void scan(String text, int mostValues) throws IOException {
        try (JsonParser parser = MAPPER.getFactory().createParser(text)) {
            Deque<Set<String>> open = new ArrayDeque<>();
            int values = 0;
            do {
                JsonToken token = parser.nextToken();
                if (token == null) {
                    throw new InvalidInputException("file", "is empty");
                } else if (token.isStructEnd()) {
                    open.pop();
                } else if (token == JsonToken.FIELD_NAME) {
                    if (!open.getFirst().add(parser.getText())) {
                        throw refusal(parser.getTokenLocation(), "duplicate key " + quote(parser.getText()));
                    }
                } else {
                    if (token.isStructStart()) {
                        open.push(new HashSet<>());
                    }
                    checkLimits(parser, open.size(), ++values, mostValues);
                }
            } while (!open.isEmpty());
            if (parser.nextToken() != null) {
                throw refusal(parser.getTokenLocation(), "more follows after the end of the JSON");
            }
        }
    }

    private static void checkLimits(JsonParser parser, int depth, int values, int mostValues) throws IOException {
        if (depth > Limits.NESTING) {
            throw refusal(parser.getTokenLocation(), "nested deeper than the limit of " + Limits.NESTING);
        }
        if (values > mostValues) {
            throw refusal(parser.getTokenLocation(), "more than the limit of " + mostValues + " values");
        }
        if (parser.currentToken().isNumeric() && parser.getTextLength() > LONGEST_NUMBER) {
            throw refusal(parser.getTokenLocation(), "a number is longer than the limit of " + LONGEST_NUMBER);
        }
    }

    private static InvalidInputException refusal(JsonLocation at, String reason) {
        return refusal(at, 0, reason);
    }

    private static InvalidInputException refusal(JsonLocation at, int shift, String reason) {
        return new InvalidInputException(
                at == null ? "file" : "line " + at.getLineNr() + ", column " + Math.max(1, at.getColumnNr() + shift),
                reason);
    }
}
