package org.onosproject.rulebricks.manager.probe;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.Sets;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.onosproject.rulebricks.core.health.Health;
import org.onosproject.rulebricks.core.health.HealthJson;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.store.Leftovers;
import org.onosproject.rulebricks.manager.store.SharedMap;

/** What the probes say of each replica, on every node. A replica that is given another address starts afresh. */
public final class Verdicts {
    private final SharedMap<Health> shared;

    public Verdicts(Onos onos, Loop loop, Leftovers leftovers) {
        shared = new SharedMap<>(onos, loop, "verdicts", HealthJson::read, HealthJson::write);
        leftovers.watch(shared);
    }

    /** The listener hears the name of each service in which a verdict changes. */
    public void start(Consumer<String> listener) {
        shared.listen((key, before, after) -> listener.accept(key.substring(0, key.indexOf(' '))));
    }

    public void close() {
        shared.close();
    }

    public Optional<Health> get(ServiceSpec service, ReplicaSpec replica) {
        return get(key(service, replica));
    }

    Optional<Health> get(String key) {
        return shared.get(key);
    }

    void put(String key, Health health) {
        shared.put(key, health);
    }

    /** Drops the verdicts on replicas that a service no longer has. */
    public void forget(ServiceSpec before, ServiceSpec after) {
        Sets.difference(keys(before), keys(after)).forEach(shared::remove);
    }

    static String key(ServiceSpec service, ReplicaSpec replica) {
        return service.name() + " " + replica.name() + " " + Endpoint.of(service, replica);
    }

    private static Set<String> keys(ServiceSpec service) {
        return service.replicas().stream().map(replica -> key(service, replica)).collect(toImmutableSet());
    }
}
