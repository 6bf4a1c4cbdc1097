package org.onosproject.rulebricks.manager.rules;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.onlab.packet.IpAddress;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.run.ServiceRun;
import org.onosproject.rulebricks.core.service.Forwarding;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Layout;
import org.onosproject.rulebricks.manager.network.Neighbour;
import org.onosproject.rulebricks.manager.network.Neighbours;
import org.onosproject.rulebricks.manager.network.Network;

/** The rules of one service: its bricks, and what brings the replies back. */
public final class ServiceRules {
    private final Layout layout;
    private final Neighbours neighbours;

    public ServiceRules(Network network) {
        this.layout = network.layout();
        this.neighbours = network.neighbours();
    }

    /** Only the bricks depend on health, so that a failover sends nothing else. */
    public void service(Wanted wanted, ServiceSpec service, ServiceRun run) {
        boolean ingress = layout.ingress(service).contains(wanted.device());
        if (service.forwarding() == Forwarding.NAT) {
            service.replicas().forEach(replica -> translation(wanted, service, replica, ingress));
        } else if (ingress) {
            wanted.add(Pipeline.CLASSIFY, Pipeline.REPLY, Selectors.from(Endpoint.of(service)).build(),
                    Treatments.untranslated());
        }
        if (!ingress) {
            return;
        }
        Map<String, TrafficTreatment> actions = new HashMap<>();
        service.replicas().forEach(replica ->
                toReplica(wanted, service, replica).ifPresent(action -> actions.put(replica.name(), action)));
        Endpoint front = Endpoint.of(service);
        for (Rule rule : run.rules().rules()) {
            TrafficTreatment action = rule.replica().isEmpty() ? Treatments.DROP : actions.get(rule.replica().get());
            if (action == null && run.allDown()) {
                // As a last resort, the run names even replicas that were never found.
                action = Treatments.DROP;
            }
            if (action == null || rule.clients().version() != service.vip().version()) {
                wanted.markIncomplete();
                return;
            }
            wanted.add(Pipeline.CLASSIFY, rule.priority(), Selectors.brick(front, rule), action);
        }
    }

    /** What a brick or a pin of a replica does. Empty if the replica has not been found. */
    public Optional<TrafficTreatment> toReplica(Wanted wanted, ServiceSpec service, ReplicaSpec replica) {
        return neighbours.get(replica.address()).map(host -> {
            TrafficTreatment.Builder actions = Treatments.marked().setEthDst(host.mac());
            if (service.forwarding() == Forwarding.DIRECT) {
                return actions.transition(Pipeline.DIVERT).build();
            }
            if (replica.port() != service.port()) {
                Treatments.destinationPort(actions, Endpoint.of(service, replica));
            }
            return wanted.translate(actions, Optional.empty(), Optional.of(replica.address()), Pipeline.DIVERT);
        });
    }

    private void translation(Wanted wanted, ServiceSpec service, ReplicaSpec replica, boolean ingress) {
        Endpoint back = Endpoint.of(service, replica);
        Optional<Neighbour> host = neighbours.get(replica.address());
        if (ingress || host.filter(found -> found.device().equals(wanted.device())).isPresent()) {
            wanted.add(Pipeline.CLASSIFY, Pipeline.WATCH_DIRECT, Selectors.to(back).build(), Treatments.PUNT);
        }
        if (!ingress) {
            return;
        }
        Optional<IpAddress> vip = Optional.of(service.vip());
        wanted.add(Pipeline.CLASSIFY, Pipeline.REPLY, Selectors.from(back).build(),
                wanted.translate(asReply(service, replica), vip, Optional.empty(), Pipeline.DELIVER));
        // A replica that is balanced to itself would drop a packet from its own address, so it sees the VIP call.
        host.ifPresent(self -> {
            wanted.add(Pipeline.DIVERT, Pipeline.SELF_CALL,
                    Selectors.source(Selectors.to(back), Prefix.of(replica.address())).build(),
                    wanted.translate(DefaultTrafficTreatment.builder(), vip, Optional.empty(), Pipeline.DELIVER));
            wanted.add(Pipeline.CLASSIFY, Pipeline.SELF_CALL,
                    Selectors.destination(Selectors.from(back), service.vip()).build(),
                    wanted.translate(asReply(service, replica).setEthDst(self.mac()), vip,
                            Optional.of(replica.address()), Pipeline.DELIVER));
        });
    }

    private static TrafficTreatment.Builder asReply(ServiceSpec service, ReplicaSpec replica) {
        return replica.port() == service.port()
                ? Treatments.marked()
                : Treatments.sourcePort(Treatments.marked(), Endpoint.of(service));
    }
}
