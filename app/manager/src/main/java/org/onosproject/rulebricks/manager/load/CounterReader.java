package org.onosproject.rulebricks.manager.load;

import com.google.common.base.Ticker;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.onosproject.net.flow.FlowRuleEvent;
import org.onosproject.net.flow.FlowRuleListener;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.flow.FlowRuleStoreException;
import org.onosproject.rulebricks.core.load.Reading;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Pace;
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
    /** Old counts would let a prefix move that is no longer idle, so a poll that came during a rest is passed over. */
    private static final Duration FRESH = Duration.ofMillis(300);

    private final FlowRuleService flows;
    private final ApplicationId app;
    private final Loop worker;
    private final Ticker clock;
    private final Receiver receiver;
    /** The switches that are being read or rested, and when a reading was last asked for since the last look. */
    private final Map<DeviceId, OptionalLong> due = new ConcurrentHashMap<>();
    private final FlowRuleListener listener = this::onEvent;

    CounterReader(FlowRuleService flows, ApplicationId app, Loop worker, Ticker clock, Receiver receiver) {
        this.flows = flows;
        this.app = app;
        this.worker = worker;
        this.clock = clock;
        this.receiver = receiver;
    }

    void start() {
        flows.addListener(listener);
    }

    void stop() {
        flows.removeListener(listener);
    }

    /** Reads a switch soon. That happens unasked after each poll by this node. */
    void read(DeviceId device) {
        if (due.put(device, OptionalLong.of(clock.read())) == null) {
            readAfterPause(device, MOST_PAUSES);
        }
    }

    private void readAfterPause(DeviceId device, int patience) {
        due.put(device, OptionalLong.empty());
        worker.after(PAUSE, () -> {
            if (due.get(device).isPresent() && patience > 0) {
                readAfterPause(device, patience - 1);
            } else {
                readNow(device);
            }
        });
    }

    /** A switch is not read again until the receiver is done, or readings would pile up behind a busy loop. */
    private void readNow(DeviceId device) {
        due.put(device, OptionalLong.empty());
        Map<Endpoint, Map<Place, Reading>> readings;
        try {
            readings = readings(device);
        } catch (RuntimeException e) {
            if (e instanceof FlowRuleStoreException) {
                LOG.debug("The master of {} does not answer", device, e);
            } else {
                LOG.warn("Cannot read the counters of {}", device, e);
            }
            rest(device, Duration.ZERO);
            return;
        }
        receiver.take(device, readings, work -> rest(device, Pace.COUNTERS.pauseAfter(work)));
    }

    private void rest(DeviceId device, Duration pause) {
        worker.after(pause, () -> {
            if (due.compute(device, (same, asked) -> isFresh(asked) ? asked : null) != null) {
                readAfterPause(device, MOST_PAUSES);
            }
        });
    }

    private boolean isFresh(OptionalLong asked) {
        return asked.isPresent() && clock.read() - asked.getAsLong() < FRESH.toNanos();
    }

    private void onEvent(FlowRuleEvent event) {
        boolean polled = event.type() == FlowRuleEvent.Type.RULE_ADDED
                || event.type() == FlowRuleEvent.Type.RULE_UPDATED;
        if (polled && event.subject().appId() == app.id()) {
            read(event.subject().deviceId());
        }
    }

    private Map<Endpoint, Map<Place, Reading>> readings(DeviceId device) {
        Map<Endpoint, Map<Place, Reading>> readings = new HashMap<>();
        for (FlowEntry entry : flows.getFlowEntries(device)) {
            // A rule that was put since the last poll is pending, and shows zeros whatever the switch has counted.
            if (entry.appId() == app.id() && entry.state() == FlowEntry.FlowEntryState.ADDED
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

    /** Is called on the worker, with the readings under each service's endpoint. */
    interface Receiver {
        /** Must tell {@code done}, on any thread, how much work the readings were. */
        void take(DeviceId device, Map<Endpoint, Map<Place, Reading>> readings, Consumer<Duration> done);
    }
}
