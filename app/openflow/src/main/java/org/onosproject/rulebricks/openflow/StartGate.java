package org.onosproject.rulebricks.openflow;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.onosproject.openflow.controller.OpenFlowController;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Keeps new connections waiting while a node starts, until the app has had its chance to tap them. ONOS takes switches
 * before the services that the app needs are up, and a second later its first poll would clear them.
 */
@Component(immediate = true, service = StartGate.class)
public class StartGate {

    /** Open vSwitch gives up on a silent controller after 10 s. */
    private static final int LONGEST_WAIT_SECONDS = 8;

    @Reference
    OpenFlowController controller;

    private final CompletableFuture<Void> opened = new CompletableFuture<>();
    /** It runs on the connection's own thread, so nothing is read or written meanwhile. */
    private final SwitchListener waiter =
            dpid -> opened.completeOnTimeout(null, LONGEST_WAIT_SECONDS, TimeUnit.SECONDS).join();

    @Activate
    protected void activate() {
        controller.addListener(waiter);
    }

    @Deactivate
    protected void deactivate() {
        open();
        controller.removeListener(waiter);
    }

    void open() {
        opened.complete(null);
    }
}
