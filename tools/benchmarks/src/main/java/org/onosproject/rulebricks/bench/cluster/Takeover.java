package org.onosproject.rulebricks.bench.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.awaitility.core.ConditionTimeoutException;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Waits;

/** One fault of a master, as a new emulated switch sees it. */
final class Takeover {
    /** How long a healthy master is watched for being replaced. */
    private static final Duration CALM = Duration.ofSeconds(5);
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    final int falseTakeovers;
    final boolean happened;
    final long silenceMillis;
    final long afterElectionMillis;
    final int events;
    final int lost;
    final int twice;

    /** The fault is a command of {@code tools/lab}. It is mended afterwards. */
    Takeover(Lab lab, int switchNumber, String fault) throws IOException {
        try (Emulation emulation = new Emulation(lab, switchNumber, 1)) {
            EmulatedSwitch source = emulation.switches.get(0);
            emulation.serve("exactly-once");
            Future<?> trickle = emulation.trickle(1, Duration.ofMillis(2));
            Uninterruptibles.sleepUninterruptibly(CALM.toMillis(), TimeUnit.MILLISECONDS);
            falseTakeovers = source.masterChanges();
            int master = source.master();
            source.takeLongestSilence();
            lab.run(fault, "node" + master);
            happened = answersAgain(source, master);
            silenceMillis = source.takeLongestSilence().toMillis();
            afterElectionMillis = source.silenceSinceElection().toMillis();
            if (fault.equals("pause")) {
                lab.run("resume", "node" + master);
                lab.rest(master).awaitStatus(source.serviceName(), "awake", now -> !now.get("stale").asBoolean());
            }
            trickle.cancel(true);
            emulation.awaitStragglers();
            events = source.sent();
            lost = source.unanswered();
            twice = source.repeated();
            lab.mend();
        }
    }

    private static boolean answersAgain(EmulatedSwitch source, int oldMaster) {
        int sent = source.sent();
        try {
            Waits.waitFor("another master").atMost(PATIENCE)
                    .until(() -> source.master() != oldMaster && source.answers() > sent);
            return true;
        } catch (ConditionTimeoutException none) {
            return false;
        }
    }

    @Override
    public String toString() {
        return (happened ? silenceMillis + " ms, " + afterElectionMillis + " of them after the election" : "no master")
                + "; " + falseTakeovers + " false takeovers; " + lost + " events lost, " + twice + " answered twice";
    }
}
