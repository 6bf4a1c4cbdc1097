package org.onosproject.rulebricks.manager.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;

import com.google.common.collect.Lists;
import com.google.common.io.Resources;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.Test;

/** The global settings, as {@code cfg} describes them and hands them over. */
public class SettingsTest {
    private final Settings settings = new Settings();

    @Test
    public void cfgListsTheDefaultsThatApply() throws IOException {
        settings.modified(Map.of());
        assertEquals(List.of("eventsKept|INTEGER|" + settings.eventsKept(),
                        "leasedPacketsPerSecond|INTEGER|" + settings.leasedPacketsPerSecond(),
                        "logBatchEvents|INTEGER|" + settings.logBatchEvents(),
                        "logBatchMillis|INTEGER|" + settings.logBatchMillis()),
                Lists.transform(Resources.readLines(Resources.getResource(Settings.class, "Settings.cfgdef"), UTF_8),
                        line -> line.substring(0, line.lastIndexOf('|'))));
    }

    @Test
    public void aValueOutOfRangeGivesTheDefaultAndSparesTheOthers() {
        settings.modified(Map.of("eventsKept", "0", "leasedPacketsPerSecond", " 50 "));
        assertEquals(List.of(1000, 50), List.of(settings.eventsKept(), settings.leasedPacketsPerSecond()));
    }
}
