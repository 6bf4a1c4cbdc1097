package org.onosproject.rulebricks.manager.network;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;
import static org.junit.Assert.assertEquals;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.api.StoredService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.Consistency;
import org.onosproject.rulebricks.core.service.Failover;
import org.onosproject.rulebricks.core.service.Forwarding;
import org.onosproject.rulebricks.core.service.Protocol;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** The indexes against a search of all services, through seeded changes. */
public class CatalogTest {
    private static final int ADDRESSES = 3;

    private final Random random = new Random(1);
    private final Catalog catalog = new Catalog();
    private final Map<String, ServiceSpec> model = new HashMap<>();

    @Test
    public void everyIndexAnswersAsASearchWould() {
        for (int step = 0; step < 500; step++) {
            int number = random.nextInt(6);
            Optional<ServiceSpec> spec = random.nextInt(3) == 0 ? Optional.empty() : Optional.of(service(number));
            model.compute("s" + number, (name, old) -> spec.orElse(null));
            catalog.set("s" + number, spec.map(each -> StoredService.of(Planner.plan(each), 1)));

            assertEquals(model.values().stream().map(ServiceSpec::vip).collect(toSet()), catalog.vips());
            assertEquals(model.values().stream().map(CatalogTest::kind).collect(toSet()),
                    catalog.kinds().map(CatalogTest::kind).collect(toSet()));
            assertEquals(search(each -> each.failover() == Failover.SWITCH),
                    catalog.withFailover(Failover.SWITCH).collect(toSet()));
            for (int address = 1; address <= ADDRESSES; address++) {
                checkAt(IpAddress.valueOf("203.0.113." + address), IpAddress.valueOf("10.0.0." + address), 80 + number);
            }
        }
    }

    private void checkAt(IpAddress vip, IpAddress replica, int port) {
        Predicate<ServiceSpec> served = each -> each.replicas().get(0).address().equals(replica);
        Predicate<ServiceSpec> udp = each -> each.protocol() == Protocol.UDP;
        Predicate<ServiceSpec> translated = served.and(udp).and(each -> each.forwarding() == Forwarding.NAT);
        assertEquals(search(each -> each.vip().equals(vip)), Set.copyOf(catalog.withVip(vip)));
        assertEquals(search(udp.and(each -> each.vip().equals(vip) && each.port() == port)),
                catalog.at(Endpoint.of(vip, Protocol.UDP, port)).stream().collect(toSet()));
        assertEquals(search(served), Set.copyOf(catalog.withReplica(replica)));
        assertEquals(!search(served).isEmpty(), catalog.isReplica(replica));
        assertEquals(!search(translated).isEmpty(), catalog.translatesUdp(replica));
        assertEquals(search(translated.and(each -> each.port() == port)),
                catalog.translating(Endpoint.of(replica, Protocol.UDP, port)).stream().collect(toSet()));
    }

    private Set<ServiceSpec> search(Predicate<ServiceSpec> test) {
        return model.values().stream().filter(test).collect(toSet());
    }

    /** Each number has a port of its own, so that no two services conflict. */
    private ServiceSpec service(int number) {
        return ServiceSpec.builder().name("s" + number).vip(address("203.0.113.")).port(80 + number)
                .protocol(oneOf(Protocol.values())).forwarding(oneOf(Forwarding.values()))
                .failover(oneOf(Failover.values())).consistency(oneOf(Consistency.values()))
                .ingress(random.ints(random.nextInt(2), 1, 3).mapToObj(id -> String.format("of:%016x", id))
                        .collect(toList()))
                .replicas(List.of(ReplicaSpec.of("r1", address("10.0.0."), 80 + number))).build();
    }

    private static List<Object> kind(ServiceSpec spec) {
        return List.of(spec.protocol(), spec.forwarding(), spec.consistency(), spec.ingress());
    }

    private IpAddress address(String network) {
        return IpAddress.valueOf(network + (1 + random.nextInt(ADDRESSES)));
    }

    private <T> T oneOf(T[] values) {
        return values[random.nextInt(values.length)];
    }
}
