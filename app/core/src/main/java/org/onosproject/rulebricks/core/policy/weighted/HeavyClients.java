package org.onosproject.rulebricks.core.policy.weighted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.onosproject.rulebricks.core.net.Prefix;

/**
 * Single addresses with so much load that they must be packed rather than balanced. One that fits no replica stays
 * where it is: moving it would only move the problem.
 */
final class HeavyClients {
    /** A client is heavy from this part of the mean fair share. */
    private static final double HEAVY = 0.05;

    private HeavyClients() {
    }

    /** Parts heavy clients that overload a replica together, and returns the targets that can then be reached. */
    static Targets settle(Layout layout) {
        Targets targets = layout.targets();
        Load load = layout.load();
        List<Block> clients = new ArrayList<>();
        for (Prefix prefix : load.movable().prefixes()) {
            if (prefix.isHost() && load.share(prefix) > HEAVY / targets.count()) {
                clients.add(layout.root().find(prefix));
            }
        }
        // Heaviest first, so that of two on one replica it is the lighter that leaves.
        clients.sort(Comparator.comparingDouble(client -> -client.free()));
        double[] fixed = new double[targets.count() + 1];
        for (int replica = 0; replica < targets.count(); replica++) {
            fixed[replica] = load.fixed(targets.name(replica));
        }
        List<Block> crowded = new ArrayList<>();
        for (Block client : clients) {
            int replica = client.rule().owner();
            boolean alone = fixed[replica] == 0 && replica < targets.count() && client.free() > targets.high(0);
            if (alone || fixed[replica] + client.free() <= targets.high(replica)) {
                fixed[replica] += client.free();
            } else {
                crowded.add(client);
            }
        }
        for (Block client : crowded) {
            int best = client.rule().owner();
            for (int replica = 0; replica < targets.count(); replica++) {
                if (best == targets.count() || (fixed[replica] + client.free()) / targets.share(replica)
                        < (fixed[best] + client.free()) / targets.share(best) - Targets.NOISE) {
                    best = replica;
                }
            }
            fixed[best] += client.free();
            layout.give(client, best);
        }
        return targets.atLeast(fixed);
    }
}
