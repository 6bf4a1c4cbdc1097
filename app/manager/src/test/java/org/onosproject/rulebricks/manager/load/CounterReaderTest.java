package org.onosproject.rulebricks.manager.load;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import com.google.common.base.Ticker;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.After;
import org.junit.Test;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.rulebricks.manager.platform.Loop;

/** Readings that came faster than the loop took them in would fill the heap. */
public class CounterReaderTest {
    private static final DeviceId BUSY = DeviceId.deviceId("of:1");
    private static final DeviceId OTHER = DeviceId.deviceId("of:2");

    private final FlowRuleService flows = mock(FlowRuleService.class);
    private final Loop worker = new Loop();
    private final BlockingQueue<Map.Entry<DeviceId, Consumer<Duration>>> taken = new LinkedBlockingQueue<>();
    private final Ticker clock = mock(Ticker.class);
    private final CounterReader reader = new CounterReader(flows, new DefaultApplicationId(7, "app"), worker, clock,
            (device, readings, done) -> taken.add(Map.entry(device, done)));

    @After
    public void stop() {
        worker.stop();
    }

    @Test
    public void pollsThatComeWhileOneIsTakenInMakeOneMoreReading() throws InterruptedException {
        when(flows.getFlowEntries(any())).thenReturn(List.of());
        reader.read(BUSY);
        Consumer<Duration> done = next(BUSY);
        for (int poll = 0; poll < 3; poll++) {
            reader.read(BUSY);
            // The worker reads in the order of asking, so this comes next only if the busy switch is passed over.
            reader.read(OTHER);
            next(OTHER).accept(Duration.ZERO);
        }
        done.accept(Duration.ZERO);
        next(BUSY).accept(Duration.ZERO);
        reader.read(OTHER);
        next(OTHER);
    }

    @Test
    public void aPollThatHasGrownOldDuringARestIsPassedOver() throws InterruptedException {
        when(flows.getFlowEntries(any())).thenReturn(List.of());
        reader.read(BUSY);
        Consumer<Duration> done = next(BUSY);
        reader.read(BUSY);
        when(clock.read()).thenReturn(Duration.ofSeconds(3).toNanos());
        done.accept(Duration.ZERO);
        for (int poll = 0; poll < 2; poll++) {
            reader.read(OTHER);
            next(OTHER).accept(Duration.ZERO);
        }
        reader.read(BUSY);
        next(BUSY);
    }

    private Consumer<Duration> next(DeviceId expected) throws InterruptedException {
        Map.Entry<DeviceId, Consumer<Duration>> reading = taken.poll(1, TimeUnit.MINUTES);
        assertNotNull(reading);
        assertEquals(expected, reading.getKey());
        return reading.getValue();
    }
}
