package org.onosproject.rulebricks.core.text;

import com.google.common.base.Strings;
import com.google.common.collect.Maps;
import java.util.Map;
import java.util.Set;

/** Names for bricks that are too narrow for the whole one. */
public final class ShortNames {
    private ShortNames() {
    }

    /** Each name without the start and end that all share: {@code web-3-eu} becomes {@code 3}. None is left empty. */
    public static Map<String, String> of(Set<String> names) {
        int shortest = names.stream().mapToInt(String::length).min().orElseThrow();
        int start = Math.min(shortest - 1, names.stream().reduce(Strings::commonPrefix).orElseThrow().length());
        int end = Math.min(shortest - 1 - start, names.stream().reduce(Strings::commonSuffix).orElseThrow().length());
        return Maps.toMap(names, name -> name.substring(start, name.length() - end));
    }
}
