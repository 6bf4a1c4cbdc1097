package org.onosproject.rulebricks.gui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.CALLS_REAL_METHODS;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.onlab.graph.ScalarWeight;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DefaultHost;
import org.onosproject.net.DefaultLink;
import org.onosproject.net.DefaultPath;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;
import org.onosproject.net.HostLocation;
import org.onosproject.net.Link;
import org.onosproject.net.host.HostService;
import org.onosproject.net.provider.ProviderId;
import org.onosproject.net.topology.TopologyService;
import org.onosproject.rulebricks.api.BrickService;
import org.onosproject.rulebricks.api.HealthState;
import org.onosproject.rulebricks.api.ReplicaStatus;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.rulebricks.api.StoredService;
import org.onosproject.rulebricks.api.SwitchStatus;
import org.onosproject.rulebricks.core.json.ServiceJson;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.service.ReplicaState;

/** The service web, whose clients enter at of:2. r1 and r2 hang on that switch, and r3, r1's only backup, on of:1. */
final class Network {
    static final String TRUNK = "of:1/9-of:2/9";

    private static final PlannedService WEB = Planner.plan(ServiceJson.read(("{'name': 'web', 'vip': '203.0.113.10',"
            + "'port': 80, 'clients': ['198.18.0.0/15'], 'policy': {'type': 'manual'}, 'replicas': ["
            + "{'name': 'r1', 'address': '10.0.0.11'}, {'name': 'r2', 'address': '10.0.0.12'},"
            + "{'name': 'r3', 'address': '10.0.0.13'}], 'bricks': [{'prefix': '198.18.0.0/16', 'replica': 'r1'},"
            + "{'prefix': '198.19.0.0/17', 'replica': 'r2'}, {'prefix': '0.0.0.0/0', 'replica': 'r3'}]}")
            .replace('\'', '"').getBytes(UTF_8)));

    final BrickService bricks = mock(BrickService.class, CALLS_REAL_METHODS);
    final Highlighter highlighter;

    private final HostService hosts = mock(HostService.class);
    private final List<ReplicaStatus> replicas = new ArrayList<>();

    Network() {
        addReplica(1, "of:2/1", 0.5);
        addReplica(2, "of:2/2", 0.25);
        addReplica(3, "of:1/3", 0.25);
        DeviceId ingress = DeviceId.deviceId("of:2");
        Link trunk = DefaultLink.builder().providerId(ProviderId.NONE).type(Link.Type.DIRECT)
                .src(ConnectPoint.fromString("of:2/9")).dst(ConnectPoint.fromString("of:1/9")).build();
        TopologyService topology = mock(TopologyService.class);
        when(topology.getPaths(any(), eq(ingress), eq(trunk.dst().deviceId())))
                .thenReturn(Set.of(new DefaultPath(ProviderId.NONE, List.of(trunk), new ScalarWeight(1))));
        highlighter = new Highlighter(hosts, topology);

        StoredService stored = StoredService.of(WEB, 1);
        SwitchStatus device = SwitchStatus.builder()
                .device(ingress).ingress(true).state(SwitchStatus.State.IN_SYNC).guarantee("").build();
        doReturn(List.of(stored)).when(bricks).services();
        doReturn(Optional.of(stored)).when(bricks).service("web");
        doAnswer(call -> Plan.of(WEB, call.getArgument(1), Optional.empty())).when(bricks).plan(eq("web"), any());
        doAnswer(call -> ServiceStatus.builder().name("web").version(1).maxRules(512).replicas(replicas)
                .switches(List.of(device)).build()).when(bricks).status("web");
    }

    static String host(int replica) {
        return HostId.hostId(MacAddress.valueOf(replica)).toString();
    }

    /** Each node in a list of highlights, with its badge's status and text. */
    static Map<String, String> badges(JsonNode nodes) {
        Map<String, String> badges = new TreeMap<>();
        nodes.forEach(node -> badges.put(node.path("id").asText(),
                (node.at("/badge/status").asText() + " " + node.at("/badge/txt").asText()).trim()));
        return badges;
    }

    void change(int replica, UnaryOperator<ReplicaStatus.Builder> change) {
        replicas.set(replica - 1, change.apply(replicas.get(replica - 1).toBuilder()).build());
    }

    private void addReplica(int number, String port, double share) {
        MacAddress mac = MacAddress.valueOf(number);
        HostLocation location = new HostLocation(ConnectPoint.fromString(port), 0);
        when(hosts.getHostsByMac(mac)).thenReturn(
                Set.of(new DefaultHost(ProviderId.NONE, HostId.hostId(mac), mac, VlanId.NONE, location, Set.of())));
        replicas.add(ReplicaStatus.builder().name("r" + number).state(ReplicaState.ACTIVE).health(HealthState.UP)
                .reason("").since(Instant.EPOCH).mac(Optional.of(mac)).share(share).build());
    }
}
