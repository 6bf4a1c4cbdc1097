package org.onosproject.rulebricks.openflow;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.Test;
import org.onosproject.net.flow.FlowId;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.rulebricks.manager.tap.Bundle;
import org.onosproject.rulebricks.manager.tap.Outcome;
import org.projectfloodlight.openflow.protocol.OFBadRequestCode;
import org.projectfloodlight.openflow.protocol.OFBundleAddMsg;
import org.projectfloodlight.openflow.protocol.OFBundleCtrlMsg;
import org.projectfloodlight.openflow.protocol.OFBundleCtrlType;
import org.projectfloodlight.openflow.protocol.OFControllerRole;
import org.projectfloodlight.openflow.protocol.OFControllerRoleReason;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModFailedCode;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFType;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.OFErrorCauseData;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.U64;

/** What the tap lets through between ONOS and a switch. The system tests have the real switch. */
public class ChannelTapTest extends TappedChannel {
    @Test
    public void aBundleIsCommittedOnlyOnceTheSwitchHasTakenAllOfIt() {
        long xid = sendBundle();
        fromSwitch(OF.buildBarrierReply().setXid(xid).build());
        assertEquals(OFBundleCtrlType.COMMIT_REQUEST, ((OFBundleCtrlMsg) toSwitch().get(0)).getBundleCtrlType());
        fromSwitch(control(xid, OFBundleCtrlType.COMMIT_REPLY), OF.buildBarrierReply().setXid(xid).build());
        assertEquals(List.of(Outcome.COMMITTED), outcomes);
        assertEquals(List.of(), toOnos());
    }

    @Test
    public void aRefusedRuleDiscardsTheBundleAndIsNamed() {
        long xid = sendBundle();
        fromSwitch(OF.errorMsgs().buildFlowModFailedErrorMsg().setXid(xid).setCode(OFFlowModFailedCode.TABLE_FULL)
                .setData(OFErrorCauseData.of(ByteBuffer.allocate(16).put(1, (byte) 14).putLong(8, RULE.value()).array(),
                        OFVersion.OF_14)).build(), OF.buildBarrierReply().setXid(xid).build());
        assertEquals(OFBundleCtrlType.DISCARD_REQUEST, ((OFBundleCtrlMsg) toSwitch().get(0)).getBundleCtrlType());
        assertEquals(List.of(Outcome.of(Outcome.Type.REFUSED, Set.of(RULE), "table full")), outcomes);
        assertEquals(List.of("attached", "refused: table full"), heard);
    }

    @Test
    public void aPollFromBeforeABundleCannotUndoItButALaterOneCan() {
        tap.holdPolls(false);
        long xid = sendBundle();
        fromSwitch(control(xid, OFBundleCtrlType.COMMIT_REPLY));
        OFMessage repair = OF.buildFlowDeleteStrict().setXid(0).setCookie(U64.of(RULE.value())).build();
        channel.writeOutbound(List.of(repair));
        assertEquals(List.of(), toSwitch());
        fromSwitch(poll());
        channel.writeOutbound(List.of(repair));
        assertEquals(List.of(repair), toSwitch());
    }

    @Test
    public void aNewMastersPollWaitsAndNeverShowsTheMarker() {
        OFMessage request = OF.buildFlowStatsRequest().setXid(1).build();
        channel.writeOutbound(List.of(request));
        assertEquals(List.of(), toSwitch());
        tap.holdPolls(false);
        channel.runPendingTasks();
        assertEquals(List.of(request), toSwitch());
        fromSwitch(poll(entry(0, RULE.value()), entry(3, 0xB41CL << 48 | 5)));
        assertEquals(List.of(poll(entry(0, RULE.value()))), toOnos());
    }

    @Test
    public void aLateAnswerToAnEarlierReadingSaysNothingOfTheTable() {
        tap.readRules();
        channel.runPendingTasks();
        long earlier = toSwitch().get(0).getXid();
        tap.readRules();
        channel.runPendingTasks();
        long later = toSwitch().get(0).getXid();
        fromSwitch(poll(entry(0, 1)).createBuilder().setXid(earlier).build(),
                poll(entry(0, 2)).createBuilder().setXid(later).build());
        channel.writeOutbound(List.of(add(1), add(2)));
        assertEquals(List.of(add(1)), toSwitch());
    }

    @Test
    public void aRuleThatTheSwitchStillHoldsIsNotSentAgain() {
        tap.readRules();
        channel.runPendingTasks();
        OFMessage role = OF.buildRoleReply().setRole(OFControllerRole.ROLE_MASTER).build();
        fromSwitch(role);
        assertEquals(List.of(), toOnos());
        fromSwitch(poll(entry(0, 1), entry(0, 2), entry(0, 3)).createBuilder().setXid(toSwitch().get(0).getXid())
                .build());
        OFMessage other = add(2).createBuilder().setInstructions(List.of(OF.instructions().clearActions())).build();
        channel.writeOutbound(List.of(add(1), other, add(2), add(4)));
        assertEquals(List.of(other, add(2), add(4)), toSwitch());
        assertEquals(List.of(role), toOnos());

        fromSwitch(OF.buildRoleReply().setRole(OFControllerRole.ROLE_EQUAL).build());
        channel.writeOutbound(List.of(add(3)));
        assertEquals(List.of(add(3)), toSwitch());
    }

    @Test
    public void whatWasFoundHoldsWhileTheSwitchIsReadAgain() {
        tap.readRules();
        channel.runPendingTasks();
        fromSwitch(poll(entry(0, 1), entry(0, 2)).createBuilder().setXid(toSwitch().get(0).getXid()).build());
        tap.readRules();
        channel.runPendingTasks();
        long again = toSwitch().get(0).getXid();
        channel.writeOutbound(List.of(add(1), add(2)));
        assertEquals(List.of(), toSwitch());

        fromSwitch(poll(entry(0, 1)).createBuilder().setXid(again).build());
        channel.writeOutbound(List.of(add(1), add(2)));
        assertEquals(List.of(add(2)), toSwitch());
    }

    @Test
    public void roleRepliesThatWaitForTheReadingKeepTheirOrder() {
        tap.readRules();
        channel.runPendingTasks();
        OFMessage master = OF.buildRoleReply().setRole(OFControllerRole.ROLE_MASTER).build();
        OFMessage standby = OF.buildRoleReply().setRole(OFControllerRole.ROLE_EQUAL).build();
        fromSwitch(master, standby, poll().createBuilder().setXid(toSwitch().get(0).getXid()).build());
        assertEquals(List.of(master, standby), toOnos());
    }

    @Test
    public void aBundleOverAnotherMastersMarkerIsSuperseded() {
        tap.begin(Bundle.of(Map.of(), List.of(), OptionalLong.of(4), 6), outcomes::add).run();
        channel.runPendingTasks();
        List<OFMessage> sent = toSwitch();
        assertEquals(List.of("DELETE_STRICT 00:00:00:00:00:04 []", "ADD null [CHECK_OVERLAP]", "DELETE_STRICT null []",
                "ADD 00:00:00:00:00:06 []"), sent.stream().filter(OFBundleAddMsg.class::isInstance)
                .map(add -> ((OFBundleAddMsg) add).getData()).filter(OFFlowMod.class::isInstance)
                .map(OFFlowMod.class::cast)
                .map(mod -> mod.getCommand() + " " + mod.getMatch().get(MatchField.ETH_DST) + " " + mod.getFlags())
                .collect(Collectors.toList()));
        long xid = sent.get(0).getXid();
        fromSwitch(OF.buildBarrierReply().setXid(xid).build(),
                OF.errorMsgs().buildFlowModFailedErrorMsg().setXid(xid).setCode(OFFlowModFailedCode.OVERLAP).build(),
                OF.buildBarrierReply().setXid(xid).build());
        assertEquals(List.of(Outcome.of(Outcome.Type.SUPERSEDED, Set.of(), "overlap")), outcomes);
    }

    @Test
    public void anUpdateThatIsAnnouncedTwiceIsBundledTwice() {
        List<Long> batches = List.of(9L, 10L);
        batches.forEach(batch -> tap.begin(Bundle.of(Map.of(RULE, 0)), outcomes::add));
        channel.runPendingTasks();
        for (long batch : batches) {
            channel.writeOutbound(List.of(add(RULE.value()).createBuilder().setXid(batch).build(),
                    OF.buildBarrierRequest().setXid(batch).build()));
            assertEquals(List.of(OFType.BUNDLE_CONTROL, OFType.BUNDLE_ADD_MESSAGE),
                    Lists.transform(toSwitch(), OFMessage::getType).subList(0, 2));
        }
    }

    @Test
    public void aBundleWhoseBatchNeverComesTakesNoRuleOfTheNext() {
        for (long other : List.of(2L, 3L)) {
            Runnable unused = tap.begin(Bundle.of(Map.of(RULE, 0, FlowId.valueOf(other), 0)), outcomes::add);
        }
        channel.runPendingTasks();
        channel.writeOutbound(List.of(add(RULE.value()), add(3), OF.buildBarrierRequest().setXid(BATCH).build()));
        assertEquals(List.of(OFType.BUNDLE_CONTROL, OFType.BUNDLE_ADD_MESSAGE, OFType.BUNDLE_ADD_MESSAGE,
                OFType.BUNDLE_CONTROL, OFType.BARRIER_REQUEST, OFType.BARRIER_REQUEST),
                Lists.transform(toSwitch(), OFMessage::getType));
    }

    @Test
    public void aRuleIsFoundThoughOnosSignsItsEthernetType() {
        tap.readRules();
        channel.runPendingTasks();
        fromSwitch(poll(entry(0, 1).createBuilder()
                .setMatch(OF.buildMatch().setExact(MatchField.ETH_TYPE, EthType.of(0x88b5)).build()).build())
                .createBuilder().setXid(toSwitch().get(0).getXid()).build());
        channel.writeOutbound(List.of(add(1).createBuilder()
                .setMatch(OF.buildMatch().setExact(MatchField.ETH_TYPE, EthType.of((short) 0x88b5)).build()).build()));
        assertEquals(List.of(), toSwitch());
    }

    @Test
    public void aMarkerFromAHostIsNoMarker() {
        fromSwitch(packetIn(OFPort.of(1), Marker.packet(5)), packetIn(OFPort.CONTROLLER, Marker.packet(6)));
        assertEquals(List.of("attached", "offered", "marked 6"), heard);
        assertEquals(1, toOnos().size());
    }

    @Test
    public void aDemotedMasterNeitherLosesItsConnectionNorTakesTheRoleBack() {
        fromSwitch(OF.buildRoleStatus().setRole(OFControllerRole.ROLE_SLAVE)
                .setReason(OFControllerRoleReason.MASTER_REQUEST).build());
        assertFalse(tap.isMaster());
        OFMessage refusal = OF.errorMsgs().buildBadRequestErrorMsg().setCode(OFBadRequestCode.IS_SLAVE).build();
        fromSwitch(refusal);
        OFMessage reply = OF.buildRoleReply().setRole(OFControllerRole.ROLE_MASTER).build();
        fromSwitch(reply);
        assertTrue(tap.isMaster());
        fromSwitch(refusal);
        assertEquals(List.of(reply, refusal), toOnos());
    }

    @Test
    public void itLeavesOnlyAfterItsLastReply() {
        long xid = sendBundle();
        CompletableFuture<Void> detached = tap.detach();
        channel.runPendingTasks();
        long barrier = Iterables.getLast(toSwitch()).getXid();
        fromSwitch(OF.buildBarrierReply().setXid(xid).build(), control(xid, OFBundleCtrlType.DISCARD_REPLY));
        assertFalse(detached.isDone());
        fromSwitch(OF.buildBarrierReply().setXid(barrier).build());
        assertTrue(detached.isDone());
        assertNull(channel.pipeline().context(tap));
        assertEquals(List.of(), toSwitch());
        assertEquals(List.of(), toOnos());
    }

    @Test
    public void thisOnosHasTheFieldThatIsRead() throws ReflectiveOperationException {
        Channels.check();
        assertThrows(NoSuchFieldException.class, () -> Channels.of((OpenFlowSwitch) java.lang.reflect.Proxy
                .newProxyInstance(getClass().getClassLoader(), new Class<?>[] {OpenFlowSwitch.class},
                        (self, method, arguments) -> null)));
    }

    /** Plays ONOS sending a pin that was announced, and returns the bundle's transaction id. */
    private long sendBundle() {
        Runnable unused = tap.begin(Bundle.of(Map.of(RULE, 60)), outcomes::add);
        channel.runPendingTasks();
        channel.writeOutbound(List.of(OF.buildFlowAdd().setXid(BATCH).setCookie(U64.of(RULE.value())).build(),
                OF.buildBarrierRequest().setXid(BATCH).build()));
        List<OFMessage> sent = toSwitch();
        assertEquals(List.of(OFType.BUNDLE_CONTROL, OFType.BUNDLE_ADD_MESSAGE, OFType.BUNDLE_CONTROL,
                OFType.BARRIER_REQUEST, OFType.BARRIER_REQUEST), Lists.transform(sent, OFMessage::getType));
        assertEquals(60, ((OFFlowMod) ((OFBundleAddMsg) sent.get(1)).getData()).getIdleTimeout());
        return sent.get(0).getXid();
    }
}
