package org.onosproject.rulebricks.core.load;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import org.junit.Test;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.transition.Silence;
import org.onosproject.rulebricks.core.wall.Brick;

/** Load from counters that are replaced, reset and polled irregularly. Every packet has 100 bytes. */
public class LoadMeterTest {
    private static final Prefix CLIENTS = Prefix.parse("198.18.0.0/16");

    private final LoadMeter<String> meter = new LoadMeter<>(Instant.EPOCH);

    @Test
    public void aReadingThatIsSeenTwiceCountsOnce() {
        poll(5, "r1", 50, 5);
        poll(10, "r1", 150, 10);
        poll(10, "r1", 150, 10);
        assertEquals(Load.of(150, 15_000, 20), meter.byReplica().get("r1"));
        assertEquals(Load.of(150, 15_000, 20), meter.byPrefix().get(Brick.of(CLIENTS, "r1")));
    }

    @Test
    public void aReplacedRuleSharesItsIntervalBetweenBothReplicas() {
        poll(100, "r1", 1000, 100);
        poll(105, "r2", 1050, 2);
        assertEquals(Load.of(1030, 103_000, 0), meter.byReplica().get("r1"));
        assertEquals(Load.of(20, 2000, 10), meter.byReplica().get("r2"));
    }

    @Test
    public void aRuleThatIsReplacedJustAfterABurstDoesNotCountItTwice() {
        poll(5, "r1", 200, 5);
        poll(10, "r2", 200, 4);
        assertEquals(200, meter.byReplica().get("r1").packets());
        assertEquals(0, meter.byReplica().get("r2").packets());
    }

    @Test
    public void aSwitchThatResetsOnReplacementLosesNothingOfTheNewReplica() {
        poll(100, "r1", 1000, 100);
        poll(105, "r2", 20, 2);
        assertEquals(1000, meter.byReplica().get("r1").packets());
        assertEquals(Load.of(20, 2000, 10), meter.byReplica().get("r2"));
    }

    @Test
    public void aResetInPlaceNeverLowersATotal() {
        poll(100, "r1", 1000, 100);
        poll(105, "r1", 30, 105);
        assertEquals(Load.of(1030, 103_000, 6), meter.byReplica().get("r1"));
    }

    @Test
    public void aResetIsFoundEvenIfTheCountersHaveOvertakenTheirOldValue() {
        poll(2, "r1", 200, 2);
        poll(7, "r1", 400, 4);
        assertEquals(Load.of(600, 60_000, 100), meter.byReplica().get("r1"));
    }

    @Test
    public void historyFromBeforeATakeoverIsLeftOut() {
        poll(5, "r1", 9000, 500);
        poll(10, "r1", 9050, 505);
        assertEquals(Load.of(50, 5000, 10), meter.byReplica().get("r1"));
    }

    @Test
    public void aRuleThatIsGoneLeavesItsTotalWithItsReplica() {
        poll(5, "r1", 50, 5);
        meter.retain(Set.of(), Set.of("r1"));
        assertEquals(Load.of(50, 5000, 0), meter.byReplica().get("r1"));
        assertTrue(meter.byPrefix().isEmpty());
    }

    @Test
    public void silenceRunsFromPollToPollAndAResetEndsIt() {
        poll(5, "r1", 0, 4);
        assertSilent(1, 5);
        poll(10, "r1", 7, 9);
        assertSilent(10, 10);
        poll(40, "r1", 7, 39);
        assertSilent(10, 40);
        poll(45, "r1", 0, 44);
        assertSilent(45, 45);
        poll(60, "r1", 0, 3);
        assertSilent(57, 60);
    }

    @Test
    public void aRuleThatIsPutAgainAndCountsAsManyWasNotSilent() {
        poll(20, "r1", 30, 19);
        poll(25, "r1", 31, 24);
        poll(45, "r1", 31, 15);
        assertSilent(45, 45);
    }

    private void assertSilent(int from, int until) {
        assertEquals(Silence.of(Instant.ofEpochSecond(from), Instant.ofEpochSecond(until)),
                meter.silence("rule").orElseThrow());
    }

    private void poll(int second, String replica, long packets, int age) {
        meter.record("rule", Brick.of(CLIENTS, replica),
                Reading.of(packets, 100 * packets, Duration.ofSeconds(age), Instant.ofEpochSecond(second)));
    }
}
