package org.onosproject.rulebricks.openflow;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import com.google.common.reflect.Reflection;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.Test;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.OpenFlowSwitchListener;
import org.onosproject.rulebricks.manager.tap.TapListener;

/** A switch of a driver that cannot be tapped connects while the node starts. */
public class TapManagerTest {
    private final List<OpenFlowSwitchListener> listeners = new ArrayList<>();
    private final List<String> reasons = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Consumer<Boolean>> demand = new CompletableFuture<>();
    private final OpenFlowSwitch foreign = Reflection.newProxy(OpenFlowSwitch.class, (self, method, arguments) -> 1L);

    @Test
    public void itWaitsForTheAppAndIsThenReportedAsUntapped() throws Exception {
        StartGate gate = new StartGate();
        gate.controller = controller();
        gate.activate();
        Thread connection = new Thread(() -> listeners.get(0).switchAdded(new Dpid(1)));
        connection.start();
        while (connection.isAlive() && connection.getState() != Thread.State.WAITING) {
            Thread.onSpinWait();
        }
        assertEquals(Thread.State.WAITING, connection.getState());

        TapManager manager = new TapManager();
        manager.controller = gate.controller;
        manager.gate = gate;
        manager.user = this::listener;
        manager.activate();
        demand.get().accept(true);
        assertEquals(List.of("the driver " + foreign.getClass().getName() + " keeps its channel elsewhere"), reasons);
        // Well before the gate would open by itself.
        connection.join(TimeUnit.SECONDS.toMillis(4));
        assertFalse(connection.isAlive());
    }

    private OpenFlowController controller() {
        return Reflection.newProxy(OpenFlowController.class, (self, method, arguments) -> {
            if (method.getName().equals("addListener")) {
                listeners.add((OpenFlowSwitchListener) arguments[0]);
            }
            return method.getName().equals("getSwitches") ? List.of(foreign) : null;
        });
    }

    @SuppressWarnings("unchecked")
    private TapListener listener() {
        return Reflection.newProxy(TapListener.class, (self, method, arguments) -> method.getName().equals("onDemand")
                ? demand.complete((Consumer<Boolean>) arguments[0]) : reasons.add((String) arguments[1]));
    }
}
