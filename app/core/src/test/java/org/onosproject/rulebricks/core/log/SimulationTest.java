package org.onosproject.rulebricks.core.log;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.Test;

/** Runs the real protocol through seeded schedules of faults. A failure names its seed. */
public class SimulationTest {
    private static final int SCHEDULES = 10_000;

    @Test
    public void noEventIsLostOrHandledTwiceAndNoCommandRunsTwice() {
        Multiset<String> faults = HashMultiset.create();
        for (int seed = 0; seed < SCHEDULES; seed++) {
            Schedule schedule = new Schedule(seed, true);
            assertEquals("seed " + seed, Optional.empty(), schedule.run());
            faults.addAll(schedule.faults);
        }
        List<String> kinds = Lists.newArrayList("handover", "restarted master", "switch failure");
        for (ModelNode.Point point : ModelNode.Point.values()) {
            kinds.add("crash " + point);
            kinds.add("pause " + point);
        }
        kinds.forEach(kind -> assertTrue(kind + " is rare in " + faults, faults.count(kind) > SCHEDULES / 20));
    }

    @Test
    public void withoutTheTakeoverCheckCommandsRunTwice() {
        long twice = IntStream.range(0, 300).mapToObj(seed -> new Schedule(seed, false).run())
                .filter(broken -> broken.orElse("").startsWith("a command ran twice")).count();
        assertTrue(twice + " of 300", twice > 30);
    }
}
