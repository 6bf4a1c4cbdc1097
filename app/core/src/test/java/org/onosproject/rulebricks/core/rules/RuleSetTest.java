package org.onosproject.rulebricks.core.rules;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import static org.onosproject.rulebricks.core.service.AccessEntry.Action.ALLOW;
import static org.onosproject.rulebricks.core.service.AccessEntry.Action.DENY;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.service.AccessEntry;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.wall.Brick;

/** The composed rules against the model in {@link Scene}. */
public class RuleSetTest {
    private static final Prefix ALL = Prefix.parse("0.0.0.0/0");
    private static final Prefix LOW = Prefix.parse("198.18.0.0/16");
    private static final Table TABLE = Table.of(List.of(Brick.of(ALL, "r1"), Brick.of(LOW, "r2")));

    @Test
    public void theRulesDoWhatTheirInputsSay() {
        forEachBuild(true, (scene, rules) -> {
            ModelSwitch model = new ModelSwitch(rules.rules());
            for (Scene.Packet packet : scene.packets) {
                String meant = scene.meaning(packet);
                Set<String> treatments = model.treatments(packet);
                // Where no brick covers an allowed client, a rule may have to drop it in place of a miss.
                if (!meant.equals(Scene.UNSERVED) || !treatments.equals(Set.of(Scene.DENIED))) {
                    assertEquals(packet + " in " + rules, Set.of(meant), treatments);
                    assertEquals(meant,
                            rules.ruleFor(packet.client, packet.port).map(Scene::treatment).orElse(Scene.UNSERVED));
                }
            }
        });
    }

    @Test
    public void everyRuleDecidesForSomePacketAndLiesInTheBand() {
        forEachBuild(true, (scene, rules) -> {
            Set<Rule> used = new HashSet<>();
            scene.packets.forEach(packet -> rules.ruleFor(packet.client, packet.port).ifPresent(used::add));
            assertEquals(Set.copyOf(rules.rules()), used);
            assertTrue(used.stream().allMatch(r -> r.priority() % 2 == 0 && r.priority() >= 1000
                    && r.priority() <= 29_998));
        });
    }

    @Test
    public void aRuleCountsForOneMeasuredPrefixAndKnowsWhetherItIsHeld() {
        forEachBuild(true, (scene, rules) -> {
            Map<Rule, Optional<Prefix>> counted = new HashMap<>();
            for (Scene.Packet packet : scene.packets) {
                rules.ruleFor(packet.client, packet.port).filter(rule -> rule.replica().isPresent()).ifPresent(rule -> {
                    Optional<Prefix> measured = Scene.longest(scene.measured, prefix -> prefix, packet);
                    assertEquals(measured, counted.computeIfAbsent(rule, r -> measured));
                    assertEquals(Scene.longest(scene.holds, Hold::prefix, packet).isPresent(), rule.held());
                });
            }
        });
    }

    @Test
    public void buildingAgainFromTheStoredRulesChangesNothing() {
        forEachBuild(true, (scene, rules) ->
                assertEquals(rules, scene.build(RuleSetJson.read(RuleSetJson.write(rules)))));
    }

    @Test
    public void withoutSourcePortsPrioritiesDoNotDependOnHistory() {
        forEachBuild(false, (scene, rules) -> assertEquals(scene.build(RuleSet.EMPTY), rules));
    }

    @Test
    public void anAllowEntryThatShieldsNoOneCostsNoRule() {
        assertEquals(build(), build(AccessEntry.of(ALLOW, Prefix.parse("10.0.0.0/8"))));
        assertEquals(2, build(AccessEntry.of(ALLOW, ALL, 1000, 2000)).rules().size());
    }

    @Test
    public void aDenyEntryCostsOneRuleForEachBlockOfPorts() {
        assertEquals(FlowModCounts.of(1, 0, 0, 0), build().countsTo(build(AccessEntry.of(DENY, ALL, 0, 1023))));
        assertEquals(FlowModCounts.of(6, 0, 0, 0), build().countsTo(build(AccessEntry.of(DENY, ALL, 1024, 65_535))));
        assertEquals(FlowModCounts.of(0, 1, 0, 0), build().countsTo(build(AccessEntry.of(DENY, LOW))));
    }

    @Test
    public void holdingAPrefixWhereItIsCostsNothing() {
        Table moved = Table.of(List.of(Brick.of(ALL, "r1")));
        RuleSet held = RuleSet.build(List.of(), moved, List.of(Hold.of(LOW, "r2", false)), List.of(), build());
        assertEquals(FlowModCounts.NONE, build().countsTo(held));
        assertEquals(List.of(), RuleUpdate.between(build().rules(), held.rules()));
    }

    @Test
    public void runningOutOfPrioritiesIsAClearError() {
        List<AccessEntry> access = new ArrayList<>();
        List<Brick> bricks = new ArrayList<>();
        // Each /24 holds a chain of 9 rules, and a port that is denied to two neighbours joins their chains.
        for (int i = 1; i <= 1452; i++) {
            Prefix client = Prefix.of(IpAddress.valueOf(i << 8));
            for (int length = 24; length <= 32; length++) {
                bricks.add(Brick.of(client.ancestor(length), "r" + length));
            }
            access.add(AccessEntry.of(ALLOW, client.ancestor(24)));
            access.add(AccessEntry.of(DENY, client.commonAncestor(Prefix.of(IpAddress.valueOf((i + 1) << 8))), i, i));
        }
        assertEquals("priorities: 14520 rules must lie one above the other, but only 14500 priorities are available, "
                + "from 1000 to 29998", assertThrows(InvalidInputException.class,
                        () -> RuleSet.build(access, Table.of(bricks), List.of(), List.of(), build())).getMessage());
    }

    @Test
    public void theStoredFormStaysReadable() throws IOException {
        String stored = "[{'prefix':'0.0.0.0/0','sourcePort':0,'sourcePortMask':64512,'deny':true,'priority':16000},"
                + "{'prefix':'198.18.0.0/16','replica':'r2','priority':8250,'held':true,'leased':true}]";
        RuleSet rules = read(stored);
        assertEquals(List.of("16000 0.0.0.0/0 port 0-1023 (deny)", "8250 198.18.0.0/16 r2 held leased"),
                rules.rules().stream().map(Rule::toString).collect(Collectors.toList()));
        assertEquals(stored.replace('\'', '"'), RuleSetJson.write(rules).toString());
        assertThrows(IllegalArgumentException.class, () -> read("{}"));
        assertThrows(IllegalArgumentException.class, () -> read("[{'prefix':'0.0.0.0/0','priority':1000}]"));
    }

    private static RuleSet read(String json) throws IOException {
        return RuleSetJson.read(new ObjectMapper().readTree(json.replace('\'', '"')));
    }

    private static RuleSet build(AccessEntry... access) {
        return RuleSet.build(List.of(access), TABLE, List.of(), List.of(), RuleSet.EMPTY);
    }

    private static void forEachBuild(boolean ports, BiConsumer<Scene, RuleSet> check) {
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            Scene scene = new Scene(random, ports);
            RuleSet rules = RuleSet.EMPTY;
            for (int round = 0; round < 8; round++) {
                rules = scene.build(rules);
                try {
                    check.accept(scene, rules);
                } catch (AssertionError e) {
                    throw new AssertionError("seed " + seed + ", round " + round, e);
                }
                scene.change(1 + random.nextInt(10));
            }
        }
    }
}
