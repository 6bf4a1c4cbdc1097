package org.onosproject.rulebricks.openflow;

import static org.junit.Assert.assertEquals;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.Test;
import org.onosproject.net.flow.FlowId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.rulebricks.manager.tap.Bundle;
import org.onosproject.rulebricks.manager.tap.Outcome;
import org.projectfloodlight.openflow.protocol.OFBundleAddMsg;
import org.projectfloodlight.openflow.protocol.OFBundleCtrlMsg;
import org.projectfloodlight.openflow.protocol.OFBundleCtrlType;
import org.projectfloodlight.openflow.protocol.OFControllerRole;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModCommand;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFType;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/** A table's update commits whole, and only over the rules that it was worked out from. */
public class TableClaimTest extends TappedChannel {
    private static final FlowId GONE = FlowId.valueOf(7L << 48 | 2);

    private final List<List<FlowRule>> readings = new ArrayList<>();

    @Test
    public void aClaimReplacesTheMarkerBeforeItReadsAndEachUpdateChecksIt() {
        tap.claimTables(readings::add);
        List<OFMessage> claim = sent();
        assertEquals(List.of(OFType.FLOW_MOD, OFType.BARRIER_REQUEST, OFType.FLOW_MOD, OFType.BARRIER_REQUEST,
                OFType.STATS_REQUEST), Lists.transform(claim, OFMessage::getType));
        OFFlowMod marker = (OFFlowMod) claim.get(2);
        answer(claim, brick(), entry(0, 5));
        assertEquals(List.of(BRICK), Lists.transform(Iterables.getOnlyElement(readings), FlowRule::priority));

        List<OFFlowMod> update = mods(update(List.of(RULE), List.of(), add(RULE.value())));
        assertEquals(List.of("DELETE_STRICT []", "ADD [CHECK_OVERLAP]", "DELETE_STRICT []", "ADD []", "ADD []"),
                Lists.transform(update, mod -> mod.getCommand() + " " + mod.getFlags()));
        assertEquals(marker.getMatch(), update.get(0).getMatch());
        assertEquals(marker.getMatch(), update.get(3).getMatch());

        fromSwitch(poll(entry(3, marker.getCookie().getValue())));
        assertEquals(List.of(poll()), toOnos());
    }

    @Test
    public void aRemovalThatOnosLeavesOutIsStillInTheBundle() {
        claim();
        List<OFFlowMod> update = mods(update(List.of(RULE), List.of(GONE), add(RULE.value())));
        OFFlowMod removal = update.get(4);
        assertEquals(List.of(OFFlowModCommand.DELETE, U64.of(GONE.value()), U64.NO_MASK),
                List.of(removal.getCommand(), removal.getCookie(), removal.getCookieMask()));
        assertEquals(6, update.size());
    }

    @Test
    public void anUpdateThatLacksAPutIsNotSent() {
        claim();
        assertEquals(List.of(), mods(update(List.of(RULE, GONE), List.of(), add(RULE.value()))));
        assertSuperseded();
    }

    @Test
    public void anUpdateFromBeforeAClaimIsNotSent() {
        claim();
        Runnable unused = tap.begin(Bundle.ofTable(List.of(RULE), List.of()), outcomes::add);
        claim();
        channel.writeOutbound(List.of(add(RULE.value()), OF.buildBarrierRequest().setXid(BATCH).build()));
        assertEquals(List.of(OFType.BARRIER_REQUEST), Lists.transform(sent(), OFMessage::getType));
        assertSuperseded();
    }

    @Test
    public void anOpenBundleIsDiscardedThoughTheRoleHasComeBack() {
        claim();
        long xid = update(List.of(RULE), List.of(), add(RULE.value())).get(0).getXid();
        fromSwitch(role(OFControllerRole.ROLE_EQUAL), role(OFControllerRole.ROLE_MASTER),
                OF.buildBarrierReply().setXid(xid).build());
        assertEquals(List.of(OFBundleCtrlType.DISCARD_REQUEST),
                Lists.transform(sent(), message -> ((OFBundleCtrlMsg) message).getBundleCtrlType()));
        assertSuperseded();
        assertEquals(List.of("attached", "doubt"), heard);
    }

    @Test
    public void onlyAReadingAsTheMasterCounts() {
        tap.claimTables(readings::add);
        List<OFMessage> early = sent();
        fromSwitch(role(OFControllerRole.ROLE_EQUAL));
        answer(early, brick());
        tap.claimTables(readings::add);
        assertEquals(List.of(), sent());

        fromSwitch(role(OFControllerRole.ROLE_MASTER));
        answer(sent());
        assertEquals(List.of(List.of()), readings);
    }

    @Test
    public void aPollsRepairOfABrickIsReportedAndNotSentUntilTheTablesAreReleased() {
        claim();
        OFMessage repair = add(RULE.value()).createBuilder().setXid(0).setPriority(BRICK).build();
        OFMessage otherApps = add(8L << 48).createBuilder().setXid(0).setPriority(BRICK).build();
        OFMessage shared = add(GONE.value()).createBuilder().setXid(0).build();
        channel.writeOutbound(List.of(repair, otherApps, shared));
        assertEquals(List.of(otherApps, shared), sent());
        assertEquals(List.of("attached", "doubt"), heard);

        tap.releaseTables();
        assertEquals(OFFlowModCommand.DELETE, ((OFFlowMod) Iterables.getOnlyElement(sent())).getCommand());
        channel.writeOutbound(List.of(repair));
        assertEquals(List.of(repair), sent());
    }

    @Test
    public void aBatchThatNoBundleAnnouncedChangesNoBrick() {
        claim();
        channel.writeOutbound(List.of(add(RULE.value()).createBuilder().setPriority(BRICK).build()));
        assertEquals(List.of(), sent());
        assertEquals(List.of("attached", "doubt"), heard);
    }

    @Test
    public void aRemovalThatAnOldPollRepeatsRaisesNoDoubt() {
        claim();
        OFFlowMod removal = OF.buildFlowDeleteStrict().setXid(BATCH).setTableId(TableId.of(0)).setPriority(BRICK)
                .setCookie(U64.of(GONE.value())).build();
        fromSwitch(control(update(List.of(), List.of(GONE), removal).get(0).getXid(), OFBundleCtrlType.COMMIT_REPLY));
        channel.writeOutbound(List.of(removal));
        fromSwitch(poll());
        channel.writeOutbound(List.of(removal));
        assertEquals(List.of("attached"), heard);
        fromSwitch(poll());
        channel.writeOutbound(List.of(removal));
        assertEquals(List.of("attached", "doubt"), heard);
    }

    @Test
    public void aRemovalDoesNotPassForThePutOfItsRule() {
        claim();
        assertEquals(List.of(), mods(update(List.of(RULE), List.of(),
                OF.buildFlowDeleteStrict().setXid(BATCH).setCookie(U64.of(RULE.value())).build())));
        assertSuperseded();
    }

    @Test
    public void aRuleThatNoServiceCouldHaveIsLeftToOnos() {
        tap.claimTables(readings::add);
        answer(sent(), brick().createBuilder().setInstructions(List.of(OF.instructions().clearActions())).build());
        assertEquals(List.of(List.of()), readings);
        OFMessage removal = OF.buildFlowDeleteStrict().setXid(0).setTableId(TableId.of(0)).setPriority(BRICK)
                .setCookie(U64.of(RULE.value())).build();
        channel.writeOutbound(List.of(removal));
        assertEquals(List.of(removal), sent());
    }

    private void claim() {
        tap.claimTables(readings::add);
        answer(sent());
    }

    private void answer(List<OFMessage> claim, OFFlowStatsEntry... rules) {
        fromSwitch(poll(rules).createBuilder().setXid(Iterables.getLast(claim).getXid()).build());
    }

    private List<OFMessage> update(List<FlowId> puts, List<FlowId> removals, OFFlowMod fromOnos) {
        Runnable unused = tap.begin(Bundle.ofTable(puts, removals), outcomes::add);
        channel.runPendingTasks();
        channel.writeOutbound(List.of(fromOnos, OF.buildBarrierRequest().setXid(BATCH).build()));
        return sent();
    }

    private List<OFMessage> sent() {
        channel.runPendingTasks();
        return toSwitch();
    }

    private void assertSuperseded() {
        assertEquals(List.of(Outcome.Type.SUPERSEDED), Lists.transform(outcomes, Outcome::type));
    }

    private static List<OFFlowMod> mods(List<OFMessage> messages) {
        return messages.stream().map(each -> each instanceof OFBundleAddMsg ? ((OFBundleAddMsg) each).getData() : each)
                .filter(OFFlowMod.class::isInstance).map(OFFlowMod.class::cast).collect(Collectors.toList());
    }

    private static OFFlowStatsEntry brick() {
        return entry(0, RULE.value()).createBuilder().setPriority(BRICK).build();
    }

    private static OFMessage role(OFControllerRole role) {
        return OF.buildRoleReply().setRole(role).build();
    }
}
