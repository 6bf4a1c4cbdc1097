package org.onosproject.rulebricks.core.text;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.text.WallView.Piece;
import org.onosproject.rulebricks.core.text.WallView.Row;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;

/** A wall drawn for a terminal, in ASCII, so that it reads the same in a shell, a log or a ticket. */
public final class WallText {
    public static final int DEFAULT_WIDTH = 80;
    private static final int LABEL_WIDTH = 10;
    private static final int ROWS = 4;
    private static final int CELLS_FOR_A_NAME = 6;
    private static final int LETTERS = 26;
    private static final char UNNAMED = ':';
    /** Light backgrounds from the 256 of a terminal, for black text. */
    private static final int[] COLOURS = {117, 215, 114, 218, 228, 147, 80, 210, 187, 111, 150, 180};

    private final WallView view;
    private final int cells;
    private final boolean coloured;
    private final Map<String, Integer> numbers = new LinkedHashMap<>();
    private final Map<String, Character> keys = new HashMap<>();
    private final Set<String> keyed = new TreeSet<>(Comparator.comparing(numbers::get));
    private boolean unnamed;

    private WallText(Plan plan, Optional<Prefix> zoom, int width, boolean coloured) {
        // A multiple of 8 puts the edges of the widest prefixes between two cells.
        this.cells = Math.max(8, (width - LABEL_WIDTH) / 8 * 8);
        this.view = WallView.of(plan, zoom, cells / CELLS_FOR_A_NAME, ROWS);
        this.coloured = coloured;
        plan.service().spec().replicas().forEach(replica -> numbers.put(replica.name(), numbers.size()));
        if (numbers.keySet().stream().map(WallText::lastLetter).distinct().count() == numbers.size()) {
            numbers.keySet().forEach(name -> keys.put(name, lastLetter(name)));
        } else if (numbers.size() <= LETTERS) {
            numbers.forEach((name, number) -> keys.put(name, (char) ('a' + number)));
        }
    }

    /** The drawing for 80 columns without colour. */
    public static List<String> lines(Plan plan) {
        return lines(plan, Optional.empty(), DEFAULT_WIDTH, false);
    }

    /**
     * The drawing.
     *
     * @param zoom the clients to show; if empty, as many as can be told apart
     */
    public static List<String> lines(Plan plan, Optional<Prefix> zoom, int width, boolean coloured) {
        return new WallText(plan, zoom, width, coloured).draw();
    }

    /** Every brick, top first. */
    public static TextTable bricks(Wall wall) {
        TextTable table = new TextTable("Brick", "Clients", "Replica");
        int position = 0;
        for (Brick brick : wall.bricks()) {
            table.row(++position, brick.prefix(), brick.replica());
        }
        return table;
    }

    private List<String> draw() {
        List<String> lines = new ArrayList<>();
        lines.add(labelled("clients", ruler()));
        view.rows().forEach(row -> lines.add(labelled(row.label(), draw(row))));
        List<String> legend = keyed.stream().map(name -> keys.get(name) + "=" + name).collect(Collectors.toList());
        if (unnamed) {
            legend.add("'" + UNNAMED + "' is too narrow to name.");
        }
        legend.addAll(view.notes());
        Paragraph.wrap(String.join(" ", legend), cells).forEach(line -> lines.add(labelled("", line)));
        return lines;
    }

    /** The first address of as many of the top row's pieces as there is room for. */
    private String ruler() {
        StringBuilder ruler = new StringBuilder();
        for (Piece piece : view.rows().get(0).pieces()) {
            String mark = "|" + piece.first();
            int at = cell(piece.from());
            if (ruler.length() == 0 || (at > ruler.length() && at + mark.length() <= cells)) {
                ruler.append(" ".repeat(at - ruler.length())).append(mark);
            }
        }
        return ruler.toString();
    }

    private String draw(Row row) {
        StringBuilder line = new StringBuilder();
        for (Piece piece : row.pieces()) {
            int width = cell(piece.to()) - cell(piece.from());
            if (width > 0) {
                line.append(piece.replica().map(name -> brick(name, width)).orElseGet(() -> hole(width)));
            }
        }
        return line.toString();
    }

    private String brick(String name, int width) {
        String text;
        if (width >= name.length() + 2) {
            text = "[" + centre(name, width - 2, coloured ? ' ' : '-') + "]";
        } else if (keys.containsKey(name)) {
            keyed.add(name);
            text = String.valueOf(keys.get(name)).repeat(width);
        } else if (width > name.length()) {
            text = "[" + name;
        } else {
            unnamed = true;
            text = String.valueOf(UNNAMED).repeat(width);
        }
        return coloured ? "\033[38;5;16;48;5;" + COLOURS[numbers.get(name) % COLOURS.length] + "m" + text + "\033[0m"
                : text;
    }

    private static String hole(int width) {
        return width >= "none".length() ? centre("none", width, '.') : ".".repeat(width);
    }

    private static String centre(String name, int width, char fill) {
        String text = width >= name.length() + 2 ? " " + name + " " : name;
        char around = width >= name.length() + 2 ? fill : ' ';
        return Strings.padEnd(Strings.padStart(text, (width + text.length()) / 2, around), width, around);
    }

    private int cell(double edge) {
        return (int) Math.round(edge * cells);
    }

    private static String labelled(String label, String line) {
        return Strings.padEnd(label, LABEL_WIDTH, ' ') + line;
    }

    private static char lastLetter(String name) {
        return name.charAt(name.length() - 1);
    }
}
