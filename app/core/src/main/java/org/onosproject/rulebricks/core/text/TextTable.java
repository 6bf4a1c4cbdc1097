package org.onosproject.rulebricks.core.text;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Aligned columns for a terminal. A column of numbers is aligned to the right. */
public final class TextTable {
    /** A number with perhaps a short unit, or the dash or blank that stands for a missing one. */
    private static final Pattern NUMBER = Pattern.compile("-?|[<>+-]?[0-9][0-9,]*(\\.[0-9]+)?( ?[%a-zA-Z]{1,3})?");
    private static final String GAP = "  ";

    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(String... headings) {
        rows.add(cells(headings));
    }

    /** Adds a row, with one cell for each heading. Control characters in a cell are shown as question marks. */
    public TextTable row(Object... cells) {
        checkArgument(cells.length == rows.get(0).size(), "%s cells do not fit %s", cells.length, rows.get(0));
        rows.add(cells(cells));
        return this;
    }

    /** The headings and then the rows. */
    public List<String> lines() {
        List<StringBuilder> lines = new ArrayList<>();
        rows.forEach(row -> lines.add(new StringBuilder()));
        for (int i = 0; i < rows.get(0).size(); i++) {
            int column = i;
            int width = rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
            boolean numeric = rows.size() > 1
                    && rows.stream().skip(1).allMatch(row -> NUMBER.matcher(row.get(column)).matches());
            for (int row = 0; row < rows.size(); row++) {
                String cell = rows.get(row).get(column);
                lines.get(row).append(numeric ? Strings.padStart(cell, width, ' ') : Strings.padEnd(cell, width, ' '))
                        .append(GAP);
            }
        }
        return lines.stream().map(line -> line.toString().stripTrailing()).collect(ImmutableList.toImmutableList());
    }

    /** The lines, without a line break after the last. */
    @Override
    public String toString() {
        return String.join("\n", lines());
    }

    private static List<String> cells(Object[] values) {
        return Arrays.stream(values)
                .map(value -> CharMatcher.javaIsoControl().replaceFrom(String.valueOf(value), '?'))
                .collect(ImmutableList.toImmutableList());
    }
}
