package org.onosproject.rulebricks.manager.network;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.Collections2;
import com.google.common.collect.Sets;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.api.StoredService;
import org.onosproject.rulebricks.core.service.Forwarding;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** The services that this node runs, by name and by address. The loop writes it, and any thread may read it. */
public final class Catalog {
    private final Map<String, StoredService> byName = new ConcurrentHashMap<>();
    private final Map<IpAddress, Set<String>> byVip = new ConcurrentHashMap<>();
    private final Map<IpAddress, Set<String>> byReplica = new ConcurrentHashMap<>();

    /** Adds, replaces or removes a service. */
    public void set(String name, Optional<StoredService> service) {
        Optional<ServiceSpec> before = spec(name);
        Optional<ServiceSpec> after = service.map(StoredService::spec);
        service.ifPresentOrElse(stored -> byName.put(name, stored), () -> byName.remove(name));
        index(byVip, name, before.map(spec -> Set.of(spec.vip())), after.map(spec -> Set.of(spec.vip())));
        index(byReplica, name, before.map(Catalog::addresses), after.map(Catalog::addresses));
    }

    public Optional<StoredService> get(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    public Optional<ServiceSpec> spec(String name) {
        return get(name).map(StoredService::spec);
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(byName.keySet());
    }

    public Collection<ServiceSpec> specs() {
        return Collections2.transform(byName.values(), StoredService::spec);
    }

    public Set<IpAddress> vips() {
        return Collections.unmodifiableSet(byVip.keySet());
    }

    public boolean isReplica(IpAddress address) {
        return byReplica.containsKey(address);
    }

    /** Whether packets to an address are for the app: it is a VIP, or a source of probes. */
    public boolean isOwn(IpAddress address) {
        return byVip.containsKey(address) || address.equals(Addresses.LINK_LOCAL) || address.equals(Addresses.DUMMY);
    }

    public List<ServiceSpec> withVip(IpAddress vip) {
        return specs(byVip.get(vip));
    }

    public List<ServiceSpec> withReplica(IpAddress address) {
        return specs(byReplica.get(address));
    }

    /** The service that clients reach at an endpoint. */
    public Optional<ServiceSpec> at(Endpoint front) {
        return withVip(front.address()).stream().filter(spec -> Endpoint.of(spec).equals(front)).findFirst();
    }

    /** The service that translates the replies from a replica's endpoint. There cannot be two. */
    public Optional<ServiceSpec> translating(Endpoint back) {
        return withReplica(back.address()).stream()
                .filter(spec -> spec.forwarding() == Forwarding.NAT
                        && spec.replicas().stream().anyMatch(replica -> Endpoint.of(spec, replica).equals(back)))
                .findFirst();
    }

    private List<ServiceSpec> specs(Set<String> names) {
        return names == null ? List.of() : names.stream().flatMap(n -> spec(n).stream()).collect(toImmutableList());
    }

    private static Set<IpAddress> addresses(ServiceSpec spec) {
        return spec.replicas().stream().map(ReplicaSpec::address).collect(toImmutableSet());
    }

    private static void index(Map<IpAddress, Set<String>> index, String name, Optional<Set<IpAddress>> before,
            Optional<Set<IpAddress>> after) {
        Set<IpAddress> kept = after.orElse(Set.of());
        kept.forEach(address -> index.computeIfAbsent(address, key -> ConcurrentHashMap.newKeySet()).add(name));
        for (IpAddress gone : Sets.difference(before.orElse(Set.of()), kept)) {
            index.get(gone).remove(name);
            index.remove(gone, Set.of());
        }
    }
}
