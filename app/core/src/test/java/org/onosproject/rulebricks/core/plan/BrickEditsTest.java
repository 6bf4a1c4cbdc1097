package org.onosproject.rulebricks.core.plan;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.onosproject.rulebricks.core.Refusals.assertRefused;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.Test;
import org.onosproject.rulebricks.core.json.PlannedServiceJson;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.policy.weighted.Services;
import org.onosproject.rulebricks.core.policy.weighted.WallModel;
import org.onosproject.rulebricks.core.service.PolicySpec;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceEdits;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.core.wall.Wall;
import org.onosproject.rulebricks.core.wall.Walls;

/** Drop, insert and reduce on services of every policy. */
public class BrickEditsTest {
    private static final Prefix LAB = Prefix.parse(Services.LAB);

    @Test
    public void everyEditDoesToEachAddressWhatThePaperSays() {
        for (int seed = 0; seed < 45; seed++) {
            Random random = new Random(seed);
            PlannedService service = plan(PolicySpec.Type.values()[seed % 3]);
            for (int step = 0; step < 12; step++) {
                Brick brick = Walls.randomBrick(random, LAB, 4, 4);
                int kind = random.nextInt(5) / 2;
                PlannedService next = kind == 0 ? BrickEdits.drop(service, brick)
                        : kind == 1 ? BrickEdits.insert(service, brick) : BrickEdits.reduce(service);
                Set<BigInteger> probes = Walls.probes(service.wall(), next.wall(), Wall.of(List.of(brick)));
                List<List<String>> expected = Walls.orders(service.wall(), probes);
                int index = 0;
                for (BigInteger address : probes) {
                    List<String> order = new ArrayList<>(expected.get(index));
                    if (kind < 2 && Walls.holds(brick.prefix(), address)) {
                        order.add(Math.min(kind, order.size()), brick.replica());
                    }
                    expected.set(index++, order.stream().distinct().collect(Collectors.toList()));
                }
                assertEquals("seed " + seed + " step " + step, expected, Walls.orders(next.wall(), probes));
                assertTrue(kind < 2 || next.wall().bricks().size() <= service.wall().bricks().size());
                service = next;
            }
            assertEquals(service, PlannedServiceJson.read(PlannedServiceJson.toBytes(service)));
        }
    }

    @Test
    public void editsSurviveReplanningAndAnInsertHoldsNoClientStill() {
        Prefix office = Prefix.parse("198.18.7.0/24");
        for (PolicySpec.Type type : List.of(PolicySpec.Type.WEIGHTED, PolicySpec.Type.CHORD)) {
            PlannedService edited = BrickEdits.drop(BrickEdits.insert(plan(type), Brick.of(LAB, "r4")),
                    Brick.of(office, "r2"));
            PlannedService next = Planner.replan(edited, ServiceEdits.weight(edited.spec(), "r1", 9));
            WallModel model = new WallModel(next);
            assertEquals(0.75, model.shares(Set.of()).get("r1"), 0.03);
            assertEquals("r2", next.wall().replicasOf(office.address()).get(0));
            assertEquals(model.shares(Set.of()).get("r1") + model.shares(Set.of()).get("r4"),
                    model.shares(Set.of("r1")).get("r4"), 1e-9);
        }
    }

    @Test
    public void insertMovesNoClientOfADisabledReplica() {
        for (PolicySpec.Type type : PolicySpec.Type.values()) {
            PlannedService service = BrickEdits.drop(BrickEdits.drop(plan(type), Brick.of(LAB.child(0), "r2")),
                    Brick.of(LAB, "r1"));
            service = BrickEdits.insert(service, Brick.of(LAB.child(1), "r3"));
            service = Planner.replan(service, ServiceEdits.state(service.spec(), "r1", ReplicaState.DISABLED));
            service = Planner.replan(service, ServiceEdits.state(service.spec(), "r2", ReplicaState.DRAINING));
            PlannedService next = BrickEdits.insert(service, Brick.of(LAB, "r4"));
            assertEquals(List.of(), service.table(Set.of()).movesTo(next.table(Set.of())));
        }
    }

    @Test
    public void repeatingAnEditChangesNothing() {
        Brick brick = Brick.of(LAB.child(1), "r3");
        for (PolicySpec.Type type : PolicySpec.Type.values()) {
            PlannedService dropped = BrickEdits.drop(plan(type), brick);
            assertEquals(dropped, BrickEdits.drop(dropped, brick));
            PlannedService inserted = BrickEdits.insert(dropped, Brick.of(LAB, "r1"));
            assertEquals(inserted, BrickEdits.insert(inserted, Brick.of(LAB, "r1")));
            PlannedService reduced = BrickEdits.reduce(inserted);
            assertEquals(reduced, BrickEdits.reduce(reduced));
        }
    }

    @Test
    public void theWeightedPolicyMakesRoomForADropIntoAFullTable() {
        PlannedService full = Planner.plan(Services.withMaxRules(Services.of(Services.LAB, 1, 1, 1), 4));
        assertEquals(4, full.table(Set.of()).rules().size());
        Prefix client = Prefix.parse("198.18.0.7");
        String other = full.wall().replicasOf(client.address()).get(1);
        PlannedService next = BrickEdits.drop(full, Brick.of(client, other));
        assertEquals(other, next.table(Set.of()).replicaOf(client.address()).orElseThrow());
        assertTrue(next.table(Set.of()).rules().size() <= 4);
    }

    @Test
    public void removingAReplicaRemovesItsBackups() {
        ServiceSpec spec = BrickEdits.insert(plan(PolicySpec.Type.WEIGHTED), Brick.of(LAB, "r4")).spec();
        assertEquals(List.of(Brick.of(LAB, "r4")), spec.backups());
        assertEquals(List.of(), ServiceEdits.removeReplica(spec, "r4").backups());
    }

    @Test
    public void refusesABrickThatDoesNotSuit() {
        PlannedService service = plan(PolicySpec.Type.MANUAL);
        assertRefused("replica: web has no replica", () -> BrickEdits.drop(service, Brick.of(LAB, "r9")));
        assertRefused("prefix: ::/0 is not", () -> BrickEdits.insert(service, Brick.of(Prefix.parse("::/0"), "r1")));
        PlannedService full = BrickEdits.drop(Planner.plan(Services.withMaxRules(service.spec(), 1)),
                Brick.of(LAB.child(0), "r1"));
        assertRefused("maxRules", () -> BrickEdits.drop(full, Brick.of(LAB.child(1), "r2")));
        assertRefused("maxRules", () -> BrickEdits.insert(full, Brick.of(LAB, "r2")));
    }

    private static PlannedService plan(PolicySpec.Type type) {
        return Planner.plan(Services.of(Services.LAB, 1, 1, 1, 1).toBuilder()
                .policy(PolicySpec.builder().type(type).virtualNodes(4).build()).build());
    }
}
