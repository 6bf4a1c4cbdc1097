package org.onosproject.rulebricks.openflow;

import static org.junit.Assert.assertEquals;

import com.google.common.reflect.Reflection;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import org.junit.Test;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFRoleStatus;

/** How long ONOS is given to learn of a new master. */
public class DemotionTest {
    private final List<Runnable> timers = new ArrayList<>();
    private final List<OFMessage> told = new ArrayList<>();
    private final Demotion demotion = new Demotion(
            Reflection.newProxy(ScheduledExecutorService.class, (self, method, arguments) -> {
                timers.add((Runnable) arguments[0]);
                return null;
            }), told::add);

    @Test
    public void eachDemotionGetsItsOwnTime() {
        OFRoleStatus status = Reflection.newProxy(OFRoleStatus.class, (self, method, arguments) -> true);
        demotion.received(status);
        demotion.resolved();
        demotion.received(status);
        timers.get(0).run();
        assertEquals(0, told.size());
        timers.get(1).run();
        assertEquals(1, told.size());
    }
}
