package org.onosproject.rulebricks.manager.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.onosproject.store.service.AsyncConsistentMap;
import org.onosproject.store.service.Serializer;
import org.onosproject.store.service.StorageService;

/**
 * Stores keys and values as plain UTF-8, so that what is stored depends on no release's Kryo registrations. A value
 * that the store would not take is stored as gzip, whose first byte begins no key and no JSON.
 */
final class TextSerializer implements Serializer {
    /** An entry of Atomix's log has at most 1 MiB, with its key and headers. */
    static final int MOST_BYTES = 1_040_000;

    /** Opens one of the app's maps. */
    static AsyncConsistentMap<String, String> map(StorageService storage, String name) {
        return storage.<String, String>consistentMapBuilder()
                .withName("rulebricks-" + name)
                .withSerializer(new TextSerializer())
                .buildAsyncMap();
    }

    /** Whether the store takes a value. It answers one that is too large only with a failure that names no cause. */
    static boolean fits(String text) {
        return new TextSerializer().encode(text).length <= MOST_BYTES;
    }

    @Override
    public <T> byte[] encode(T text) {
        byte[] plain = ((String) text).getBytes(StandardCharsets.UTF_8);
        if (plain.length <= MOST_BYTES) {
            return plain;
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public <T> T decode(byte[] bytes) {
        if (bytes.length == 0 || bytes[0] != (byte) GZIPInputStream.GZIP_MAGIC) {
            return (T) new String(bytes, StandardCharsets.UTF_8);
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            return (T) new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public <T> T copy(T text) {
        return text;
    }
}
