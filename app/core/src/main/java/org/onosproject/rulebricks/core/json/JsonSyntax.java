package org.onosproject.rulebricks.core.json;

import static org.onosproject.rulebricks.core.Words.quote;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.service.Limits;

/** Parses JSON within the limits, and words a mistake by line and column. */
final class JsonSyntax {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final int LONGEST_NUMBER = 100;
    /** Jackson's asides: where it read from, character codes, and advice on its own configuration. */
    private static final Pattern ASIDE = Pattern.compile(
            "(?s) ?\\((code |start marker|for \\w+ starting|not recognized).*?\\)(?=\\)|:|$)|: enable .*|\n at .*");

    private JsonSyntax() {
    }

    static JsonNode parse(byte[] bytes, int mostBytes, int mostValues) {
        String text = TextDecoder.decode(bytes, mostBytes);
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
