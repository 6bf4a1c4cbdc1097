package org.onosproject.rulebricks.core.text;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Column;
import org.onosproject.rulebricks.core.wall.Wall;

/**
 * The geometry of a drawn wall, in text or as a picture. Clients run from left to right, each as wide as its load.
 * The bricks have settled: the first row is who serves, the second is each client's first backup, and so on.
 */
@AutoValue
public abstract class WallView {
    /**
     * The view of a plan.
     *
     * @param zoom the clients to show; if empty, all, or as many of the first as keep the top row to the given pieces
     * @throws org.onosproject.rulebricks.core.InvalidInputException if the zoom is of the wrong address family
     */
    public static WallView of(Plan plan, Optional<Prefix> zoom, int pieces, int rows) {
        PlannedService service = plan.service();
        Prefix all = Prefix.all(service.spec().vip().version());
        zoom.ifPresent(prefix -> service.spec().checkFamily("zoom", prefix));
        Predicate<String> live = name -> service.active().contains(name) && !plan.failed().contains(name);
        List<Brick> served = plan.table().pieces();
        // The table goes on top because it differs from the wall once backups had to be merged.
        Wall wall = Wall.of(ImmutableList.<Brick>builder().addAll(served).addAll(plan.wall().bricks()).build());
        Prefix window = zoom.orElseGet(() -> legible(served, all, service.demand(), pieces));
        double share = service.demand().share(window);
        Demand demand = share > 0 ? service.demand() : Demand.measured(Map.of(window, 1.0));
        List<Row> drawn = new ArrayList<>();
        if (!plan.failed().isEmpty()) {
            drawn.add(row("was", Column.of(plan.wall(), window, service.active()::contains, 1), 0, demand));
        }
        List<Column> columns = Column.of(wall, window, live, rows + 1);
        int depth = columns.stream().filter(column -> demand.share(column.prefix()) > 0)
                .mapToInt(column -> column.replicas().size()).max().orElse(0);
        for (int row = 0; row < Math.max(1, Math.min(rows, depth)); row++) {
            drawn.add(row(row == 0 ? "serves" : "backup " + row, columns, row, demand));
        }
        return new AutoValue_WallView(window, share, ImmutableList.copyOf(drawn), depth > rows);
    }

    /** The addresses in view. */
    public abstract Prefix window();

    /** The share of the load that is in view. */
    public abstract double share();

    public abstract ImmutableList<Row> rows();

    /** Whether further backups lie beneath the last row. */
    public abstract boolean deeper();

    /** What is left out, if anything. */
    public final List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (share() < 1 - 1e-9) {
            notes.add("Only " + window() + " is shown, with " + Numbers.percent(share()) + " of the load.");
        }
        if (deeper()) {
            notes.add("More backups lie beneath.");
        }
        return notes;
    }

    private static Prefix legible(List<Brick> served, Prefix window, Demand demand, int pieces) {
        List<Brick> inView = served.stream()
                .filter(piece -> window.contains(piece.prefix()) && demand.share(piece.prefix()) > 0)
                .collect(ImmutableList.toImmutableList());
        // A piece that is narrow anyway is no reason to hide the wide ones.
        double narrow = 0;
        for (int i = 0, next; i < inView.size(); i = next) {
            double run = 0;
            for (next = i; next < inView.size() && inView.get(next).replica().equals(inView.get(i).replica()); next++) {
                run += demand.share(inView.get(next).prefix());
            }
            narrow += run * pieces < demand.share(window) * (1 - 1e-9) ? run : 0;
        }
        if (narrow <= demand.share(window) / 2) {
            return window;
        }
        int busier = demand.share(window.child(1)) > demand.share(window.child(0)) * (1 + 1e-9) ? 1 : 0;
        return legible(inView, window.child(busier), demand, pieces);
    }

    private static Row row(String label, List<Column> columns, int depth, Demand demand) {
        double total = columns.stream().mapToDouble(column -> demand.share(column.prefix())).sum();
        List<Piece> pieces = new ArrayList<>();
        double at = 0;
        for (Column column : columns) {
            double width = demand.share(column.prefix()) / total;
            Optional<String> replica = column.replicas().stream().skip(depth).findFirst();
            if (width > 0 && !pieces.isEmpty() && pieces.get(pieces.size() - 1).replica().equals(replica)) {
                Piece last = pieces.remove(pieces.size() - 1);
                pieces.add(new AutoValue_WallView_Piece(replica, last.first(), last.from(), at + width));
            } else if (width > 0) {
                pieces.add(new AutoValue_WallView_Piece(replica, firstLoaded(column.prefix(), demand), at, at + width));
            }
            at += width;
        }
        return new AutoValue_WallView_Row(label, ImmutableList.copyOf(pieces));
    }

    private static IpAddress firstLoaded(Prefix prefix, Demand demand) {
        return demand.isEvenIn(prefix) ? prefix.address()
                : firstLoaded(prefix.child(demand.share(prefix.child(0)) > 0 ? 0 : 1), demand);
    }

    /** One layer, from left to right and without gaps. */
    @AutoValue
    public abstract static class Row {
        public abstract String label();

        public abstract ImmutableList<Piece> pieces();
    }

    /** Neighbouring clients with one replica in a row. */
    @AutoValue
    public abstract static class Piece {
        /** Empty where the wall has a hole. */
        public abstract Optional<String> replica();

        /** The lowest client. */
        public abstract IpAddress first();

        /** The left edge, from 0 to 1. */
        public abstract double from();

        public abstract double to();
    }
}
