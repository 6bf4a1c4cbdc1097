package org.onosproject.rulebricks.manager.packet;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.flow.Batch;
import org.onosproject.rulebricks.manager.flow.RuleSender;
import org.onosproject.rulebricks.manager.flow.StoredRules;
import org.onosproject.rulebricks.manager.network.Catalog;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Fabric;
import org.onosproject.rulebricks.manager.network.Layout;
import org.onosproject.rulebricks.manager.network.Neighbour;
import org.onosproject.rulebricks.manager.network.Neighbours;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.rules.Pipeline;
import org.onosproject.rulebricks.manager.rules.Selectors;
import org.onosproject.rulebricks.manager.rules.Treatments;

/**
 * Keeps connections that go straight to a replica's own address and port from being answered in the VIP's name.
 * Their replies look like any other, so the first packet comes here, and rules for that one connection carry it
 * untranslated in both directions until it falls silent.
 */
public final class DirectConnections implements PacketHandler {
    private static final int IDLE_SECONDS = 120;
    /** So many may begin within the idle time. More are dropped, since they could fill the switch. */
    private static final int LIMIT = 1024;

    private final Onos onos;
    private final Catalog catalog;
    private final Fabric fabric;
    private final Layout layout;
    private final Neighbours neighbours;
    private final Courier courier;
    private final Cache<List<Endpoint>, Boolean> recent =
            CacheBuilder.newBuilder().expireAfterWrite(IDLE_SECONDS, TimeUnit.SECONDS).build();

    public DirectConnections(Onos onos, Network network, Courier courier) {
        this.onos = onos;
        this.catalog = network.catalog();
        this.fabric = network.fabric();
        this.layout = network.layout();
        this.neighbours = network.neighbours();
        this.courier = courier;
    }

    @Override
    public Interest interest(Frame frame) {
        return Interest.ownIf(frame.destination().flatMap(catalog::translating).isPresent());
    }

    @Override
    public void handle(Frame frame, ConnectPoint from) {
        Endpoint client = frame.source().orElseThrow();
        Endpoint replica = frame.destination().orElseThrow();
        Optional<ServiceSpec> service = catalog.translating(replica);
        Optional<Neighbour> host = neighbours.get(replica.address());
        recent.cleanUp();
        if (service.isEmpty() || host.isEmpty() || recent.size() >= LIMIT) {
            return;
        }
        recent.put(List.of(client, replica), true);
        List<FlowRule> rules = new ArrayList<>();
        TrafficTreatment carry = Treatments.untranslated();
        for (DeviceId ingress : layout.ingress(service.get())) {
            rules.add(rule(ingress, client, replica, carry));
            rules.add(rule(ingress, replica, client, carry));
        }
        if (!layout.ingress(service.get()).contains(host.get().device())) {
            rules.add(rule(host.get().device(), client, replica, Treatments.output(host.get().location().port())));
        }
        RuleSender.through(onos.flows()).send(Batch.of(rules, List.of()), refused -> {
            if (refused.isEmpty()) {
                courier.send(frame, host.get().location());
            }
            // ONOS would offer them to the switch again at every poll.
            refused.forEach(onos.flows()::removeFlowRules);
        });
    }

    /** Removes the rules of connections to replicas that no service has any more. They would lead to an empty table. */
    public void audit() {
        fabric.localSwitches().stream().flatMap(device -> StoredRules.standing(onos, device))
                .filter(entry -> entry.priority() == Pipeline.DIRECT_CONNECTION && !isNeeded(entry))
                .forEach(onos.flows()::removeFlowRules);
    }

    private boolean isNeeded(FlowRule rule) {
        Endpoint to = Selectors.frontOf(rule);
        Rule source = Selectors.ruleOf(rule).build();
        Endpoint from = Endpoint.of(source.clients().address(), to.protocol(), source.sourcePort());
        return catalog.translating(to).or(() -> catalog.translating(from)).isPresent();
    }

    private FlowRule rule(DeviceId device, Endpoint from, Endpoint to, TrafficTreatment treatment) {
        return Pipeline.rule(onos.appId(), device, Pipeline.CLASSIFY, Pipeline.DIRECT_CONNECTION,
                Selectors.connection(from, to), treatment).makeTemporary(IDLE_SECONDS).build();
    }
}
