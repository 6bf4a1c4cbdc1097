package org.onosproject.rulebricks.manager.rules;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import org.junit.Test;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.FlowRule;

/** Telling rules apart. */
public class PipelineTest {

    /** An id has 32 bits of hash, so among 70,000 rules two often share one. */
    @Test
    public void rulesThatShareAnIdAreOnePlaceOnlyIfTheyAreEqual() {
        assertEquals(0, Pipeline.BY_PLACE.compare(rule(1, 200, 5), rule(1, 200, 6)));
        assertNotEquals(0, Pipeline.BY_PLACE.compare(rule(1, 200, 5), rule(2, 200, 5)));
        assertNotEquals(0, Pipeline.BY_PLACE.compare(rule(1, 200, 5), rule(1, 300, 5)));
    }

    private static FlowRule rule(int in, int priority, int out) {
        return DefaultFlowRule.builder().withCookie(7L << 48 | 1).forDevice(DeviceId.deviceId("of:1"))
                .withSelector(DefaultTrafficSelector.builder().matchInPort(PortNumber.portNumber(in)).build())
                .withPriority(priority).withTreatment(Treatments.output(PortNumber.portNumber(out)))
                .makePermanent().build();
    }
}
