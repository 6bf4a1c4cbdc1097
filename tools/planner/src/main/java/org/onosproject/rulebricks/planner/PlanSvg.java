package org.onosproject.rulebricks.planner;

import static org.onosproject.rulebricks.core.text.Numbers.percent;

import com.google.common.base.Ascii;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.Paragraph;
import org.onosproject.rulebricks.core.text.PlanText;
import org.onosproject.rulebricks.core.text.ShortNames;
import org.onosproject.rulebricks.core.text.WallView;
import org.onosproject.rulebricks.core.text.WallView.Piece;
import org.onosproject.rulebricks.core.text.WallView.Row;

/** A plan as a picture: the wall, each replica's share beside its fair share, and the figures. */
final class PlanSvg {
    private static final int WIDTH = 960;
    private static final int MARGIN = 24;
    private static final int LEFT = 128;
    private static final int SPAN = WIDTH - MARGIN - LEFT;
    private static final int ROWS = 5;
    /** How many pieces can be told apart across the picture: by their names, or by their colours alone. */
    private static final int NAMED_PIECES = 24;
    private static final int COLOURED_PIECES = 300;
    private static final int BRICK = 32;
    private static final int LINE = 20;
    private static final double MORTAR = 2;
    private static final int LONGEST_BAR = 560;
    private static final String HOLE = "#f0f2f5";
    private static final String RULER = "#9aa5b1";
    /** Light enough for dark text, and in the order of the terminal's. */
    private static final List<String> COLOURS = List.of("#8ecae6", "#ffb86b", "#95d5a0", "#f7aecf", "#f6e27f",
            "#bdb2ff", "#6fd6cc", "#ff9b94", "#d6cdb0", "#93aef5", "#c5e07a", "#d9a98c");

    private final Plan plan;
    private final Svg svg = new Svg();
    private final Map<String, String> colours = new HashMap<>();
    private final Map<String, String> shortNames;
    /** How far down the picture has been drawn. */
    private double y = MARGIN;

    private PlanSvg(Plan plan) {
        this.plan = plan;
        this.shortNames = ShortNames.of(plan.shares().keySet());
        plan.service().spec().replicas()
                .forEach(replica -> colours.put(replica.name(), COLOURS.get(colours.size() % COLOURS.size())));
    }

    /**
     * The SVG file.
     *
     * @param change whether to say what moves and what is sent
     */
    static String draw(Plan plan, Optional<Prefix> zoom, boolean change) {
        PlanSvg picture = new PlanSvg(plan);
        picture.paragraph(MARGIN, "title", PlanText.heading(plan), 96);
        boolean ownColours = picture.colours.size() <= COLOURS.size();
        picture.wall(WallView.of(plan, zoom, ownColours ? COLOURED_PIECES : NAMED_PIECES, ROWS));
        picture.shares();
        picture.figures(change);
        return picture.svg.finish(PlanText.heading(plan), WIDTH, picture.y + MARGIN);
    }

    private void wall(WallView view) {
        y += 1.5 * LINE;
        svg.text(LEFT - 12, y, "quiet end", "clients");
        double free = 0;
        for (Piece piece : view.rows().get(0).pieces()) {
            double x = LEFT + piece.from() * SPAN;
            double end = x + (piece.first().toString().length() + 2) * Svg.CHARACTER;
            if (x >= free && end <= WIDTH) {
                svg.box(x, y - 11, 1, 17, RULER, "");
                svg.text(x + 5, y, "quiet", piece.first().toString());
                free = end;
            }
        }
        y += 8;
        for (Row row : view.rows()) {
            svg.text(LEFT - 12, y + BRICK / 2.0 + 4, row.label().equals("serves") ? "end" : "quiet end", row.label());
            row.pieces().forEach(piece -> brick(piece, view.share()));
            y += BRICK + (row.label().startsWith("backup") ? MORTAR : 4 * MORTAR);
        }
        if (!view.notes().isEmpty()) {
            paragraph(LEFT, "quiet", String.join(" ", view.notes()), 120);
        }
    }

    private void brick(Piece piece, double shareInView) {
        double x = LEFT + piece.from() * SPAN;
        double room = (piece.to() - piece.from()) * SPAN;
        double width = room - Math.min(MORTAR, room / 8);
        String name = piece.replica().orElse("none");
        svg.box(x, y, width, BRICK, piece.replica().map(colours::get).orElse(HOLE), room < 1 ? ""
                : name + ": " + percent((piece.to() - piece.from()) * shareInView) + ", from " + piece.first());
        Stream.of(name, shortNames.getOrDefault(name, name))
                .filter(label -> label.length() * Svg.CHARACTER + 2 <= width).findFirst()
                .ifPresent(label -> svg.text(x + width / 2, y + BRICK / 2.0 + 4,
                        piece.replica().isPresent() ? "middle" : "quiet middle", label));
    }

    private void shares() {
        List<ReplicaSpec> listed = PlanText.listed(plan, PlanText.DEFAULT_REPLICAS);
        double most = listed.stream().map(ReplicaSpec::name)
                .mapToDouble(name -> Math.max(plan.shares().get(name), plan.targets().get(name))).max().orElseThrow();
        double scale = most > 0 ? LONGEST_BAR / most : 0;
        double left = Math.max(LEFT, MARGIN + 12 + Math.min(32, listed.stream()
                .mapToInt(replica -> replica.name().length()).max().orElseThrow()) * Svg.CHARACTER);
        y += 1.5 * LINE;
        svg.text(left, y, "quiet", "Share of the load, with a mark at the fair share" + (listed.size()
                == plan.shares().size() ? "" : ": the busiest and the idlest of "
                + Numbers.count(plan.shares().size(), "replica")));
        y += 4;
        for (ReplicaSpec replica : listed) {
            y += LINE;
            double share = plan.shares().get(replica.name());
            double fair = plan.targets().get(replica.name());
            String absence = PlanText.absence(plan, replica);
            svg.text(left - 12, y, "end", Ascii.truncate(replica.name(), 32, "..."));
            svg.box(left, y - 12, Math.max(3, share * scale), 15, colours.get(replica.name()), "");
            if (fair > 0) {
                svg.box(left + fair * scale - 1, y - 14, 2, 19, "#1f2933", "");
            }
            svg.text(left + Math.max(share, fair) * scale + 10, y, absence.isEmpty() ? "" : "warning",
                    absence.isEmpty() ? percent(share) : absence);
        }
    }

    private void figures(boolean change) {
        y += LINE / 2.0;
        PlanText.figuresByLabel(plan, change).forEach((label, value) -> {
            svg.text(LEFT - 12, y + LINE, "quiet end", label);
            paragraph(LEFT, "", value, 110);
        });
        for (String warning : plan.warnings()) {
            svg.text(LEFT - 12, y + LINE, "warning end", "Warning");
            paragraph(LEFT, "warning", warning, 110);
        }
    }

    private void paragraph(double x, String styles, String text, int characters) {
        for (String line : Paragraph.wrap(text, characters)) {
            y += LINE;
            svg.text(x, y, styles, line);
        }
    }
}
