package org.onosproject.rulebricks.core.rules;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.Test;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.wall.Brick;

/** Every intermediate table of an update, on a {@link ModelSwitch}. */
public class RuleUpdateTest {
    private static final int SEEDS = 120;

    @Test
    public void afterEachFlowModEveryPacketIsTreatedTheOldWayOrTheNew() {
        run(false, stages -> stages);
    }

    @Test
    public void thatHoldsFromHalfAnUpdateTooAndADeniedClientStaysDenied() {
        run(true, stages -> stages);
    }

    @Test
    public void theCheckNoticesStagesInTheWrongOrder() {
        assertThrows(AssertionError.class, () -> run(false, Lists::reverse));
    }

    @Test
    public void noOrderWithinAStageExposesAThirdTreatment() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            Scene scene = new Scene(random, true);
            RuleSet old = scene.build(RuleSet.EMPTY);
            scene.change(1 + random.nextInt(20));
            // Fresh priorities make rules cross each other, which kept ones seldom do.
            RuleSet next = scene.build(random.nextBoolean() ? old : RuleSet.EMPTY);
            for (Scene.Packet packet : scene.packets) {
                checkEverySubset(packet, old.rules(), next.rules(), "seed " + seed);
            }
        }
    }

    @Test
    public void replacementsNeedNoOrder() {
        assertEquals(1, stages(rules("0.0.0.0/0 r1", "0.0.0.0/1 r2", "0.0.0.0/2 r1"),
                rules("0.0.0.0/0 r3", "0.0.0.0/1 r2", "0.0.0.0/2 r4")).size());
    }

    @Test
    public void nestedAddsWaitOnlyIfTheOuterWouldTakeTheInnersClientsElsewhere() {
        assertEquals(2, stages(rules("0.0.0.0/0 r1"), rules("0.0.0.0/0 r1", "0.0.0.0/1 r2", "0.0.0.0/2 r3")).size());
        assertEquals(1, stages(rules("0.0.0.0/0 r1"), rules("0.0.0.0/0 r1", "0.0.0.0/1 r2", "0.0.0.0/2 r2")).size());
    }

    @Test
    public void aRuleGoesOnlyOnceItsClientsHaveAnother() {
        List<Stage> stages = stages(rules("0.0.0.0/0 r1", "0.0.0.0/2 r2"), rules("0.0.0.0/0 r1", "0.0.0.0/1 r2"));
        assertEquals(List.of(List.of(1, 0), List.of(0, 1)),
                Lists.transform(stages, stage -> List.of(stage.puts().size(), stage.removals().size())));
    }

    @Test
    public void aNewPriorityIsOneChangeAndTwoFlowMods() {
        Rule rule = Rule.builder(Prefix.parse("0.0.0.0/0"), 1000).replica("r1").build();
        Rule raised = rule.toBuilder().priority(2000).build();
        FlowModCounts counts = FlowModCounts.between(List.of(rule), List.of(raised));
        assertEquals(FlowModCounts.of(0, 0, 0, 1), counts);
        assertEquals(2, counts.total());
        assertEquals(FlowModCounts.of(0, 0, 1, 0), FlowModCounts.between(List.of(rule, raised), List.of(raised)));
    }

    private static void run(boolean interrupt, UnaryOperator<List<Stage>> tamper) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            Scene scene = new Scene(random, true);
            RuleSet wanted = scene.build(RuleSet.EMPTY);
            List<Rule> installed = wanted.rules();
            Set<Scene.Packet> denied = scene.packets.stream().filter(scene::denies).collect(Collectors.toSet());
            for (int round = 0; round < 5; round++) {
                scene.change(1 + random.nextInt(15));
                denied.removeIf(packet -> !scene.denies(packet));
                wanted = scene.build(random.nextInt(4) > 0 ? wanted : RuleSet.EMPTY);
                List<Stage> stages = tamper.apply(RuleUpdate.between(installed, wanted.rules()));
                checkCounts(installed, wanted.rules(), stages);
                boolean stop = interrupt && !stages.isEmpty() && random.nextInt(4) > 0;
                Watch watch = new Watch(scene, installed, wanted, denied, "seed " + seed + ", round " + round);
                installed = watch.apply(stop ? firstPart(stages, random) : stages, random);
                if (!stop) {
                    assertEquals(unheld(wanted.rules()), unheld(installed));
                    scene.packets.stream().filter(scene::denies).forEach(denied::add);
                }
            }
        }
    }

    private static List<Stage> firstPart(List<Stage> stages, Random random) {
        List<Stage> part = new ArrayList<>(stages.subList(0, random.nextInt(stages.size())));
        Stage broken = stages.get(part.size());
        part.add(Stage.of(broken.puts().stream().filter(rule -> random.nextBoolean()).collect(Collectors.toList()),
                broken.removals().stream().filter(rule -> random.nextBoolean()).collect(Collectors.toList())));
        return part;
    }

    private static void checkCounts(List<Rule> installed, List<Rule> wanted, List<Stage> stages) {
        long sent = 0;
        for (Stage stage : stages) {
            assertFalse(stage.puts().isEmpty() && stage.removals().isEmpty());
            sent += stage.removals().size() + stage.puts().stream().filter(put -> installed.stream().noneMatch(
                    old -> ModelSwitch.isAt(old, put, put.priority()) && old.replica().equals(put.replica()))).count();
        }
        assertEquals(sent, FlowModCounts.between(installed, wanted).total());
    }

    /** Only the rules that match a packet matter to it, and they are few enough to try each subset of a stage. */
    private static void checkEverySubset(Scene.Packet packet, List<Rule> old, List<Rule> next, String where) {
        List<Rule> table = old.stream().filter(r -> r.matches(packet.host, packet.port)).collect(Collectors.toList());
        Set<String> allowed =
                Sets.union(new ModelSwitch(table).treatments(packet), new ModelSwitch(next).treatments(packet));
        for (Stage stage : RuleUpdate.between(old, next)) {
            Set<Rule> changes = new HashSet<>(stage.puts());
            changes.addAll(stage.removals());
            changes.removeIf(rule -> !rule.matches(packet.host, packet.port));
            for (Set<Rule> done : Sets.powerSet(changes)) {
                Set<String> seen = new ModelSwitch(after(table, done, stage)).treatments(packet);
                assertTrue(where + ": " + packet + " got " + seen, allowed.containsAll(seen));
            }
            table = after(table, changes, stage);
        }
    }

    private static List<Rule> after(List<Rule> table, Set<Rule> done, Stage stage) {
        ModelSwitch model = new ModelSwitch(table);
        done.forEach(rule -> model.flowMods(rule, stage.puts().contains(rule)).forEach(Runnable::run));
        return model.rules();
    }

    private static Set<Rule> unheld(List<Rule> rules) {
        return rules.stream().map(rule -> rule.toBuilder().held(false).build()).collect(Collectors.toSet());
    }

    private static List<Stage> stages(RuleSet old, RuleSet next) {
        return RuleUpdate.between(old.rules(), next.rules());
    }

    private static RuleSet rules(String... rules) {
        List<Brick> bricks = Lists.transform(List.of(rules), rule -> Brick.of(
                Prefix.parse(rule.substring(0, rule.indexOf(' '))), rule.substring(rule.indexOf(' ') + 1)));
        return RuleSet.build(List.of(), Table.of(bricks), List.of(), List.of(), RuleSet.EMPTY);
    }

    /** Sends one update, leases as flow-mods of their own, and looks at every packet after each flow-mod. */
    private static final class Watch {
        private final Scene scene;
        private final ModelSwitch model;
        private final List<Set<String>> allowed = new ArrayList<>();
        private final String where;

        Watch(Scene scene, List<Rule> installed, RuleSet wanted, Set<Scene.Packet> denied, String where) {
            this.scene = scene;
            this.model = new ModelSwitch(installed);
            this.where = where;
            ModelSwitch goal = new ModelSwitch(wanted.rules());
            for (Scene.Packet packet : scene.packets) {
                Set<String> ways = new HashSet<>(Sets.union(model.treatments(packet), goal.treatments(packet)));
                // A lease can lapse at any time, so its rule alone is part of the same treatment.
                List.copyOf(ways).forEach(way -> ways.add(way.replace(" leased", "")));
                allowed.add(denied.contains(packet) ? Set.of(Scene.DENIED) : ways);
            }
        }

        List<Rule> apply(List<Stage> stages, Random random) {
            for (Stage stage : stages) {
                List<Runnable> flowMods = new ArrayList<>();
                stage.puts().forEach(rule -> flowMods.addAll(model.flowMods(rule, true)));
                stage.removals().forEach(rule -> flowMods.addAll(model.flowMods(rule, false)));
                Collections.shuffle(flowMods, random);
                for (Runnable flowMod : flowMods) {
                    flowMod.run();
                    look();
                }
            }
            return model.rules();
        }

        private void look() {
            for (int i = 0; i < allowed.size(); i++) {
                Set<String> seen = model.treatments(scene.packets.get(i));
                if (!allowed.get(i).containsAll(seen)) {
                    throw new AssertionError(
                            where + ": " + scene.packets.get(i) + " got " + seen + ", not " + allowed.get(i));
                }
            }
        }
    }
}
