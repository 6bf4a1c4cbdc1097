package org.onosproject.rulebricks.manager.path;

import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.RETURNS_DEEP_STUBS;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.List;
import java.util.Set;
import org.junit.Test;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowEntry;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.intent.FlowObjectiveIntent;
import org.onosproject.net.intent.FlowRuleIntent;
import org.onosproject.net.intent.Intent;
import org.onosproject.rulebricks.manager.network.Fabric;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.rules.Pipeline;

/** A rule at the priority of the app's intents, which no intent is known to have made. */
public class IntentRulesTest {
    private static final DeviceId SWITCH = DeviceId.deviceId("of:1");
    private static final ApplicationId APP = new DefaultApplicationId(7, "bricks");
    private static final ApplicationId COMPILER = new DefaultApplicationId(8, "intents");
    private static final FlowRule RULE = Pipeline.rule(COMPILER, SWITCH, Pipeline.CLASSIFY, Pipeline.INTENT,
            DefaultTrafficSelector.emptySelector(), DefaultTrafficTreatment.emptyTreatment()).makePermanent().build();

    private final FlowRuleService flows = mock(FlowRuleService.class);

    @Test
    public void goesIfAllIntentsAreTheAppsAndNameTheirRules() {
        auditBeside(APP, mock(FlowRuleIntent.class));
        verify(flows).removeFlowRules(RULE);
    }

    @Test
    public void staysIfAnotherAppUsesThePriority() {
        auditBeside(new DefaultApplicationId(9, "other"), mock(FlowRuleIntent.class));
        verify(flows, never()).removeFlowRules(any());
    }

    @Test
    public void staysIfIntentsAreCompiledToFlowObjectives() {
        auditBeside(APP, mock(FlowObjectiveIntent.class));
        verify(flows, never()).removeFlowRules(any());
    }

    private void auditBeside(ApplicationId owner, Intent installable) {
        Intent intent = mock(Intent.class, RETURNS_DEEP_STUBS);
        when(intent.appId()).thenReturn(owner);
        when(intent.priority()).thenReturn(Pipeline.INTENT);
        Onos onos = mock(Onos.class, RETURNS_DEEP_STUBS);
        when(onos.appId()).thenReturn(APP);
        when(onos.flows()).thenReturn(flows);
        when(onos.core().registerApplication(any())).thenReturn(COMPILER);
        when(onos.intents().getIntents()).thenReturn(List.of(intent));
        when(onos.intents().getInstallableIntents(any())).thenReturn(List.of(installable));
        when(flows.getFlowEntries(SWITCH)).thenReturn(List.of(new DefaultFlowEntry(RULE)));
        Fabric fabric = mock(Fabric.class);
        when(fabric.localSwitches()).thenReturn(Set.of(SWITCH));
        Paths paths = mock(Paths.class);
        when(paths.isSettled()).thenReturn(true);
        IntentRules rules = new IntentRules(onos, fabric, paths);
        for (int look = 0; look < 15; look++) {
            rules.audit();
        }
    }
}
