package org.onosproject.rulebricks.planner;

import com.google.common.xml.XmlEscapers;
import java.util.Locale;

/** An SVG file of boxes and text, which refers to nothing outside itself. */
final class Svg {
    /** The width of an average character at the usual size. No font is measured, so this errs on the wide side. */
    static final double CHARACTER = 7.6;

    private static final String STYLE = "text{font:13px system-ui,'Segoe UI',Helvetica,Arial,sans-serif;fill:#1f2933;"
            + "pointer-events:none}.title{font-size:16px;font-weight:600}.quiet{fill:#616e7c;font-size:12px}"
            + ".warning{fill:#b44d12}.middle{text-anchor:middle}.end{text-anchor:end}";

    private final StringBuilder body = new StringBuilder();

    /** A rounded box, with a tip that shows when a pointer rests on it unless that is empty. */
    void box(double x, double y, double width, double height, String fill, String tip) {
        append("<rect x=\"%.2f\" y=\"%.0f\" width=\"%.2f\" height=\"%.0f\" rx=\"%.0f\" fill=\"%s\"%s\n",
                x, y, width, height, Math.min(3, Math.floor(width / 4)), fill,
                tip.isEmpty() ? "/>" : "><title>" + escape(tip) + "</title></rect>");
    }

    /** Text on a baseline, in some of the styles title, quiet, warning, middle and end. */
    void text(double x, double y, String styles, String text) {
        append("<text x=\"%.1f\" y=\"%.0f\" class=\"%s\">%s</text>\n", x, y, styles, escape(text));
    }

    String finish(String title, double width, double height) {
        return String.format(Locale.ROOT, "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"%1$.0f\" "
                + "height=\"%2$.0f\" viewBox=\"0 0 %1$.0f %2$.0f\">\n<title>%3$s</title>\n<style>%4$s</style>\n"
                + "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n%5$s</svg>\n",
                width, height, escape(title), STYLE, body);
    }

    private void append(String format, Object... values) {
        body.append(String.format(Locale.ROOT, format, values));
    }

    private static String escape(String text) {
        return XmlEscapers.xmlContentEscaper().escape(text);
    }
}
