package org.onosproject.rulebricks.core.json;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.common.collect.Iterables;
import java.util.Collection;
import java.util.Iterator;
import java.util.function.Function;
import org.onosproject.rulebricks.core.service.Limits;

/** JSON as text: read within the limits with errors by line and column, and written for people to read. */
public final class JsonText {
    private static final String INDENT = "  ";

    private JsonText() {
    }

    /** Reads a service file, or the like. */
    public static JsonNode read(byte[] bytes) {
        return JsonSyntax.parse(bytes, Limits.FILE_BYTES, Limits.FILE_VALUES);
    }

    /** Reads what holds whole walls, and so may be larger: a plan, an export or a stored service. */
    public static JsonNode readArchive(byte[] bytes) {
        return JsonSyntax.parse(bytes, Limits.ARCHIVE_BYTES, Limits.ARCHIVE_VALUES);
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
}
