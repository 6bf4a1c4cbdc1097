package org.onosproject.rulebricks.manager;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.onosproject.event.EventDeliveryService;
import org.onosproject.event.ListenerRegistry;
import org.onosproject.rulebricks.api.BrickEvent;
import org.onosproject.rulebricks.api.BrickListener;
import org.onosproject.rulebricks.manager.platform.Settings;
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

    @Reference
    private EventDeliveryService delivery;
    @Reference
    private Settings settings;

    private final ListenerRegistry<BrickEvent, BrickListener> listeners = new ListenerRegistry<>();
    private final Queue<BrickEvent> recent = new ArrayDeque<>();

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
            while (recent.size() > settings.eventsKept()) {
                recent.remove();
            }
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
