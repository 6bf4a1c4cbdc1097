package org.onosproject.rulebricks.core.service;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.onlab.packet.IpAddress;

/** What services that are each valid cannot have in common. */
public final class Conflicts {
    private Conflicts() {
    }

    /**
     * Refuses a service that cannot stand beside the others, or is one too many. One of its own name among them is
     * the version that it replaces, and is passed over.
     */
    public static void check(ServiceSpec candidate, Collection<ServiceSpec> others) {
        Map<IpAddress, Integer> addresses = new HashMap<>();
        Map<Integer, Map<IpAddress, Integer>> endpoints = new HashMap<>();
        for (int i = 0; i < candidate.replicas().size(); i++) {
            ReplicaSpec replica = candidate.replicas().get(i);
            addresses.putIfAbsent(replica.address(), i);
            endpoints.computeIfAbsent(replica.port(), port -> new HashMap<>()).put(replica.address(), i);
        }
        int count = 1;
        for (ServiceSpec other : others) {
            if (!other.name().equals(candidate.name())) {
                checkVips(candidate, other, addresses);
                checkReplicas(candidate, other, endpoints);
                count++;
            }
        }
        if (count > Limits.SERVICES) {
            throw new ConflictException("name", "there is no room: the limit is " + Limits.SERVICES + " services");
        }
    }

    /** Whether a new version of a service can conflict with nothing that the old one did not. */
    public static boolean claimTheSame(ServiceSpec before, ServiceSpec after) {
        return claims(before).equals(claims(after));
    }

    private static List<Object> claims(ServiceSpec service) {
        return List.of(service.vip(), service.protocol(), service.port(), service.forwarding(), service.replicas()
                .stream().map(replica -> List.of(replica.address(), replica.port())).collect(toImmutableSet()));
    }

    private static void checkVips(ServiceSpec candidate, ServiceSpec other, Map<IpAddress, Integer> addresses) {
        if (other.vip().equals(candidate.vip()) && other.protocol() == candidate.protocol()
                && other.port() == candidate.port()) {
            throw new ConflictException("vip", other.vip() + " " + other.protocol() + " port " + other.port()
                    + " already belongs to service " + other.name());
        }
        if (addresses.containsKey(other.vip())) {
            throw new ConflictException("replicas[" + addresses.get(other.vip()) + "].address",
                    other.vip() + " is the VIP of service " + other.name());
        }
    }

    private static void checkReplicas(ServiceSpec candidate, ServiceSpec other,
            Map<Integer, Map<IpAddress, Integer>> endpoints) {
        boolean bothTranslate = other.protocol() == candidate.protocol()
                && other.forwarding() == Forwarding.NAT && candidate.forwarding() == Forwarding.NAT;
        for (ReplicaSpec replica : other.replicas()) {
            if (replica.address().equals(candidate.vip())) {
                throw new ConflictException("vip",
                        candidate.vip() + " is replica " + replica.name() + " of service " + other.name());
            }
            Integer shared = bothTranslate && endpoints.containsKey(replica.port())
                    ? endpoints.get(replica.port()).get(replica.address())
                    : null;
            if (shared != null) {
                throw new ConflictException("replicas[" + shared + "].address", replica.address() + " port "
                        + replica.port() + " already serves " + other.name() + ", and a switch could not tell which"
                        + " VIP its replies are from; use another port on the replica, or direct forwarding");
            }
        }
    }
}
