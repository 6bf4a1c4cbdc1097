package org.onosproject.rulebricks.core.text;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;

/** Text that is too long for one line. */
public final class Paragraph {
    private Paragraph() {
    }

    /** Breaks text at spaces. A word that is longer than the width gets a line of its own. */
    public static List<String> wrap(String text, int width) {
        List<String> lines = new ArrayList<>();
        for (String word : Splitter.on(' ').omitEmptyStrings().split(text)) {
            int last = lines.size() - 1;
            if (last >= 0 && lines.get(last).length() + 1 + word.length() <= width) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add(word);
            }
        }
        return lines;
    }
}
