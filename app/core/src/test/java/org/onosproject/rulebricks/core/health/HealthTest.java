package org.onosproject.rulebricks.core.health;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.Test;
import org.onosproject.rulebricks.core.health.Health.State;
import org.onosproject.rulebricks.core.service.HealthSpec;

/** Rise, fall and the hold-down, at the default of three failures and two passes. */
public class HealthTest {
    private static final HealthSpec SPEC = HealthSpec.builder().build();

    private Instant now = Instant.EPOCH;
    private Health health = Health.unknown(now);

    @Test
    public void aNewReplicaIsUpAfterOnePassAndDownAfterThreeFailures() {
        assertEquals("U", probe("+"));
        health = Health.unknown(now);
        assertEquals("??DDU", probe("---++"));
    }

    @Test
    public void onlyResultsInARowCount() {
        assertEquals("UUUUUUDDDDU", probe("+--+---+-++"));
    }

    @Test
    public void aVerdictKeepsItsTimeAndGivesTheLatestReason() {
        probe("+---");
        Instant fell = now;
        assertEquals("refused", health.reason());
        health = health.lost("port down", now.plusSeconds(9));
        assertEquals("port down", health.reason());
        assertEquals(fell, health.since());
    }

    @Test
    public void countsOfProbesAreNoNewVerdict() {
        probe("+");
        Health up = health;
        probe("++--");
        assertTrue(up.sameVerdict(health));
        probe("-");
        assertFalse(up.sameVerdict(health));
    }

    @Test
    public void aFlappingReplicaIsHeldOutLongerEachTimeUpToALimit() {
        probe("+");
        List<Integer> waits = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            waits.add(flap());
        }
        assertEquals(List.of(2, 4, 6, 8), waits.subList(0, 4));
        assertEquals(60, (int) waits.get(39));
    }

    @Test
    public void theHoldDownIsGivenAsTheReason() {
        probe("+---++---++");
        assertEquals("flapping: fell 2 times, so held out until 4 probes in a row pass", health.reason());
    }

    @Test
    public void steadyHealthEarnsForgiveness() {
        probe("+");
        flap();
        flap();
        probe("+".repeat(2 * Health.PROBES_TO_FORGIVE));
        assertEquals(2, flap());
    }

    @Test
    public void theStoredFormKeepsTheHoldDown() {
        probe("+---++---+");
        assertEquals(health, HealthJson.read(HealthJson.write(health)));
    }

    /** Unplugs the replica, and counts the passes that it needs to come back. */
    private int flap() {
        health = health.lost("port down", now);
        int passes = 0;
        while (health.state() != State.UP) {
            probe("+");
            passes++;
        }
        return passes;
    }

    private String probe(String results) {
        StringBuilder states = new StringBuilder();
        for (char result : results.toCharArray()) {
            now = now.plusSeconds(1);
            health = result == '+' ? health.succeeded(SPEC, now) : health.failed(SPEC, "refused", now);
            states.append(health.state() == State.UNKNOWN ? '?' : health.state().name().charAt(0));
        }
        return states.toString();
    }
}
