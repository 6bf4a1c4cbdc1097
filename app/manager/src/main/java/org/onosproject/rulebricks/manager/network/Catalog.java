package org.onosproject.rulebricks.manager.network;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.Collections2;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.api.StoredService;
import org.onosproject.rulebricks.core.service.Failover;
import org.onosproject.rulebricks.core.service.Forwarding;
import org.onosproject.rulebricks.core.service.Protocol;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** The services that this node runs, by name and by address. The loop writes it, and any thread may read it. */
public final class Catalog {
    private final Map<String, StoredService> byName = new ConcurrentHashMap<>();
    private final Index<IpAddress> byVip = new Index<>(spec -> Stream.of(spec.vip()));
    private final Index<Endpoint> byFront = new Index<>(spec -> Stream.of(Endpoint.of(spec)));
    private final Index<IpAddress> byReplica = new Index<>(spec -> spec.replicas().stream().map(ReplicaSpec::address));
    private final Index<Endpoint> byTranslated = new Index<>(Catalog::translated);
    private final Index<IpAddress> byTranslatedUdp = new Index<>(
            spec -> translated(spec).filter(back -> back.protocol() == Protocol.UDP).map(Endpoint::address));
    private final Index<Failover> byFailover = new Index<>(spec -> Stream.of(spec.failover()));
    private final Index<List<Object>> byKind = new Index<>(spec -> Stream.of(
            List.of(spec.vip().version(), spec.protocol(), spec.forwarding(), spec.consistency(), spec.ingress())));

    /** Adds, replaces or removes a service. */
    public void set(String name, Optional<StoredService> service) {
        Optional<ServiceSpec> before = spec(name);
        Optional<ServiceSpec> after = service.map(StoredService::spec);
        service.ifPresentOrElse(stored -> byName.put(name, stored), () -> byName.remove(name));
        Stream.of(byVip, byFront, byReplica, byTranslated, byTranslatedUdp, byFailover, byKind)
                .forEach(index -> index.change(name, before, after));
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

    /**
     * One service of each kind: address family, protocol, forwarding, consistency and ingress. What services share
     * depends on no more, so a change to one need not look at all the others.
     */
    public Stream<ServiceSpec> kinds() {
        return byKind.keys().stream().flatMap(kind -> byKind.any(kind).stream());
    }

    public Stream<ServiceSpec> withFailover(Failover failover) {
        return byFailover.all(failover).stream();
    }

    public Set<IpAddress> vips() {
        return byVip.keys();
    }

    public boolean hasVip(IpAddress.Version version) {
        return kinds().anyMatch(spec -> spec.vip().version() == version);
    }

    public boolean isReplica(IpAddress address) {
        return byReplica.keys().contains(address);
    }

    /** Whether some service translates the UDP replies from an address. */
    public boolean translatesUdp(IpAddress address) {
        return byTranslatedUdp.keys().contains(address);
    }

    /** Whether packets to an address are for the app: it is a VIP, or a source of probes. */
    public boolean isOwn(IpAddress address) {
        return vips().contains(address) || address.equals(Addresses.LINK_LOCAL) || address.equals(Addresses.DUMMY);
    }

    public List<ServiceSpec> withVip(IpAddress vip) {
        return byVip.all(vip);
    }

    public List<ServiceSpec> withReplica(IpAddress address) {
        return byReplica.all(address);
    }

    /** The service that clients reach at an endpoint. */
    public Optional<ServiceSpec> at(Endpoint front) {
        return byFront.any(front);
    }

    /** The service that translates the replies from a replica's endpoint. There cannot be two. */
    public Optional<ServiceSpec> translating(Endpoint back) {
        return byTranslated.any(back);
    }

    private static Stream<Endpoint> translated(ServiceSpec spec) {
        return spec.forwarding() == Forwarding.NAT
                ? spec.replicas().stream().map(replica -> Endpoint.of(spec, replica)) : Stream.empty();
    }

    /** The names of services, under each of the keys that they have. */
    private final class Index<K> {
        private final Function<ServiceSpec, Stream<K>> keysOf;
        private final Map<K, Set<String>> names = new ConcurrentHashMap<>();

        Index(Function<ServiceSpec, Stream<K>> keysOf) {
            this.keysOf = keysOf;
        }

        void change(String name, Optional<ServiceSpec> before, Optional<ServiceSpec> after) {
            Set<K> kept = after.stream().flatMap(keysOf).collect(toImmutableSet());
            kept.forEach(key -> names.computeIfAbsent(key, same -> new ConcurrentSkipListSet<>()).add(name));
            before.stream().flatMap(keysOf).distinct().filter(key -> !kept.contains(key)).forEach(gone ->
                    names.computeIfPresent(gone, (same, left) -> left.remove(name) && left.isEmpty() ? null : left));
        }

        Set<K> keys() {
            return Collections.unmodifiableSet(names.keySet());
        }

        List<ServiceSpec> all(K key) {
            return names.getOrDefault(key, Set.of()).stream().flatMap(name -> spec(name).stream())
                    .collect(toImmutableList());
        }

        Optional<ServiceSpec> any(K key) {
            return names.getOrDefault(key, Set.of()).stream().findFirst().flatMap(Catalog.this::spec);
        }
    }
}
