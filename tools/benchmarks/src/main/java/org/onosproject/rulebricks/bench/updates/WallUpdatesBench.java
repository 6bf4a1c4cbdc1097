package org.onosproject.rulebricks.bench.updates;

import static org.onosproject.rulebricks.core.service.AccessEntry.Action.ALLOW;
import static org.onosproject.rulebricks.core.service.AccessEntry.Action.DENY;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.rules.FlowModCounts;
import org.onosproject.rulebricks.core.rules.RuleSet;
import org.onosproject.rulebricks.core.rules.RuleUpdate;
import org.onosproject.rulebricks.core.run.ServiceRun;
import org.onosproject.rulebricks.core.service.AccessEntry;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceEdits;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.TextTable;
import org.onosproject.rulebricks.core.transition.Observations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The updates of real services: how many of their flow-mods are changes of priority, and how long a failover takes. */
@Command(name = "wall-updates", description = "Flow-mods, priority changes, stages and time of updates to services.")
public final class WallUpdatesBench implements Runnable {
    private static final int CHANGES = 500;
    private static final int REPLICAS = 16;
    private static final int ACCESS_ENTRIES = 12;
    private static final int FAILOVERS = 100;
    private static final Prefix CLIENTS = Prefix.parse("198.18.0.0/15");
    private static final int[][] PORTS = {{0, 1023}, {1024, 65_535}, {53, 53}, {32_768, 60_999}, {6000, 6063}};

    @Mixin
    Report report;

    private enum Access {
        NONE,
        PREFIXES,
        PREFIXES_AND_PORTS
    }

    @Override
    public void run() {
        TextTable changes = new TextTable("POLICY", "ACCESS LIST", "FLOW-MODS", "PRIORITY CHANGES",
                "THEIR SHARE", "MEAN STAGES", "MOST STAGES");
        for (PolicySpec.Type policy : List.of(PolicySpec.Type.WEIGHTED, PolicySpec.Type.CHORD)) {
            for (Access access : Access.values()) {
                changes(policy, access, changes);
            }
        }
        report.table(CHANGES + " random changes to " + REPLICAS + " replicas, with their transitions. "
                + "A priority change counts as two flow-mods.", changes);
        TextTable failovers = new TextTable("REPLICAS", "ACCESS LIST", "RULES", "FLOW-MODS", "MOST STAGES",
                "BUILD MS", "ORDER MS");
        for (int replicas : new int[] {128, 1000}) {
            for (Access access : Access.values()) {
                failovers(replicas, access, failovers);
            }
        }
        report.table("One failure, from the table to ordered flow-mods (median CPU time)", failovers);
        report.machine();
    }

    private static void changes(PolicySpec.Type policy, Access access, TextTable results) {
        Random random = new Random(1);
        PlannedService service = Planner.plan(service(policy, REPLICAS, access, random));
        Set<String> down = new HashSet<>();
        Instant now = Instant.EPOCH;
        ServiceRun run = ServiceRun.NONE.step(service, down, Observations.NONE, now);
        FlowModCounts counts = FlowModCounts.NONE;
        List<Integer> stages = new ArrayList<>();
        for (int change = 0; change < CHANGES; change++) {
            service = Planner.replan(service, change(service.spec(), down, access, random));
            // Transitions end at their deadline, so about three changes are under way at a time.
            now = now.plusSeconds(service.spec().transition().deadlineSeconds() / 3);
            ServiceRun next = run.step(service, down, Observations.NONE, now);
            counts = counts.plus(run.rules().countsTo(next.rules()));
            stages.add(RuleUpdate.between(run.rules().rules(), next.rules().rules()).size());
            run = next;
        }
        results.row(Words.keyword(policy), Words.keyword(access), counts.total(), counts.priorityChanges(),
                Numbers.percent(2.0 * counts.priorityChanges() / counts.total()),
                Numbers.decimal(stages.stream().filter(n -> n > 0).mapToInt(n -> n).average().orElseThrow(), 1),
                stages.stream().mapToInt(n -> n).max().orElseThrow());
    }

    /** A failure or recovery, a new weight, or an access entry replaced by another at another position. */
    private static ServiceSpec change(ServiceSpec spec, Set<String> down, Access access, Random random) {
        String replica = "r" + random.nextInt(REPLICAS);
        int kind = random.nextInt(access == Access.NONE ? 2 : 3);
        if (kind == 0) {
            if (down.size() < 2 && random.nextBoolean()) {
                down.add(replica);
            } else {
                down.clear();
            }
            return spec;
        }
        if (kind == 1) {
            return ServiceEdits.weight(spec, replica, 1 + random.nextInt(4));
        }
        List<AccessEntry> entries = new ArrayList<>(spec.access());
        entries.remove(random.nextInt(entries.size()));
        entries.add(random.nextInt(entries.size() + 1), accessEntry(access, random));
        return spec.toBuilder().access(entries).build();
    }

    private static void failovers(int replicas, Access access, TextTable results) {
        Random random = new Random(1);
        List<AccessEntry> entries = accessList(access, random);
        PlannedService service = Planner.plan(service(PolicySpec.Type.WEIGHTED, replicas, Access.NONE, random)
                .toBuilder().maxRules(8 * replicas).build());
        RuleSet healthy = RuleSet.build(entries, service.table(Set.of()), List.of(), List.of(), RuleSet.EMPTY);
        Timings building = new Timings(FAILOVERS);
        Timings ordering = new Timings(FAILOVERS);
        int stages = 0;
        int flowMods = 0;
        for (int run = 0; run < 2 * FAILOVERS; run++) {
            Table table = service.table(Set.of("r" + random.nextInt(replicas)));
            RuleSet next = building.time(() -> RuleSet.build(entries, table, List.of(), List.of(), healthy));
            stages = Math.max(stages, ordering.time(() -> RuleUpdate.between(healthy.rules(), next.rules())).size());
            flowMods += healthy.countsTo(next).total();
        }
        results.row(replicas, Words.keyword(access), healthy.rules().size(), flowMods / (2 * FAILOVERS), stages,
                building.medianMillis(), ordering.medianMillis());
    }

    private static ServiceSpec service(PolicySpec.Type policy, int count, Access access, Random random) {
        List<ReplicaSpec> replicas = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            replicas.add(ReplicaSpec.of("r" + i, IpAddress.valueOf(0x0a000001 + i), 80)
                    .withWeight(1 + random.nextInt(4)));
        }
        return ServiceSpec.builder().name("web").vip(IpAddress.valueOf("203.0.113.10")).port(80)
                .clients(List.of(CLIENTS)).replicas(replicas).policy(PolicySpec.of(policy))
                .maxRules(policy == PolicySpec.Type.CHORD ? 1024 : ServiceSpec.DEFAULT_MAX_RULES)
                .access(accessList(access, random)).build();
    }

    private static List<AccessEntry> accessList(Access access, Random random) {
        List<AccessEntry> entries = new ArrayList<>();
        while (access != Access.NONE && entries.size() < ACCESS_ENTRIES) {
            entries.add(accessEntry(access, random));
        }
        return entries;
    }

    private static AccessEntry accessEntry(Access access, Random random) {
        boolean ported = access == Access.PREFIXES_AND_PORTS && random.nextBoolean();
        Prefix clients = CLIENTS;
        for (int bits = ported ? random.nextInt(5) : 2 + random.nextInt(8); bits > 0; bits--) {
            clients = clients.child(random.nextInt(2));
        }
        int[] ports = ported ? PORTS[random.nextInt(PORTS.length)] : new int[] {0, AccessEntry.MAX_PORT};
        return AccessEntry.of(random.nextBoolean() ? ALLOW : DENY, clients, ports[0], ports[1]);
    }
}
