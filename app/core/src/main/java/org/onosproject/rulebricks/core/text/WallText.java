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
    private static final int LETTERS = 26;
    private static final char UNNAMED = ':';
    /** Light backgrounds from the 256 of a terminal, for black text. */
    private static final int[] COLOURS = {117, 215, 114, 218, 228, 147, 80, 210, 187, 111, 150, 180};

    private final WallView view;
    private final int cells;
    private final boolean coloured;
    private final Map<String, Integer> numbers = new LinkedHashMap<>();
    /** One character for each replica, unless there are too many. */
    private final Map<String, String> keys = new HashMap<>();
    private final Set<String> keyed = new TreeSet<>(Comparator.comparing(numbers::get));

    private WallText(Plan plan, Optional<Prefix> zoom, int width, boolean coloured) {
        // A multiple of 8 puts the edges of the widest prefixes between two cells.
        this.cells = Math.max(8, (width - LABEL_WIDTH) / 8 * 8);
        this.coloured = coloured;
        Set<String> names = plan.service().spec().replicasByName().keySet();
        names.forEach(name -> numbers.put(name, numbers.size()));
        Map<String, String> shortNames = ShortNames.of(names);
        if (shortNames.values().stream().allMatch(name -> name.length() == 1)) {
            keys.putAll(shortNames);
        } else if (names.size() <= LETTERS) {
            numbers.forEach((name, number) -> keys.put(name, Character.toString('a' + number)));
        }
        int longest = names.stream().mapToInt(String::length).max().orElseThrow();
        this.view = WallView.of(plan, zoom, Math.max(2, cells / (keys.isEmpty() ? longest + 2 : 2)), ROWS);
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
        String legend = keyed.stream().map(name -> keys.get(name) + "=" + name).collect(Collectors.joining(" "));
        Paragraph.wrap(legend, cells).forEach(line -> lines.add(labelled("", line)));
        Paragraph.wrap(String.join(" ", view.notes()), cells).forEach(line -> lines.add(labelled("", line)));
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
        if (keys.isEmpty() && row.pieces().size() > cells) {
            long replicas = row.pieces().stream().flatMap(piece -> piece.replica().stream()).distinct().count();
            return centre(Numbers.count(row.pieces().size(), "piece") + " on " + Numbers.count(replicas, "replica"),
                    cells, UNNAMED);
        }
        StringBuilder line = new StringBuilder();
        for (Piece piece : row.pieces()) {
            int width = cell(piece.to()) - cell(piece.from());
            if (width > 0) {
                line.append(piece.replica().map(name -> paint(name, brick(name, width))).orElseGet(() -> hole(width)));
            }
        }
        return line.toString();
    }

    private String brick(String name, int width) {
        if (width >= name.length() + 2) {
            return "[" + centre(name, width - 2, coloured ? ' ' : '-') + "]";
        }
        if (!keys.containsKey(name)) {
            return String.valueOf(UNNAMED).repeat(width);
        }
        keyed.add(name);
        return width > 2 ? brick(keys.get(name), width) : keys.get(name).repeat(width);
    }

    private String paint(String name, String text) {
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
}
