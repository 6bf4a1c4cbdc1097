package org.onosproject.rulebricks.manager.rules;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import org.junit.Test;
import org.onlab.packet.IpAddress;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.service.Protocol;
import org.onosproject.rulebricks.manager.network.Endpoint;

/** A new master orders an update from the rules that it reads back, so they must read back whole. */
public class SelectorsTest {
    @Test
    public void everyShapeOfBrickReadsBack() {
        for (String clients : List.of("0.0.0.0/0", "198.18.0.0/15", "198.18.0.1/32", "::/0", "2001:db8:18::/48")) {
            for (Protocol protocol : Protocol.values()) {
                for (int mask : List.of(0, 0xfc00, 0xffff)) {
                    Rule rule = Rule.builder(Prefix.parse(clients), 2000).sourcePort(0x8c01 & mask).sourcePortMask(mask)
                            .build();
                    Endpoint front = Endpoint.of(
                            IpAddress.valueOf(clients.contains(":") ? "2001:db8::1" : "203.0.113.10"), protocol, 443);
                    FlowRule flow = Pipeline.rule(new DefaultApplicationId(1, "test"), DeviceId.deviceId("of:1"),
                            Pipeline.CLASSIFY, rule.priority(), Selectors.brick(front, rule), Treatments.DROP)
                            .makePermanent().build();

                    assertTrue(Pipeline.isBrick(flow));
                    assertEquals(List.of(rule, front),
                            List.of(Selectors.ruleOf(flow).build(), Selectors.frontOf(flow)));
                }
            }
        }
    }
}
