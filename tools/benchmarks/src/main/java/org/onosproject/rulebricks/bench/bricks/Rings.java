package org.onosproject.rulebricks.bench.bricks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.policy.chord.Ring;
import org.onosproject.rulebricks.core.service.Limits;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.table.TableCompiler;

/** Rings of equal replicas: those of the chord policy, and those with random ids as in the paper. */
final class Rings {
    private static final int FIRST_REPLICA = 0x0A000001;

    private Rings() {
    }

    static ServiceSpec service(int replicas, PolicySpec policy, Prefix clients) {
        return ServiceSpec.builder().name("ring").vip(IpAddress.valueOf("203.0.113.10")).port(80)
                .clients(List.of(clients)).policy(policy).maxRules(Limits.RULES)
                .replicas(IntStream.range(0, replicas)
                        .mapToObj(i -> ReplicaSpec.of("r" + i, IpAddress.valueOf(FIRST_REPLICA + i), 80))
                        .collect(Collectors.toList()))
                .build();
    }

    static ServiceSpec chord(int replicas, int virtualNodes, PolicySpec.BrickSizes sizes, Prefix clients) {
        return service(replicas, PolicySpec.builder().type(PolicySpec.Type.CHORD).virtualNodes(virtualNodes)
                .brickSizes(sizes).build(), clients);
    }

    static Table table(ServiceSpec spec) {
        return Planner.plan(spec).table(Set.of());
    }

    static Table table(ServiceSpec spec, Demand measured) {
        return Planner.plan(spec, measured).table(Set.of());
    }

    /** The table of a ring whose ids are drawn from the prefixes of one length. */
    static Table withRandomIds(int replicas, int virtualNodes, Prefix clients, int length, Random random) {
        Map<Prefix, String> nodes = new HashMap<>();
        while (nodes.size() < replicas * virtualNodes) {
            Prefix id = clients;
            while (id.length() < length) {
                id = id.child(random.nextInt(2));
            }
            nodes.putIfAbsent(id, "r" + nodes.size() % replicas);
        }
        return TableCompiler.compile(Ring.of(nodes).toWall(), Set.copyOf(nodes.values()));
    }
}
