package org.onosproject.rulebricks.core.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;

/** Finds the fewest rules for an assignment of clients to replicas. Clients with no replica stay without a rule. */
public final class TableCompiler {
    private TableCompiler() {
    }

    /** The smallest table that sends each client to the top-most live replica over it. */
    public static Table compile(Wall wall, Set<String> live) {
        return compile(wall, live, Table.of(List.of()));
    }

    /** The smallest table that sends each client to the top-most live replica over it, with the fewest new rules. */
    public static Table compile(Wall wall, Set<String> live, Table installed) {
        return compile(WallIndex.of(wall).exposed(live::contains), installed);
    }

    /** The smallest table for disjoint, sorted pieces of one IP version, with the fewest new rules. */
    public static Table compile(List<Brick> pieces, Table installed) {
        List<Brick> rules = new ArrayList<>();
        if (!pieces.isEmpty()) {
            Ortc ortc = new Ortc(installed, List.of());
            ortc.emit(ortc.build(pieces.get(0).prefix().ancestor(0), pieces), rules);
        }
        return Table.sorted(rules);
    }
}
