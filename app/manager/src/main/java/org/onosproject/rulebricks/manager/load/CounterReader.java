package org.onosproject.rulebricks.manager.load;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRuleEvent;
import org.onosproject.net.flow.FlowRuleListener;
import org.onosproject.net.flow.FlowRuleStoreException;
import org.onosproject.rulebricks.core.load.Reading;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.rules.Pipeline;
import org.onosproject.rulebricks.manager.rules.Selectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes the counters of bricks and pins from ONOS's flow store, which has them from its own polls. It asks no switch
 * itself, since ONOS takes any answer for the whole table. Reading another master's store blocks, hence its own thread.
 */
final class CounterReader {
    private static final Logger LOG = LoggerFactory.getLogger(CounterReader.class);
    /** A poll comes as one event for each rule. It is over when they pause for this long. */
    private static final Duration PAUSE = Duration.ofMillis(25);
    private static final int MOST_PAUSES = 80;

    private final Onos onos;
    private final Loop worker;
    private final BiConsumer<DeviceId, Map<Endpoint, Map<Place, Reading>>> consumer;
    /** The switches that are about to be read, and whether that has been asked for again since the last look. */
    private final Map<DeviceId, Boolean> due = new ConcurrentHashMap<>();
    private final FlowRuleListener listener = this::onEvent;

    /** The consumer is called on the worker, with the readings under each service's endpoint. */
    CounterReader(Onos onos, Loop worker, BiConsumer<DeviceId, Map<Endpoint, Map<Place, Reading>>> consumer) {
        this.onos = onos;
        this.worker = worker;
        this.consumer = consumer;
    }

    void start() {
        onos.flows().addListener(listener);
    }

    void stop() {
        onos.flows().removeListener(listener);
    }

    /** Reads a switch soon. That happens unasked after each poll by this node. */
    void read(DeviceId device) {
        if (due.put(device, true) == null) {
            readAfterPause(device, MOST_PAUSES);
        }
    }

    private void readAfterPause(DeviceId device, int patience) {
        due.put(device, false);
        worker.after(PAUSE, () -> {
            if (due.get(device) && patience > 0) {
                readAfterPause(device, patience - 1);
            } else {
                due.remove(device);
                try {
                    consumer.accept(device, readings(device));
                } catch (FlowRuleStoreException e) {
                    LOG.debug("The master of {} does not answer", device, e);
                }
            }
        });
    }

    private void onEvent(FlowRuleEvent event) {
        boolean polled = event.type() == FlowRuleEvent.Type.RULE_ADDED
                || event.type() == FlowRuleEvent.Type.RULE_UPDATED;
        if (polled && event.subject().appId() == onos.appId().id()) {
            read(event.subject().deviceId());
        }
    }

    private Map<Endpoint, Map<Place, Reading>> readings(DeviceId device) {
        Map<Endpoint, Map<Place, Reading>> readings = new HashMap<>();
        for (FlowEntry entry : onos.flows().getFlowEntries(device)) {
            // A rule that was put since the last poll is pending, and shows zeros whatever the switch has counted.
            if (entry.appId() == onos.appId().id() && entry.state() == FlowEntry.FlowEntryState.ADDED
                    && (Pipeline.isBrick(entry) || Pipeline.isPin(entry))) {
                // The store changes an entry in place and its time last, so a torn reading passes for an old one.
                Instant at = Instant.ofEpochMilli(entry.lastSeen());
                Duration age = Duration.ofNanos(entry.life(TimeUnit.NANOSECONDS));
                readings.computeIfAbsent(Selectors.frontOf(entry), front -> new HashMap<>()).put(
                        Place.of(device, Selectors.ruleOf(entry).build()),
                        Reading.of(entry.packets(), entry.bytes(), age, at));
            }
        }
        return readings;
    }
}
