package org.onosproject.rulebricks.bench.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** The kinds of service that the planner is measured on. */
public enum Fleet {
    /** Every weight is 1. */
    EQUAL(1),
    /** Weights are drawn from 1 to 10. */
    MIXED(10);

    /** So many rules that the budget never binds. */
    private static final int AMPLE = 1_000_000;

    private final int heaviest;

    Fleet(int heaviest) {
        this.heaviest = heaviest;
    }

    /** A service over one client prefix, with the default tolerance. The same seed gives the same first replicas. */
    ServiceSpec service(int replicas, long seed) {
        Random random = new Random(seed);
        List<ReplicaSpec> specs = new ArrayList<>();
        while (specs.size() < replicas) {
            specs.add(replica(specs.size() + 1, random));
        }
        return ServiceSpec.builder().name("web").vip(IpAddress.valueOf("203.0.113.10")).port(80)
                .clients(List.of(Prefix.parse("10.0.0.0/8"))).replicas(specs).maxRules(AMPLE).build();
    }

    ReplicaSpec replica(int number, Random random) {
        IpAddress address = IpAddress.valueOf("172.16." + number / 250 + "." + (1 + number % 250));
        return ReplicaSpec.of("r" + number, address, 80).withWeight(1 + random.nextInt(heaviest));
    }
}
