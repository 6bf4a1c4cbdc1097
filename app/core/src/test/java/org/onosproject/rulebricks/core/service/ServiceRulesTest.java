package org.onosproject.rulebricks.core.service;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static org.junit.Assert.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.Refusals;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.wall.Brick;

/** The everyday edits of a service, and what services cannot have in common. */
public class ServiceRulesTest {
    private static final ServiceSpec WEB = service("web", "203.0.113.10", "10.0.0.11", "10.0.0.12");

    @Test
    public void editsChangeOneReplicaAndKeepTheOrder() {
        ServiceSpec edited = ServiceEdits.state(ServiceEdits.weight(WEB, "r1", 3), "r1", ReplicaState.DRAINING);
        assertEquals(List.of(WEB.replicas().get(0).withWeight(3).withState(ReplicaState.DRAINING),
                WEB.replicas().get(1)), edited.replicas());
    }

    @Test
    public void aRemovedReplicaTakesItsBricksAlong() {
        Brick kept = Brick.of(Prefix.parse("198.18.0.0/16"), "r1");
        ServiceSpec laid = WEB.toBuilder().bricks(List.of(Brick.of(Prefix.parse("198.18.0.0/24"), "r2"), kept)).build();
        ServiceSpec rest = ServiceEdits.removeReplica(laid, "r2");
        assertEquals(List.of(kept), rest.bricks());
        assertEquals(Set.of("r1"), rest.replicasByName().keySet());
    }

    @Test
    public void addingTheSameReplicaAgainChangesNothing() {
        assertEquals(WEB, ServiceEdits.addReplica(WEB, WEB.replicas().get(0)));
    }

    @Test
    public void editsRefuseAnInvalidResult() {
        Refusals.assertRefused("replica: web has no replica 'r11'; did you mean 'r1'?",
                () -> ServiceEdits.weight(WEB, "r11", 1));
        Refusals.assertRefused("replica: web already has a replica r1",
                () -> ServiceEdits.addReplica(WEB, WEB.replicas().get(0).withWeight(2)));
        Refusals.assertRefused("replicas: every weight is 0",
                () -> ServiceEdits.weight(ServiceEdits.weight(WEB, "r1", 0), "r2", 0));
        Refusals.assertRefused("replicas: a service needs at least one",
                () -> ServiceEdits.removeReplica(ServiceEdits.removeReplica(WEB, "r1"), "r2"));
    }

    @Test
    public void aVipPortAndProtocolBelongToOneService() {
        ServiceSpec other = service("api", "203.0.113.10", "10.0.0.21");
        conflicts("vip: 203.0.113.10 TCP port 80 already belongs to service web", other);
        Conflicts.check(other.toBuilder().port(81).build(), List.of(WEB));
        Conflicts.check(WEB, List.of(WEB));
    }

    @Test
    public void onlyOneNatServiceCanUseAReplicasPort() {
        ServiceSpec other = service("api", "203.0.113.11", "10.0.0.21", "10.0.0.12");
        conflicts("replicas[1].address: 10.0.0.12 port 80 already serves web", other);
        Conflicts.check(other.toBuilder().forwarding(Forwarding.DIRECT).build(), List.of(WEB));
    }

    @Test
    public void aVipIsNoReplicasAddress() {
        conflicts("vip: 10.0.0.11 is replica r1 of service web", service("api", "10.0.0.11", "10.0.0.21"));
        conflicts("replicas[0].address: 203.0.113.10 is the VIP", service("api", "203.0.113.11", "203.0.113.10"));
    }

    @Test
    public void servicesAreLimitedButAFullStoreTakesEdits() {
        ServiceSpec other = service("api", "203.0.113.11", "10.0.0.21");
        List<ServiceSpec> full = new ArrayList<>(Collections.nCopies(Limits.SERVICES - 1, other));
        full.add(WEB);
        Conflicts.check(WEB, full);
        Refusals.assertRefused("name: there is no room",
                () -> Conflicts.check(service("new", "203.0.113.12", "10.0.0.31"), full));
    }

    private static void conflicts(String start, ServiceSpec candidate) {
        Refusals.assertRefused(start, () -> Conflicts.check(candidate, List.of(WEB)));
    }

    private static ServiceSpec service(String name, String vip, String... addresses) {
        List<ReplicaSpec> replicas = IntStream.range(0, addresses.length)
                .mapToObj(i -> ReplicaSpec.of("r" + (i + 1), IpAddress.valueOf(addresses[i]), 80))
                .collect(toImmutableList());
        return ServiceSpec.builder().name(name).vip(IpAddress.valueOf(vip)).port(80).replicas(replicas).build();
    }
}
