package org.onosproject.rulebricks.manager.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.Random;
import java.util.stream.Collectors;
import org.junit.Test;

/** The bytes that the store holds. */
public class TextSerializerTest {
    private final TextSerializer serializer = new TextSerializer();

    @Test
    public void whatFitsIsStoredPlain() {
        String text = "é".repeat(TextSerializer.MOST_BYTES / 2);
        assertArrayEquals(text.getBytes(UTF_8), serializer.encode(text));
        assertEquals(text, serializer.decode(text.getBytes(UTF_8)));
        assertEquals("", serializer.decode(new byte[0]));
    }

    @Test
    public void aLongerValueIsCompressed() {
        String text = "é".repeat(TextSerializer.MOST_BYTES);
        assertTrue(TextSerializer.fits(text));
        assertEquals(text, serializer.decode(serializer.encode(text)));
    }

    @Test
    public void notEverythingFits() {
        assertFalse(TextSerializer.fits(
                new Random(1).longs(200_000).mapToObj(Long::toString).collect(Collectors.joining())));
    }
}
