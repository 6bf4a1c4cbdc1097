package org.onosproject.rulebricks.manager.platform;

import static org.onosproject.rulebricks.core.Words.quote;

import com.google.common.primitives.Ints;
import java.util.Map;
import org.onosproject.cfg.ComponentConfigService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The settings that belong to no one service. ONOS's {@code cfg} changes them, and Settings.cfgdef describes them. */
@Component(immediate = true, service = Settings.class)
public class Settings {
    private static final Logger LOG = LoggerFactory.getLogger(Settings.class);
    private static final int MOST = 1_000_000;
    private static final int EVENTS_KEPT = 1000;
    private static final int LEASED_PACKETS_PER_SECOND = 2000;
    private static final int LOG_BATCH_EVENTS = 1000;
    private static final int LOG_BATCH_MILLIS = 1;

    @Reference
    private ComponentConfigService cfg;

    private volatile int eventsKept;
    private volatile int leasedPacketsPerSecond;
    private volatile int logBatchEvents;
    private volatile int logBatchMillis;

    @Activate
    protected void activate(Map<String, Object> properties) {
        modified(properties);
        cfg.registerProperties(Settings.class);
    }

    @Modified
    protected void modified(Map<String, Object> properties) {
        eventsKept = read(properties, "eventsKept", EVENTS_KEPT);
        leasedPacketsPerSecond = read(properties, "leasedPacketsPerSecond", LEASED_PACKETS_PER_SECOND);
        logBatchEvents = read(properties, "logBatchEvents", LOG_BATCH_EVENTS);
        logBatchMillis = read(properties, "logBatchMillis", LOG_BATCH_MILLIS);
    }

    @Deactivate
    protected void deactivate() {
        cfg.unregisterProperties(Settings.class, false);
    }

    /** How many recent events a node remembers. */
    public int eventsKept() {
        return eventsKept;
    }

    /** Above this, the packets that leases send would crowd the answers to probes out of a switch's channel. */
    public int leasedPacketsPerSecond() {
        return leasedPacketsPerSecond;
    }

    /** How many events make a batch of the log full. */
    public int logBatchEvents() {
        return logBatchEvents;
    }

    /** How long a batch that is not full waits for more. */
    public int logBatchMillis() {
        return logBatchMillis;
    }

    /** ONOS has stored the value by now, so a bad one cannot be refused any more. */
    private static int read(Map<String, Object> properties, String name, int standard) {
        String text = String.valueOf(properties.getOrDefault(name, standard)).strip();
        Integer value = Ints.tryParse(text);
        if (value == null || value < 1 || value > MOST) {
            LOG.warn("Setting {} must be from 1 to {}, but is {}; using {}", name, MOST, quote(text), standard);
            return standard;
        }
        return value;
    }
}
