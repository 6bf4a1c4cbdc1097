package org.onosproject.rulebricks.core.plan;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Sets;
import java.util.List;
import java.util.Set;
import org.onosproject.rulebricks.core.table.Move;
import org.onosproject.rulebricks.core.table.Table;

/** Where each replica's clients go if it alone fails next: what a switch must hold to fail over by itself. */
public final class FirstBackups {
    private FirstBackups() {
    }

    /**
     * The moves of every replica's failure. Those of one replica are disjoint, and hold only its own clients, so that
     * no chain of them leads back to where it began.
     *
     * <p>A replica that is down keeps its moves, since other switches may not have heard of its failure yet.
     *
     * @param inForce where clients are now, which in a transition is not yet the service's table
     */
    public static ImmutableList<Move> of(PlannedService service, Set<String> down, Table inForce) {
        ImmutableList.Builder<Move> moves = ImmutableList.builder();
        for (String replica : service.spec().replicasByName().keySet()) {
            Set<String> alone = Set.of(replica);
            Table before = down.contains(replica) ? service.table(Sets.difference(down, alone)) : inForce;
            before.movesTo(service.table(Sets.union(down, alone))).stream()
                    .filter(move -> move.from().equals(replica))
                    .forEach(moves::add);
        }
        return moves.build();
    }

    /** One for each move, and one for each replica. A backup that lies back towards the clients takes one more. */
    public static int rules(List<Move> moves) {
        return moves.size() + (int) moves.stream().map(Move::from).distinct().count();
    }

    /** One for each replica and backup, and likewise one more where the backup lies back towards the clients. */
    public static int groups(List<Move> moves) {
        return (int) moves.stream().map(move -> List.of(move.from(), move.to())).distinct().count();
    }
}
