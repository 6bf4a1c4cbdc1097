package org.onosproject.rulebricks.core.load;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.rules.RuleSet;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.RebalanceSpec;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.wall.Brick;

/** The rebalancer sees only what each rule counts of some clients' noisy traffic. */
public class RebalancerTest {
    private static final int REPLICAS = 4;
    private static final int MAX_RULES = 64;
    private static final ServiceSpec SPEC = ServiceSpec.builder().name("web").vip(IpAddress.valueOf("203.0.113.10"))
            .port(80).maxRules(MAX_RULES).rebalance(RebalanceSpec.builder().enabled(true).build())
            .replicas(IntStream.rangeClosed(1, REPLICAS)
                    .mapToObj(i -> ReplicaSpec.of("r" + i, IpAddress.valueOf("10.0.0." + i), 80))
                    .collect(Collectors.toList()))
            .build();

    private final Random random = new Random(4);
    private final Rebalancer rebalancer = new Rebalancer();
    private final Map<Prefix, Integer> clients = new HashMap<>();
    private PlannedService service = Planner.plan(SPEC);

    @Test
    public void steadyFairTrafficIsLeftAlone() {
        add("0.0.0.0", 224 << 16, 256, 20_000, 2);
        assertEquals(0, play(5));
        assertEquals(List.of(), rebalancer.measured());
    }

    @Test
    public void skewedTrafficIsBalancedWithItsBackupsAndThenLeftAlone() {
        add("198.18.0.0", 1 << 10, 1, 600, 60);
        add("20.0.0.0", 1 << 20, 1, 400, 60);
        assertTrue(play(20) > 0);
        assertTrue(peak(Set.of()) <= 1.05);
        assertTrue(peak(Set.of("r1")) <= 1.15);
        assertEquals(0, play(10));
        assertEquals(List.of(), rebalancer.measured());
    }

    @Test
    public void loadThatMovesIsFollowed() {
        add("198.18.0.0", 1 << 12, 1, 500, 100);
        play(15);
        clients.clear();
        add("100.64.0.0", 1 << 12, 1, 500, 100);
        play(20);
        assertTrue(peak(Set.of()) <= 1.05);
    }

    @Test
    public void aBurstOfOneRoundMovesNobody() {
        add("198.18.0.0", 1 << 10, 1, 500, 100);
        assertEquals(0, play(1));
    }

    @Test
    public void oneHeavyClientIsReportedAndNotChased() {
        add("0.0.0.0", 224 << 16, 256, 1000, 50);
        clients.put(Prefix.parse("198.18.7.7"), 50_000);
        play(15);
        List<Prefix> measured = rebalancer.measured();
        assertEquals(0, play(15));
        assertTrue(measured.contains(Prefix.parse("198.18.7.7")));
        assertEquals(1, rebalancer.warnings().size());
        assertTrue(rebalancer.warnings().get(0), rebalancer.warnings().get(0).startsWith("client 198.18.7.7 alone"));
    }

    @Test
    public void anotherPolicyIsLeftAloneAndSaidToBe() {
        service = Planner.plan(SPEC.toBuilder().policy(PolicySpec.of(PolicySpec.Type.CHORD)).build());
        add("198.18.0.0", 1 << 10, 1, 500, 100);
        assertEquals(0, play(3));
        assertEquals(List.of(), rebalancer.measured());
        assertTrue(rebalancer.warnings().get(0).contains("weighted"));
    }

    @Test
    public void clientsInOneSubnetAreReportedOnlyWhileRebalancingIsOff() {
        ServiceSpec off = SPEC.toBuilder().rebalance(RebalanceSpec.builder().build()).build();
        add("198.18.0.0", 256, 1, 50, 10);
        assertTrue(Concentration.warning(off, service.table(Set.of()), count()).orElseThrow().contains("`clients`"));
        assertEquals(Optional.empty(), Concentration.warning(SPEC, service.table(Set.of()), count()));
        add("20.0.0.0", 256, 1, 50, 10);
        assertEquals(Optional.empty(), Concentration.warning(off, service.table(Set.of()), count()));
    }

    /** Adds clients at random among so many addresses, a stride apart. */
    private void add(String first, int addresses, int stride, int count, int packets) {
        int base = IpAddress.valueOf(first).getIp4Address().toInt();
        for (int i = 0; i < count; i++) {
            clients.put(Prefix.of(IpAddress.valueOf(base + random.nextInt(addresses) * stride)), packets);
        }
    }

    /** Returns the number of shifts. */
    private int play(int rounds) {
        int shifts = 0;
        for (int round = 0; round < rounds; round++) {
            Optional<PlannedService> next = rebalancer.round(service, Set.of(), count());
            shifts += next.isPresent() ? 1 : 0;
            service = next.orElse(service);
        }
        return shifts;
    }

    private Map<Brick, Long> count() {
        List<Rule> rules = RuleSet.build(List.of(), service.table(Set.of()), List.of(), rebalancer.measured(),
                RuleSet.EMPTY).rules();
        assertTrue(rules.size() <= MAX_RULES);
        Map<Brick, Long> packets = new HashMap<>();
        rules.forEach(rule -> packets.put(Brick.of(rule.clients(), rule.replica().orElseThrow()), 0L));
        clients.forEach((client, mean) -> {
            Rule rule = rules.stream().filter(each -> each.clients().contains(client))
                    .max(Comparator.comparingInt(each -> each.clients().length())).orElseThrow();
            packets.merge(Brick.of(rule.clients(), rule.replica().orElseThrow()),
                    Math.max(0, Math.round(mean + Math.sqrt(mean) * random.nextGaussian())), Long::sum);
        });
        return packets;
    }

    /** The busiest replica's true load over its fair share. */
    private double peak(Set<String> down) {
        Map<String, Integer> loads = new HashMap<>();
        var table = service.table(down);
        clients.forEach((client, mean) ->
                loads.merge(table.replicaOf(client.address()).orElseThrow(), mean, Integer::sum));
        double total = loads.values().stream().mapToInt(Integer::intValue).sum();
        return Collections.max(loads.values()) * (REPLICAS - down.size()) / total;
    }
}
