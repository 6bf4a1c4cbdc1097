package org.onosproject.rulebricks.manager.store;

import java.nio.charset.StandardCharsets;
import org.onosproject.store.service.AsyncConsistentMap;
import org.onosproject.store.service.Serializer;
import org.onosproject.store.service.StorageService;

/** Stores keys and values as plain UTF-8, so that what is stored depends on no release's Kryo registrations. */
final class TextSerializer implements Serializer {
    /** Opens one of the app's maps. */
    static AsyncConsistentMap<String, String> map(StorageService storage, String name) {
        return storage.<String, String>consistentMapBuilder()
                .withName("rulebricks-" + name)
                .withSerializer(new TextSerializer())
                .buildAsyncMap();
    }

    @Override
    public <T> byte[] encode(T text) {
        return ((String) text).getBytes(StandardCharsets.UTF_8);
    }

    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public <T> T decode(byte[] bytes) {
        return (T) new String(bytes, StandardCharsets.UTF_8);
    }

    @Override
    public <T> T copy(T text) {
        return text;
    }
}
