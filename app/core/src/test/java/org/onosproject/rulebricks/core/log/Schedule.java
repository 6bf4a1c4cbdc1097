package org.onosproject.rulebricks.core.log;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One seeded run of three nodes and two switches. Two of the nodes crash, restart, sleep and hand over at will. The
 * third survives, and is the last master of both switches.
 */
final class Schedule {
    private static final List<String> NAMES = List.of("s1", "s2");
    /** By then a first master has put its marker on each switch. */
    private static final long TRAFFIC_START = 10_000;
    private static final int TRAFFIC_TIME = 1_500;
    private static final long LAST_TAKEOVER = TRAFFIC_START + 5_000;
    private static final long END = LAST_TAKEOVER + 12_000;

    /** The faults that really struck. */
    final Multiset<String> faults = HashMultiset.create();
    private final World world;
    private final ModelStore store;
    private final List<ModelSwitch> switches = new ArrayList<>();
    private final List<ModelNode> nodes = new ArrayList<>();
    private final ModelNode survivor;
    private final Map<String, ModelNode> masters = new HashMap<>();
    private final Multiset<Integer> emitted = HashMultiset.create();
    /** A switch that fails may lose the commands of the batches up to its next marker. */
    private final Set<String> failed = new HashSet<>();

    Schedule(long seed, boolean takeoverCheck) {
        world = new World(seed);
        store = new ModelStore(world);
        double markerLoss = world.chance(0.5) ? 0.3 : 0.02;
        NAMES.forEach(name -> switches.add(new ModelSwitch(world, name, markerLoss, takeoverCheck)));
        survivor = start(true);
        List<ModelNode> mortals = List.of(start(false), start(false));
        for (String device : NAMES) {
            elect(device, mortals.get(world.random.nextInt(2)));
            world.at(LAST_TAKEOVER, () -> elect(device, survivor));
        }
        for (int i = 0; i < 40; i++) {
            ModelSwitch source = switches.get(world.random.nextInt(2));
            // One in five repeats another packet, byte for byte.
            int packet = 2 * (world.chance(0.2) ? world.random.nextInt(3) : i) + switches.indexOf(source);
            world.at(duringTraffic(), () -> emit(source, packet));
        }
        mortals.forEach(node -> world.at(duringTraffic(), () -> doom(node)));
        if (world.chance(0.3)) {
            world.at(duringTraffic(), () -> {
                faults.add("handover");
                elect(NAMES.get(world.random.nextInt(2)), nodes.get(world.random.nextInt(3)));
            });
        }
        if (world.chance(0.2)) {
            world.at(duringTraffic(), () -> fail(switches.get(world.random.nextInt(2))));
        }
    }

    /** Runs to the end, and returns the first promise that was broken. */
    Optional<String> run() {
        world.runUntil(END - 1);
        // A switch that failed must serve again.
        switches.forEach(source -> emit(source, -1 - switches.indexOf(source)));
        world.runUntil(END + 8_000);

        if (store.history.stream().anyMatch(batch -> batch.entries().size() > ModelNode.LARGEST_BATCH)) {
            return Optional.of("a batch is too large");
        }
        List<Verdict> logged = new ArrayList<>();
        store.history.forEach(batch -> batch.entries().forEach(entry -> logged.add(entry.decision().orElseThrow())));
        Multiset<Integer> handled = HashMultiset.create(Lists.transform(logged, verdict -> verdict.packet));
        if (!Multisets.containsOccurrences(emitted, handled)) {
            return Optional.of("handled twice: " + Multisets.difference(handled, emitted));
        }
        for (int packet : Multisets.difference(emitted, handled)) {
            if (packet < 0 || !failed.contains(NAMES.get(packet % 2))) {
                return Optional.of("lost: packet " + packet);
            }
        }
        if (!survivor.applied.equals(logged) || !nodes.stream().allMatch(node -> follows(node.applied, logged))) {
            return Optional.of("a node has an order of its own");
        }
        return switches.stream().map(target -> check(target, logged)).flatMap(Optional::stream).findFirst();
    }

    private Optional<String> check(ModelSwitch target, List<Verdict> logged) {
        if (new HashSet<>(target.executed).size() < target.executed.size()) {
            return Optional.of("a command ran twice on " + target.name);
        }
        if (!follows(target.executed, logged)) {
            return Optional.of("commands ran out of order on " + target.name);
        }
        return logged.stream().filter(verdict -> verdict.targets.contains(target.name))
                .filter(verdict -> verdict.packet < 0 || !failed.contains(target.name))
                .filter(verdict -> !target.executed.contains(verdict) && !wasTrimmedUnseen(target, verdict))
                .findFirst().map(verdict -> "never ran on " + target.name + ": " + verdict);
    }

    /** The one loss that a bounded log allows: the master that should have sent it was a whole turn behind. */
    private boolean wasTrimmedUnseen(ModelSwitch target, Verdict verdict) {
        long sequence = store.history.stream().filter(batch -> batch.entries().stream()
                .anyMatch(entry -> entry.decision().orElseThrow().equals(verdict))).findAny().orElseThrow().sequence();
        Map.Entry<Long, ModelNode> next = target.committers.ceilingEntry(sequence);
        return next != null && store.history.size() >= sequence + ModelStore.SLOTS
                && !next.getValue().applied.contains(verdict);
    }

    /** Whether the one list is the other with some left out. */
    private static boolean follows(List<Verdict> part, List<Verdict> whole) {
        Iterator<Verdict> rest = whole.iterator();
        return part.stream().allMatch(verdict -> Iterators.contains(rest, verdict));
    }

    private long duringTraffic() {
        return TRAFFIC_START + world.random.nextInt(TRAFFIC_TIME);
    }

    private void emit(ModelSwitch source, int packet) {
        emitted.add(packet);
        source.emit(packet);
    }

    private ModelNode start(boolean reliable) {
        ModelNode node = new ModelNode(world, store, NAMES, reliable);
        nodes.add(node);
        switches.forEach(target -> target.connect(node));
        return node;
    }

    /** The old master hears of it late, so for a while there are two. */
    private void elect(String device, ModelNode node) {
        ModelNode old = masters.put(device, node);
        node.lead(device, true);
        world.after(world.random.nextInt(400), () -> {
            if (old != null && old != masters.get(device)) {
                old.lead(device, false);
            }
        });
    }

    private void doom(ModelNode node) {
        ModelNode.Point point = ModelNode.Point.values()[world.random.nextInt(3)];
        boolean crash = world.chance(0.6);
        node.trap(point, () -> {
            faults.add((crash ? "crash " : "pause ") + point);
            if (crash) {
                node.crash();
                world.after(world.random.nextInt(600), this::restart);
            } else {
                node.pause(world.random.nextInt(2_000));
            }
            world.after(world.random.nextInt(500), () -> NAMES.stream().filter(device -> masters.get(device) == node)
                    .filter(device -> world.now() < LAST_TAKEOVER)
                    .forEach(device -> elect(device, nodes.get(world.random.nextInt(nodes.size())))));
        });
    }

    private void restart() {
        ModelNode node = start(false);
        if (world.chance(0.3) && world.now() < LAST_TAKEOVER) {
            faults.add("restarted master");
            elect(NAMES.get(world.random.nextInt(2)), node);
        }
    }

    private void fail(ModelSwitch target) {
        faults.add("switch failure");
        failed.add(target.name);
        target.fail();
        List<ModelNode> known = List.copyOf(nodes);
        // Longer than any latency: a node sees one connection end before the next begins.
        world.after(100 + world.random.nextInt(300), () -> known.forEach(target::connect));
    }
}
