package org.onosproject.rulebricks.core.policy.weighted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** Services for tests of planning. Replicas are named r1, r2 and so on. */
public final class Services {
    public static final String LAB = "198.18.0.0/15";
    public static final String UNICAST = "";
    /** Each kind of client space: one prefix, all unicast, several prefixes, and IPv6 across the 64th bit. */
    public static final List<String> CLIENTS =
            List.of(LAB, UNICAST, "10.0.0.0/8 172.16.0.0/12 192.168.0.0/16", "2001:db8:0:10::/60");

    private Services() {
    }

    /** A service over client prefixes that are separated by spaces. */
    public static ServiceSpec of(String clients, double... weights) {
        IpAddress vip = IpAddress.valueOf(clients.contains(":") ? "2001:db8:ffff::10" : "203.0.113.10");
        List<ReplicaSpec> replicas = new ArrayList<>();
        for (double weight : weights) {
            replicas.add(replica(vip, replicas.size() + 1).withWeight(weight));
        }
        return ServiceSpec.builder().name("web").vip(vip).port(80).replicas(replicas)
                .clients(Arrays.stream(clients.split(" ")).filter(text -> !text.isEmpty()).map(Prefix::parse)
                        .collect(Collectors.toList()))
                .build();
    }

    public static ReplicaSpec replica(IpAddress vip, int number) {
        String address = vip.isIp4() ? "100.64." + number / 250 + "." + (1 + number % 250) : "2001:db8:1::" + number;
        return ReplicaSpec.of("r" + number, IpAddress.valueOf(address), 80);
    }

    public static double[] equal(int count) {
        double[] weights = new double[count];
        Arrays.fill(weights, 1);
        return weights;
    }

    /** Weights that are small integers, larger ones, or as much as 256 times one another. */
    public static double[] weights(Random random, int count) {
        int kind = random.nextInt(3);
        double[] weights = new double[count];
        Arrays.setAll(weights, i -> kind == 0 ? 1 + random.nextInt(5)
                : kind == 1 ? 1 + random.nextInt(100) : Math.scalb(1 + random.nextDouble(), random.nextInt(8)));
        return weights;
    }

    public static ServiceSpec withTolerance(ServiceSpec spec, double tolerance) {
        return spec.toBuilder().policy(PolicySpec.builder().tolerance(tolerance).build()).build();
    }

    public static ServiceSpec withMaxRules(ServiceSpec spec, int maxRules) {
        return spec.toBuilder().maxRules(maxRules).build();
    }

    public static ServiceSpec edit(ServiceSpec spec, String name, UnaryOperator<ReplicaSpec> edit) {
        return spec.toBuilder().replicas(spec.replicas().stream()
                .map(replica -> replica.name().equals(name) ? edit.apply(replica) : replica)
                .collect(Collectors.toList())).build();
    }

    /** Adds a replica with this number, removes one or changes a weight, keeping from 3 to 12 replicas. */
    public static ServiceSpec change(ServiceSpec spec, Random random, int number) {
        List<ReplicaSpec> replicas = new ArrayList<>(spec.replicas());
        int kind = random.nextInt(4);
        int index = random.nextInt(replicas.size());
        if (kind == 0 && replicas.size() < 12) {
            replicas.add(replica(spec.vip(), number).withWeight(1 + random.nextInt(10)));
        } else if (kind == 1 && replicas.size() > 3) {
            replicas.remove(index);
        } else {
            replicas.set(index, replicas.get(index).withWeight(1 + random.nextInt(10)));
        }
        return spec.toBuilder().replicas(replicas).build();
    }
}
