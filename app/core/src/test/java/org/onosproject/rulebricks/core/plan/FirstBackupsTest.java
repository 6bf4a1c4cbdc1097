package org.onosproject.rulebricks.core.plan;

import static java.util.stream.Collectors.toList;
import static org.junit.Assert.assertEquals;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.policy.weighted.Services;
import org.onosproject.rulebricks.core.table.Move;

/** Failover in the switch must agree with the wall. */
public class FirstBackupsTest {
    /** The model is the wall itself: a client's replica and then the next that lives. */
    @Test
    public void eachClientIsDivertedOnlyFromItsOwnReplicaToTheNextInTheWall() {
        Random random = new Random(5);
        for (int round = 0; round < 40; round++) {
            PlannedService service = Planner.plan(Services.of("198.18.0.0/15",
                    random.doubles(3 + random.nextInt(5), 1, 9).toArray()));
            Set<String> down = round % 2 == 0 ? Set.of() : Set.of(service.spec().replicas().get(0).name());
            List<Move> moves = FirstBackups.of(service, down, service.table(down));

            for (int i = 0; i < 200; i++) {
                IpAddress client = IpAddress.valueOf(0xc6120000 + random.nextInt(1 << 17));
                List<String> order = service.wall().replicasOf(client);
                // A replica that is down and on top still diverts, and so does the live one beneath it.
                List<String> chain = down.contains(order.get(0)) ? order.subList(0, 3)
                        : order.stream().filter(name -> !down.contains(name)).limit(2).collect(toList());
                Map<String, String> expected = new HashMap<>();
                for (int hop = 1; hop < chain.size(); hop++) {
                    expected.put(chain.get(hop - 1), chain.get(hop));
                }
                assertEquals(expected, moves.stream().filter(move -> move.prefix().contains(Prefix.of(client)))
                        .collect(Collectors.toMap(Move::from, Move::to)));
            }
        }
    }
}
