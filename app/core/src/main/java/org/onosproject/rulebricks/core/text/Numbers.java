package org.onosproject.rulebricks.core.text;

import java.util.Locale;

/** Numbers as people read them, the same in every locale. */
public final class Numbers {
    private static final double SMALLEST_SHOWN = 0.00001;

    private Numbers() {
    }

    /** A share of 1 as a percentage, with more decimals below 1%. Only nothing at all is shown as zero. */
    public static String percent(double share) {
        double size = Math.abs(share);
        if (size > 0 && size < SMALLEST_SHOWN) {
            return "<0.001%";
        }
        return decimal(100 * share, size > 0 && size < 0.01 ? 3 : 1) + "%";
    }

    public static String decimal(double value, int decimals) {
        return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }

    /** A count with its noun, such as {@code 1 rule} or {@code 1,024 rules}. */
    public static String count(long count, String noun) {
        return decimal((double) count, 0) + " " + noun + (count == 1 ? "" : "s");
    }
}
