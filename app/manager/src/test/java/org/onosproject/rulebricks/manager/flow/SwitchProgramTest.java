package org.onosproject.rulebricks.manager.flow;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.RETURNS_DEEP_STUBS;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import org.junit.Before;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.rulebricks.api.SwitchStatus;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.service.Protocol;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.rules.Pipeline;
import org.onosproject.rulebricks.manager.rules.Selectors;
import org.onosproject.rulebricks.manager.rules.Wanted;

/** The reconciler against a flow store in which batches land, and time passes, when the test says so. */
public class SwitchProgramTest {
    private static final DeviceId SWITCH = DeviceId.deviceId("of:1");
    private static final ApplicationId APP = new DefaultApplicationId(7, "bricks");
    private static final Endpoint WEB = Endpoint.of(IpAddress.valueOf("203.0.113.10"), Protocol.TCP, 80);

    private final Set<FlowRule> store = new HashSet<>();
    private final List<Runnable> timers = new ArrayList<>();
    /** Running one lets its batch take effect, and answers it. */
    private final List<Runnable> landings = new ArrayList<>();
    private final List<Batch> sent = new ArrayList<>();
    private final TableSender sender = mock(TableSender.class);
    /** Only bundles change it. */
    private final Set<FlowRule> onSwitch = new HashSet<>();
    private boolean claimHolds;
    private SwitchProgram program;

    @Before
    public void connect() {
        Onos onos = mock(Onos.class, RETURNS_DEEP_STUBS);
        when(onos.appId()).thenReturn(APP);
        when(onos.flows().getFlowEntries(SWITCH))
                .thenAnswer(call -> store.stream().map(DefaultFlowEntry::new).collect(toList()));
        Loop loop = mock(Loop.class);
        doAnswer(call -> {
            call.<Runnable>getArgument(0).run();
            return null;
        }).when(loop).execute(any());
        when(loop.after(any(), any())).thenAnswer(call -> {
            timers.add(call.getArgument(1));
            return (Loop.Timer) () -> timers.remove(call.<Runnable>getArgument(1));
        });
        when(sender.guarantee(any())).thenReturn("");
        doAnswer(call -> {
            sent.add(call.getArgument(0));
            return landings.add(() -> land(call.getArgument(0), call.getArgument(1)));
        }).when(sender).send(any(), any());
        program = new SwitchProgram(onos, loop, SWITCH, sender, part -> { });
    }

    @Test
    public void anotherMastersBricksGoFromTheLowestUp() {
        FlowRule rest = brick("0.0.0.0/0", 2000, 1);
        FlowRule wide = brick("10.0.0.0/8", 2002, 2);
        FlowRule exception = brick("10.1.0.0/16", 2004, 1);
        store.addAll(List.of(rest, wide, exception));
        want(rest);
        landAll();
        // Were the exception to go first, its clients would visit a replica that neither table gives them.
        assertEquals(List.of(List.of(wide), List.of(exception)), sent.stream().map(Batch::removals).collect(toList()));
    }

    @Test
    public void aBatchThatLandsAfterItsSuccessorsIsUndone() {
        want(brick("0.0.0.0/0", 2000, 1));
        Runnable late = landings.remove(0);
        timers.remove(0).run();
        FlowRule newer = brick("0.0.0.0/0", 2000, 2);
        want(newer);
        landAll();
        assertEquals(SwitchStatus.State.UPDATING, program.report("web").state());

        late.run();
        landAll();
        assertEquals(List.of(newer.treatment()), store.stream().map(FlowRule::treatment).collect(toList()));
        assertEquals(SwitchStatus.State.IN_SYNC, program.report("web").state());
    }

    @Test
    public void aBatchThatNeverLandsIsRepeatedAndThenGivenUp() {
        FlowRule rule = brick("0.0.0.0/0", 2000, 1);
        want(rule);
        landings.clear();
        timers.remove(0).run();
        landAll();
        assertEquals(Set.of(rule), store);
        timers.remove(0).run();
        assertEquals(SwitchStatus.State.IN_SYNC, program.report("web").state());
    }

    @Test
    public void whateverTheStoreHasTheSwitchGoesStraightToTheWantedTable() {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            List.of(store, onSwitch, timers).forEach(Collection::clear);
            connect();
            store.addAll(anyTable(random));
            onSwitch.addAll(anyTable(random));
            FlowRule[] table = anyTable(random).toArray(FlowRule[]::new);
            Set<Set<String>> allowed = ImmutableSet.of(text(onSwitch), text(List.of(table)));
            useBundles();
            want(table);
            while (!landings.isEmpty()) {
                assertTrue("seed " + seed, !program.isInSync(PartName.service("web"))
                        || text(onSwitch).equals(text(List.of(table))));
                landings.remove(0).run();
                assertTrue("seed " + seed, allowed.contains(text(onSwitch)));
            }
            assertHeld("seed " + seed, table);
        }
    }

    @Test
    public void anUpdateThatAnotherMasterOvertookIsWorkedOutAgain() {
        useBundles();
        want(brick("0.0.0.0/0", 2000, 1));
        landAll();
        onSwitch.add(brick("10.0.0.0/8", 2002, 3));
        claimHolds = false;
        FlowRule newer = brick("0.0.0.0/0", 2000, 2);
        want(newer);
        landAll();
        claimAgain();
        assertHeld("", newer);
    }

    @Test
    public void aStoreThatIsCopiedLateBringsNoRuleBack() {
        useBundles();
        FlowRule rule = brick("0.0.0.0/0", 2000, 1);
        want(rule);
        landAll();
        store.clear();
        store.add(brick("10.0.0.0/8", 2002, 3));
        program.doubt();
        claimAgain();
        assertHeld("", rule);
    }

    @Test
    public void nothingIsBuiltOnABundleThatWasNeverAnswered() {
        useBundles();
        FlowRule rest = brick("0.0.0.0/0", 2000, 1);
        want(rest);
        landAll();
        FlowRule lost = brick("10.0.0.0/8", 2002, 2);
        want(rest, lost);
        landings.clear();
        FlowRule[] table = {rest, lost, brick("10.1.0.0/16", 2004, 3)};
        want(table);
        timers.remove(0).run();
        claimAgain();
        assertEquals(text(List.of(table)), text(onSwitch));
    }

    private void claimAgain() {
        Iterables.getLast(timers).run();
        landAll();
    }

    private void assertHeld(String message, FlowRule... table) {
        assertEquals(message, text(List.of(table)), text(onSwitch));
        assertEquals(message, text(List.of(table)), text(store));
        assertEquals(message, SwitchStatus.State.IN_SYNC, program.report("web").state());
    }

    private void useBundles() {
        when(sender.isAtomic(PartName.service("web"))).thenReturn(true);
        doAnswer(call -> landings.add(() -> {
            claimHolds = true;
            call.<Consumer<List<FlowRule>>>getArgument(0).accept(List.copyOf(onSwitch));
        })).when(sender).claim(any());
        doAnswer(call -> landings.add(() -> {
            if (claimHolds) {
                apply(call.getArgument(0), onSwitch);
            }
            land(call.getArgument(0), claimHolds ? call.getArgument(1) : none -> call.<Runnable>getArgument(2).run());
        })).when(sender).sendAtomically(any(), any(), any());
    }

    private static List<FlowRule> anyTable(Random random) {
        List<FlowRule> table = Lists.newArrayList(brick("0.0.0.0/0", 2000, 1 + random.nextInt(2)));
        for (int i = 1; i <= 3; i++) {
            if (random.nextBoolean()) {
                table.add(brick("10.0.0.0/" + 8 * i, 2000 + 2 * i, 1 + random.nextInt(2)));
            }
        }
        return table;
    }

    private static Set<String> text(Collection<FlowRule> rules) {
        return rules.stream().map(rule -> rule.priority() + " " + rule.treatment().immediate()).collect(toSet());
    }

    private void want(FlowRule... rules) {
        Wanted wanted = mock(Wanted.class);
        when(wanted.rules()).thenReturn(Set.of(rules));
        when(wanted.isComplete()).thenReturn(true);
        program.want(PartName.service("web"), wanted);
        program.advance();
    }

    private void landAll() {
        while (!landings.isEmpty()) {
            landings.remove(0).run();
        }
    }

    private void land(Batch batch, Consumer<Set<FlowRule>> answer) {
        apply(batch, store);
        answer.accept(Set.of());
    }

    private static void apply(Batch batch, Set<FlowRule> rules) {
        batch.removals().forEach(rules::remove);
        batch.puts().forEach(rules::remove);
        rules.addAll(batch.puts());
    }

    private static FlowRule brick(String clients, int priority, int port) {
        return Pipeline.rule(APP, SWITCH, Pipeline.CLASSIFY, priority,
                Selectors.brick(WEB, Rule.builder(Prefix.parse(clients), priority).build()),
                DefaultTrafficTreatment.builder().setOutput(PortNumber.portNumber(port)).build())
                .makePermanent().build();
    }
}
