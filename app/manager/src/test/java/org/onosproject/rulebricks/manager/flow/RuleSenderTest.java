package org.onosproject.rulebricks.manager.flow;

import static org.junit.Assert.assertEquals;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.timeout;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.List;
import org.junit.After;
import org.junit.Test;
import org.mockito.ArgumentCaptor;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;

/** ONOS would forward an old master's rules to the new one. */
public class RuleSenderTest {
    private final Loop loop = new Loop();

    @After
    public void stop() {
        loop.stop();
    }

    @Test
    public void rulesForAnotherMastersSwitchAreDropped() {
        FlowRuleService flows = mock(FlowRuleService.class);
        MastershipService mastership = mock(MastershipService.class);
        Onos onos = mock(Onos.class);
        when(onos.flows()).thenReturn(flows);
        when(onos.mastership()).thenReturn(mastership);
        when(mastership.isLocalMaster(DeviceId.deviceId("of:2"))).thenReturn(true);
        FlowRule own = ruleOn("of:2");

        RuleSender sender = RuleSender.asMaster(onos, loop, "rules");
        sender.send(Batch.of(List.of(ruleOn("of:1")), List.of()), refused -> { });
        sender.send(Batch.of(List.of(), List.of(ruleOn("of:1"))), refused -> { });
        sender.send(Batch.of(List.of(own), List.of()), refused -> { });

        ArgumentCaptor<FlowRuleOperations> sent = ArgumentCaptor.forClass(FlowRuleOperations.class);
        verify(flows, timeout(60_000)).apply(sent.capture());
        assertEquals(own, sent.getValue().stages().get(0).iterator().next().rule());
    }

    private static FlowRule ruleOn(String device) {
        FlowRule rule = mock(FlowRule.class);
        when(rule.deviceId()).thenReturn(DeviceId.deviceId(device));
        return rule;
    }
}
