package org.onosproject.rulebricks.manager.transition;

import static org.junit.Assert.assertEquals;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.junit.Test;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.transition.Silence;

/** What counts as proof that a held prefix has no unpinned connection. Times are in seconds, and it is now 100. */
public class LeaseReportTest {
    private static final Prefix CLIENTS = Prefix.parse("198.18.0.0/16");
    private static final Rule LEASED = Rule.builder(CLIENTS, 2000).replica("r1").held(true).leased(true).build();

    @Test
    public void anUnbrokenLeaseIsEnoughWhilePollingIsPaused() {
        assertEquals(silence(70, 100), report(100, 0).silence(LEASED, silence(10, 60), at(100)));
    }

    @Test
    public void theLastWordOfADeadMasterProvesNothing() {
        assertEquals(Optional.empty(), report(80, 0).silence(LEASED, Optional.empty(), at(100)));
    }

    @Test
    public void aWithdrawnLeaseLeavesOnlyTheCounters() {
        Rule held = LEASED.toBuilder().leased(false).build();
        assertEquals(silence(95, 99), report(100, 0).silence(held, silence(95, 99), at(100)));
    }

    @Test
    public void aPacketThatWasReleasedWithoutAPinEndsBothKindsOfSilence() {
        assertEquals(silence(90, 100), report(100, 90).silence(LEASED, silence(10, 99), at(100)));
    }

    @Test
    public void anotherNodeReadsTheSameReport() {
        assertEquals(report(100, 90), LeaseReport.read(report(100, 90).write()));
    }

    private static LeaseReport report(int until, int leaked) {
        return LeaseReport.of(Map.of(CLIENTS, at(70)), at(until), at(leaked));
    }

    private static Optional<Silence> silence(int from, int until) {
        return Optional.of(Silence.of(at(from), at(until)));
    }

    private static Instant at(int second) {
        return Instant.ofEpochSecond(second);
    }
}
