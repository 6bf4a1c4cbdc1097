package org.onosproject.rulebricks.core.table;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.Multimaps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.wall.Brick;

/**
 * One wall, compiled ahead of any failure. The table for a failure is as small as {@link TableCompiler} would make it
 * and keeps as many healthy rules, but only the failed replicas' branches of the address tree are worked out again.
 */
public final class FailoverCompiler {
    private final WallIndex wall;
    private final Set<String> replicas;
    private final ImmutableListMultimap<String, Brick> pieces;
    private final Table healthy;
    private final Ortc ortc;
    private final Ortc.Node tree;

    /**
     * Compiles the healthy table.
     *
     * @param replicas those that serve while nothing has failed
     * @param all the prefix of all addresses
     */
    public FailoverCompiler(WallIndex wall, Set<String> replicas, Prefix all) {
        List<Brick> exposed = wall.exposed(replicas::contains);
        this.wall = wall;
        this.replicas = replicas;
        this.pieces = Multimaps.index(exposed, Brick::replica);
        // Among equals, the table that looks most like the wall.
        this.healthy = TableCompiler.compile(exposed, wall.uncompiled(replicas::contains));
        this.ortc = new Ortc(healthy, ImmutableList.sortedCopyOf(replicas));
        this.tree = ortc.build(all, exposed);
        ortc.emit(tree, new ArrayList<>());
    }

    public Table healthy() {
        return healthy;
    }

    /** The smallest table that follows the wall when these replicas are down. */
    public Table without(Set<String> down) {
        List<Brick> orphans = new ArrayList<>();
        down.forEach(replica -> orphans.addAll(pieces.get(replica)));
        if (orphans.isEmpty()) {
            return healthy;
        }
        orphans.sort(Comparator.comparing(Brick::prefix));
        return Table.sorted(ortc.emitAgain(ortc.rebuild(tree, orphans,
                prefix -> wall.exposed(prefix, replica -> replicas.contains(replica) && !down.contains(replica)))));
    }
}
