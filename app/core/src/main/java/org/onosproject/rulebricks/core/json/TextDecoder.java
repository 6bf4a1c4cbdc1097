package org.onosproject.rulebricks.core.json;

import com.google.common.base.CharMatcher;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.onosproject.rulebricks.core.InvalidInputException;

/** The one place where a file's bytes become text, however it was saved. */
public final class TextDecoder {
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    /** Byte-order marks, zero-width spaces and the end-of-file mark of DOS. */
    private static final CharMatcher INVISIBLE = CharMatcher.anyOf("\ufeff\u200b\u200e\u200f\u2060\u001a");
    private static final CharMatcher ODD_SPACES = CharMatcher.anyOf("\u00a0\u2009\u202f\u3000");

    private TextDecoder() {
    }

    /** The text, without its byte-order mark and with plain spaces. More than {@code limit} bytes are refused. */
    public static String decode(byte[] bytes, int limit) {
        if (bytes.length > limit) {
            throw new InvalidInputException("file", "is larger than the limit of " + (limit >> 20) + " MiB");
        }
        if (startsWith(bytes, 0x1f, 0x8b) || startsWith(bytes, 'P', 'K', 3, 4)) {
            throw new InvalidInputException("file", "is compressed, or a spreadsheet; save it as plain text");
        }
        // All that carries meaning is ASCII, so the letters of a legacy code page need not be told apart.
        String text = ODD_SPACES.replaceFrom(INVISIBLE.removeFrom(new String(bytes, charset(bytes))), ' ');
        text = CharMatcher.is('\0').trimTrailingFrom(text);
        if (text.indexOf('\0') >= 0) {
            throw new InvalidInputException("file", "is not text; save it as UTF-8");
        }
        if (text.isBlank()) {
            throw new InvalidInputException("file", "is empty");
        }
        return text;
    }

    /** Without a mark, the zero bytes of a first character in ASCII give the encoding away. */
    private static Charset charset(byte[] bytes) {
        if (startsWith(bytes, 0, 0)) {
            return UTF_32BE;
        }
        if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0) {
            return UTF_32LE;
        }
        if (startsWith(bytes, 0xfe, 0xff) || startsWith(bytes, 0)) {
            return StandardCharsets.UTF_16BE;
        }
        if (startsWith(bytes, 0xff, 0xfe) || (bytes.length >= 2 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int... start) {
        return bytes.length >= start.length
                && IntStream.range(0, start.length).allMatch(i -> bytes[i] == (byte) start[i]);
    }
}
