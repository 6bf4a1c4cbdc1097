package org.onosproject.rulebricks.manager.network;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.onlab.packet.IpAddress;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.store.SharedMap;

/**
 * Where the neighbours are. They are stored, because after a restart their ARP caches are still warm and they would
 * not show themselves again.
 */
public final class Neighbours {
    /** Each next hop costs rules, so a flood of ARP must not make ever more. Those past it are served slowly. */
    public static final int MAX_NEXT_HOPS = 1024;

    private final SharedMap<Neighbour> shared;
    private final SetMultimap<MacAddress, Neighbour> byMac = LinkedHashMultimap.create();
    private final Set<Neighbour> others = new LinkedHashSet<>();

    public Neighbours(Onos onos, Loop loop) {
        shared = new SharedMap<>(onos, loop, "neighbours", Neighbour::read, Neighbour::write);
    }

    /** Starts to index the neighbours. The listener hears of each that comes, goes or moves, in both places. */
    public void start(Consumer<Neighbour> listener) {
        shared.listen((key, before, after) -> {
            before.ifPresent(old -> {
                byMac.remove(old.mac(), old);
                others.remove(old);
            });
            after.ifPresent(now -> byMac.put(now.mac(), now));
            after.filter(now -> !now.replica()).ifPresent(others::add);
            before.ifPresent(listener);
            after.ifPresent(listener);
        });
    }

    public void close() {
        shared.close();
    }

    public Optional<Neighbour> get(IpAddress address) {
        return shared.get(address.toString());
    }

    public Collection<Neighbour> all() {
        return shared.all().values();
    }

    /** A neighbour for each address that a host is known by. */
    public Set<Neighbour> withMac(MacAddress mac) {
        return Collections.unmodifiableSet(byMac.get(mac));
    }

    public Optional<ConnectPoint> locate(MacAddress mac) {
        return byMac.get(mac).stream().findFirst().map(Neighbour::location);
    }

    /** The routers and on-link clients. A replica's other addresses, such as its link-local one, are not among them. */
    public List<Neighbour> nextHops() {
        return others.stream().filter(this::isNextHop).collect(toImmutableList());
    }

    public boolean isNextHop(Neighbour neighbour) {
        return byMac.get(neighbour.mac()).stream().noneMatch(Neighbour::replica);
    }

    public boolean isFull() {
        return others.size() >= MAX_NEXT_HOPS;
    }

    /** Notes a sighting. A host moves with all its addresses. */
    public void learn(Neighbour seen) {
        if (seen.replica() || !isFull() || get(seen.address()).isPresent()) {
            put(seen);
            for (Neighbour same : List.copyOf(byMac.get(seen.mac()))) {
                put(Neighbour.of(same.address(), same.mac(), seen.location(), same.replica()));
            }
        }
    }

    public void forget(IpAddress address) {
        shared.remove(address.toString());
    }

    private void put(Neighbour neighbour) {
        shared.put(neighbour.address().toString(), neighbour);
    }
}
