package org.onosproject.rulebricks.core.policy.chord;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSortedMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.table.WallIndex;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;

/**
 * A Chord ring over the address space. A client belongs to the first live node whose id is above its address, and
 * past the highest id the ring starts again from the lowest.
 */
public final class Ring {
    private final ImmutableSortedMap<Prefix, String> nodes;

    private Ring(ImmutableSortedMap<Prefix, String> nodes) {
        this.nodes = nodes;
    }

    /** A ring of at least one node, each an id and a replica. The id is the lowest address of the prefix. */
    public static Ring of(Map<Prefix, String> nodes) {
        checkArgument(!nodes.isEmpty(), "a ring needs a node");
        ImmutableSortedMap.Builder<Prefix, String> byId = ImmutableSortedMap.naturalOrder();
        nodes.forEach((prefix, replica) -> byId.put(idOf(prefix), replica));
        return new Ring(byId.build());
    }

    /**
     * The ring that a wall was laid from, so that no more than the wall needs storing. A node directly before another
     * of the same replica leaves no trace and is lost, which changes no client's order of replicas.
     */
    static Ring behind(Wall wall) {
        List<Brick> pieces = WallIndex.of(wall).exposed(replica -> true);
        Map<Prefix, String> nodes = new TreeMap<>();
        String before = pieces.get(pieces.size() - 1).replica();
        for (Brick piece : pieces) {
            if (!piece.replica().equals(before)) {
                nodes.put(piece.prefix(), before);
            }
            before = piece.replica();
        }
        return of(nodes.isEmpty() ? Map.of(pieces.get(0).prefix(), before) : nodes);
    }

    static Prefix idOf(Prefix prefix) {
        return Prefix.of(prefix.address());
    }

    /** The replica of each node, by its id as a prefix of full length. */
    public ImmutableSortedMap<Prefix, String> nodes() {
        return nodes;
    }

    /**
     * The wall in which every client has its successors on the ring as backups, in order.
     *
     * <p>Each node, lowest first, gets bricks over all addresses below its id, except those that lie wholly beneath
     * the previous node of its replica. A match-all brick for each replica then stands for the way round. That is the
     * order which dropping and inserting one node after another gives, in far fewer bricks.
     */
    public Wall toWall() {
        // Left of this, the match-all bricks alone give the right order.
        Prefix hull = nodes.firstKey().commonAncestor(nodes.lastKey());
        List<Brick> bricks = new ArrayList<>();
        Map<String, Prefix> previous = new HashMap<>();
        nodes.forEach((id, replica) -> {
            Prefix covered = previous.put(replica, id);
            int from = covered == null ? hull.length() : covered.commonAncestor(id).length();
            for (int bit = from; bit < id.width(); bit++) {
                if (id.bit(bit) == 1) {
                    bricks.add(Brick.of(id.ancestor(bit + 1).sibling(), replica));
                }
            }
        });
        nodes.values().stream().distinct().forEachOrdered(replica -> bricks.add(Brick.of(hull.ancestor(0), replica)));
        return Wall.of(bricks);
    }
}
