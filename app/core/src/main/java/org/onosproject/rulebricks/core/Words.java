package org.onosproject.rulebricks.core;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** How values are spelt for people, in files and in messages. */
public final class Words {
    private static final int LONGEST_QUOTE = 80;

    private Words() {
    }

    /** The keyword for a constant: {@code in-sync} for {@code IN_SYNC}. */
    public static String keyword(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A number without a needless {@code .0}. */
    public static String number(double value) {
        boolean plain = value == 0 || (Math.abs(value) > 1e-9 && Math.abs(value) < 1e15);
        return plain ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() : Double.toString(value);
    }

    /** Someone's text in quotes, cut short and {@link #printable}. */
    public static String quote(String text) {
        return "'" + printable(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    /** Text with its invisible characters spelt out, so that it cannot steer a terminal or forge a line of a log. */
    public static String printable(String text) {
        StringBuilder result = new StringBuilder();
        text.codePoints().forEach(c -> {
            int type = Character.getType(c);
            if (type == Character.CONTROL || type == Character.FORMAT || type == Character.SURROGATE) {
                result.append(String.format("<U+%04X>", c));
            } else {
                result.appendCodePoint(c);
            }
        });
        return result.toString();
    }

    /** The end of a message: {@code ; did you mean 'weight'?}, or nothing if no known word is close. */
    public static String suggestion(String typed, Collection<String> known) {
        if (typed.length() > LONGEST_QUOTE) {
            return "";
        }
        return known.stream()
                .filter(word -> isClose(fold(typed), fold(word)))
                .min(Comparator.comparingInt(word -> distance(fold(typed), fold(word))))
                .map(word -> "; did you mean " + quote(word) + "?")
                .orElse("");
    }

    private static boolean isClose(String typed, String word) {
        return distance(typed, word) <= Math.max(1, word.length() / 3)
                || (typed.length() >= 3 && (word.startsWith(typed) || typed.startsWith(word)));
    }

    private static String fold(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    /** Edit distance in which two swapped letters count once. Neither ONOS nor Guava ships one. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replaced, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
