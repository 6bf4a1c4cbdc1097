package org.onosproject.rulebricks.core.json;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.onosproject.rulebricks.core.InvalidInputException;

/** One line of a traffic file, cut into cells. Neither ONOS nor Guava ships a reader for quoted cells. */
final class CsvRow {
    private static final int LONGEST_LINE = 4096;

    private final int line;
    private final List<String> cells = new ArrayList<>();

    /** Cuts a line at a delimiter. A space as the delimiter stands for any run of spaces. */
    CsvRow(int line, String text, char delimiter) {
        this.line = line;
        if (text.length() > LONGEST_LINE) {
            throw refusal("is longer than the limit of " + LONGEST_LINE + " characters");
        }
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (char c : (text + delimiter).toCharArray()) {
            if (c == '"') {
                quoted = !quoted;
            } else if (c != delimiter || quoted) {
                cell.append(c);
            } else if (delimiter != ' ' || cell.length() > 0) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            }
        }
        if (quoted) {
            cells.add('"' + cell.toString());
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
    }

    /** The delimiter that a line uses. A comma comes late, since it may be part of a number. */
    static char delimiterOf(String text) {
        String unquoted = text.strip().replaceAll("\"[^\"]*\"", "");
        return (char) ";\t|,".chars().filter(c -> unquoted.indexOf(c) >= 0).findFirst()
                .orElse(unquoted.replaceAll(" */ *", "/").contains(" ") ? ' ' : ',');
    }

    /** The cells, up to the last that is not empty. */
    int size() {
        return cells.size();
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The first column whose cell passes a test, or -1. */
    int find(Predicate<String> test) {
        return Iterables.indexOf(cells, test::test);
    }

    String place() {
        return "line " + line;
    }

    InvalidInputException refusal(String reason) {
        return new InvalidInputException(place(), reason);
    }
}
