package org.onosproject.rulebricks.bench.bricks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;

/** What a small IPv4 wall means: the order of replicas over each leaf of a full tree. */
final class Orders {
    static final Prefix ALL = Prefix.all(IpAddress.Version.INET);

    private Orders() {
    }

    static List<List<String>> of(List<Brick> bricks, int depth) {
        Wall wall = Wall.of(bricks);
        return leaves(ALL, depth).stream().map(leaf -> wall.replicasOf(leaf.address())).collect(Collectors.toList());
    }

    /** The prefixes of one length within another, from the left. */
    static List<Prefix> leaves(Prefix prefix, int depth) {
        if (prefix.length() == depth) {
            return List.of(prefix);
        }
        List<Prefix> leaves = new ArrayList<>(leaves(prefix.child(0), depth));
        leaves.addAll(leaves(prefix.child(1), depth));
        return leaves;
    }
}
