package org.onosproject.rulebricks.bench.soak;

import static org.junit.Assert.assertEquals;

import java.time.Instant;
import java.util.Optional;
import org.junit.Before;
import org.junit.Test;

/** The soak is only as strict as its excuses are narrow. */
public class CausesTest {
    private final Causes causes = new Causes();

    @Before
    public void haveFaults() {
        causes.replicaWasOut("r1", at(10), at(50));
        causes.failedOver(at(10), at(12));
        causes.nodeDied(at(70), at(71));
    }

    @Test
    public void excusesWhatTheManualNames() {
        assertEquals(Optional.of(Causes.DEAD_REPLICA), cause(Optional.of("r1"), 0, 9, 39));
        assertEquals(Optional.of(Causes.BEFORE_FAILOVER), cause(Optional.empty(), 11, 11, 11));
        assertEquals(Optional.of(Causes.TAKEOVER), cause(Optional.empty(), 73, 73, 75));
    }

    @Test
    public void excusesNothingElse() {
        assertEquals(Optional.empty(), cause(Optional.of("r2"), 0, 10, 11));
        assertEquals(Optional.empty(), cause(Optional.of("r1"), 51, 55, 56));
        assertEquals(Optional.empty(), cause(Optional.empty(), 20, 20, 21));
        assertEquals(Optional.empty(), cause(Optional.of("r2"), 60, 70, 72));
        assertEquals(Optional.empty(), cause(Optional.of("r2"), 70, 99, 100));
        assertEquals(Optional.empty(), cause(Optional.empty(), 77, 77, 78));
    }

    private Optional<String> cause(Optional<String> replica, int opened, int lastGood, int noticed) {
        return causes.of(new Breakage("", replica, at(opened), at(lastGood), at(noticed)));
    }

    private static Instant at(int second) {
        return Instant.ofEpochSecond(second);
    }
}
