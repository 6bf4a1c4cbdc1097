package org.onosproject.rulebricks.core.policy.chord;

import com.google.common.collect.Lists;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.net.Prefixes;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.wall.Brick;

/**
 * Refuses a ring that is far beyond {@code maxRules} while it is still being placed. The largest ring has over a
 * million bricks, and laying them only to count the rules would take half a gigabyte.
 */
final class RingBudget {
    private RingBudget() {
    }

    /** A rule has two edges, so a table needs one for every two changes of replica. Further nodes only add changes. */
    static void check(Ring ring, ServiceSpec spec) {
        NavigableSet<Prefix> hidden = new TreeSet<>(Prefixes.merge(Lists.transform(spec.bricks(), Brick::prefix)));
        int changes = -hidden.size();
        String last = null;
        for (Map.Entry<Prefix, String> node : ring.nodes().descendingMap().entrySet()) {
            if (spec.replicasByName().get(node.getValue()).state() == ReplicaState.ACTIVE) {
                Prefix around = hidden.floor(node.getKey());
                if (last != null && !last.equals(node.getValue())
                        && (around == null || !around.contains(node.getKey()))) {
                    changes++;
                }
                last = node.getValue();
            }
        }
        if (changes / 2 > spec.maxRules()) {
            int nodes = spec.replicas().size() * spec.policy().virtualNodes();
            throw new InvalidInputException("maxRules", "the wall needs far more than " + spec.maxRules()
                    + " rules, about one for each of its " + nodes + " virtual nodes; raise it, or use fewer of those");
        }
    }
}
