package org.onosproject.rulebricks.core.json;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static org.onosproject.rulebricks.core.Words.quote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.common.base.CharMatcher;
import com.google.common.net.InetAddresses;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.net.Prefix;

/**
 * A value that someone typed, with its place. It is read leniently, since spaces, letter case and quotes around a
 * number do not matter, and each way to read it throws {@link InvalidInputException} with the place.
 */
public final class Input {
    private static final Pattern NUMBER = Pattern.compile("[+-]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]{1,4})?");
    private static final int LONGEST_WORD = 100;

    private final JsonNode node;
    private final String place;

    Input(JsonNode node, String place) {
        this.node = node;
        this.place = place;
    }

    /** A whole file. */
    public static Input of(JsonNode root) {
        return new Input(root, "");
    }

    /** A command's argument or a query's parameter, which is missing if it is null. */
    public static Input of(String place, String text) {
        return new Input(text == null ? MissingNode.getInstance() : TextNode.valueOf(text), place);
    }

    public JsonNode node() {
        return node;
    }

    /** Whether there is a value. Null counts as none. */
    public boolean isPresent() {
        return !node.isMissingNode() && !node.isNull();
    }

    /** Reads the value and hands it on, if there is one. */
    public <T> void ifPresent(Function<Input, T> read, Consumer<T> use) {
        if (isPresent()) {
            use.accept(read.apply(this));
        }
    }

    /** Reads the value as a file of its own, such as a service in an export, and keeps the places of errors whole. */
    public <T> T nested(Function<JsonNode, T> read) {
        expect(node.isObject(), "an object in { }");
        try {
            return read.apply(node);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(placeOf(e.place()), e.reason());
        }
    }

    /** Reads an object that has none but the known fields. */
    public Fields fields(String... known) {
        expect(node.isObject(), "an object in { }");
        return new Fields(this, List.of(known));
    }

    /** Reads a list. One item without brackets counts as a list of one. */
    public <T> List<T> list(int limit, Function<Input, T> read) {
        expect(true, "a list in [ ]");
        if (!node.isArray()) {
            return List.of(read.apply(this));
        }
        if (node.size() > limit) {
            throw refusal("has " + node.size() + " entries, and the limit is " + limit);
        }
        return IntStream.range(0, node.size())
                .mapToObj(i -> read.apply(new Input(node.get(i), place + "[" + i + "]")))
                .collect(toImmutableList());
    }

    public String text() {
        expect(node.isTextual() || node.isIntegralNumber(), "text");
        return node.asText().strip();
    }

    public double number() {
        String word = word("a number");
        expect(node.isNumber() || NUMBER.matcher(word).matches(), "a number such as 3 or 0.5");
        // Adding 0 turns -0 into 0, which would otherwise make two equal services differ.
        return (node.isNumber() ? node.doubleValue() : Double.parseDouble(word)) + 0.0;
    }

    public int integer() {
        expect(node.isNumber() || NUMBER.matcher(word("a whole number")).matches(), "a whole number");
        double number = number();
        expect(number == Math.rint(number), "a whole number");
        if (Math.abs(number) > Integer.MAX_VALUE) {
            throw refusal(Words.number(number) + " is far out of range");
        }
        return (int) number;
    }

    public boolean flag() {
        String word = word("true or false");
        expect(word.equalsIgnoreCase("true") || word.equalsIgnoreCase("false"), "true or false");
        return Boolean.parseBoolean(word);
    }

    /** Reads one of an enum's constants, as {@link Words#keyword} spells them. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        List<String> keywords = Arrays.stream(type.getEnumConstants()).map(Words::keyword).collect(toImmutableList());
        String expected = "one of " + String.join(", ", keywords);
        String word = word(expected).toLowerCase(Locale.ROOT).replace('_', '-');
        if (!keywords.contains(word)) {
            throw refusal("must be " + expected + ", but is " + describe() + Words.suggestion(word, keywords));
        }
        return type.getEnumConstants()[keywords.indexOf(word)];
    }

    public IpAddress address() {
        String expected = "an IP address such as 10.0.0.11 or 2001:db8::11";
        String word = word(expected);
        String bare = withoutBrackets(word);
        expect(CharMatcher.ascii().matchesAllOf(bare) && InetAddresses.isInetAddress(bare), expected);
        return prefix().address();
    }

    /** Reads a prefix. An address alone is a prefix of full length. */
    public Prefix prefix() {
        String word = word("a prefix such as 198.18.0.0/15");
        try {
            return Prefix.parse(withoutBrackets(word.contains(" ") ? word.replaceAll(" */ *", "/") : word));
        } catch (IllegalArgumentException e) {
            throw refusal(Words.printable(e.getMessage()));
        }
    }

    public InvalidInputException refusal(String reason) {
        return new InvalidInputException(place.isEmpty() ? "file" : place, reason);
    }

    /** A piece of this value, which has no place of its own. */
    Input part(JsonNode piece) {
        return new Input(piece, place);
    }

    Input part(String piece) {
        return part(TextNode.valueOf(piece));
    }

    String placeOf(String field) {
        return place.isEmpty() ? field : place + "." + field;
    }

    private String word(String expected) {
        expect(node.isValueNode() && node.asText().strip().length() <= LONGEST_WORD, expected);
        return node.asText().strip();
    }

    private static String withoutBrackets(String address) {
        return address.startsWith("[") ? address.replaceFirst("^\\[([^\\]]*:[^\\]]*)\\]", "$1") : address;
    }

    private void expect(boolean holds, String expected) {
        if (!isPresent()) {
            throw refusal("is missing; it must be " + expected);
        }
        if (!holds) {
            throw refusal("must be " + expected + ", but is " + describe());
        }
    }

    private String describe() {
        if (node.isContainerNode()) {
            return node.isArray() ? "a list" : "an object";
        }
        return node.isTextual() ? quote(node.asText()) : node.asText();
    }
}
