package org.onosproject.rulebricks.core.json;

import static org.onosproject.rulebricks.core.Words.quote;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number in a cell, as a spreadsheet of any country writes it. */
final class CsvNumber {
    private static final Pattern GROUPED = Pattern.compile("[1-9][0-9]{0,2}([ ,.'])[0-9]{3}(\\1[0-9]{3})*+");
    private static final Pattern GROUPED_FRACTION =
            Pattern.compile("([1-9][0-9]{0,2}(?:([ ,.'])[0-9]{3})++)(?!\\2)[.,]([0-9]+)");

    private CsvNumber() {
    }

    static double read(CsvRow row, String cell, char delimiter) {
        return Input.of(row.place(), plain(row, cell, delimiter)).number();
    }

    /** Takes out the separators of thousands, and turns a decimal comma into a point. */
    private static String plain(CsvRow row, String cell, char delimiter) {
        if (cell.matches("[1-9][0-9]{0,2}[.,][0-9]{3}")) {
            // Where commas part the cells, a point is decimal and a comma groups. Elsewhere either could be either.
            if (delimiter != ',') {
                throw row.refusal(quote(cell) + " could be thousands or a fraction; write it without the separator");
            }
            return cell.replace(",", "");
        }
        if (GROUPED.matcher(cell).matches()) {
            return cell.replaceAll("[^0-9]", "");
        }
        Matcher fraction = GROUPED_FRACTION.matcher(cell);
        if (fraction.matches()) {
            return fraction.group(1).replaceAll("[^0-9]", "") + "." + fraction.group(3);
        }
        return cell.matches("[0-9]+,[0-9]+([eE].*)?") ? cell.replace(',', '.') : cell;
    }
}
