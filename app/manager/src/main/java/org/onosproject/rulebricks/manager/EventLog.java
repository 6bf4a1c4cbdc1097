package org.onosproject.rulebricks.manager;

import com.google.common.collect.EvictingQueue;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.onosproject.event.EventDeliveryService;
import org.onosproject.event.ListenerRegistry;
import org.onosproject.rulebricks.api.BrickEvent;
import org.onosproject.rulebricks.api.BrickListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Each node notes what it sees happen: in ONOS's log, for listeners, and in a list of the recent events. */
@Component(service = EventLog.class)
public class EventLog {
    private static final Logger LOG = LoggerFactory.getLogger(EventLog.class);
    private static final int KEPT = 1000;

    @Reference
    private EventDeliveryService delivery;

    private final ListenerRegistry<BrickEvent, BrickListener> listeners = new ListenerRegistry<>();
    private final Queue<BrickEvent> recent = EvictingQueue.create(KEPT);

    @Activate
    protected void activate() {
        delivery.addSink(BrickEvent.class, listeners);
    }

    @Deactivate
    protected void deactivate() {
        delivery.removeSink(BrickEvent.class);
    }

    public void post(BrickEvent.Type type, String service, Optional<String> replica, String reason) {
        BrickEvent event = new BrickEvent(type, service, replica, reason, Instant.now());
        synchronized (recent) {
            recent.add(event);
        }
        LOG.info("{}", event);
        delivery.post(event);
    }

    List<BrickEvent> recent() {
        synchronized (recent) {
            return List.copyOf(recent);
        }
    }

    ListenerRegistry<BrickEvent, BrickListener> listeners() {
        return listeners;
    }
}
