package org.onosproject.rulebricks.lab.providers;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Decides when a switch's rules are polled. Like stock ONOS it polls every 5 s and pauses after a burst of flow-mods,
 * so that an app which needs counters in a burst fails here too.
 */
final class PollSchedule {
    private static final int PERIOD_SECONDS = 5;

    /** Messages sent in each of the last 60 seconds, newest first. */
    private final Deque<Integer> history = new ArrayDeque<>();
    private int sentThisSecond;
    private int secondsToPoll;
    private boolean paused;

    synchronized void sent(int messages) {
        sentThisSecond += messages;
    }

    /** Called once a second. */
    synchronized boolean pollNow() {
        history.addFirst(sentThisSecond);
        sentThisSecond = 0;
        if (history.size() > 60) {
            history.removeLast();
        }
        if (rate(2) > Math.max(50, Math.min(500, 2 * rate(60)))) {
            paused = true;
        } else if (paused && rate(15) < rate(60)) {
            paused = false;
            secondsToPoll = PERIOD_SECONDS;
        }
        if (paused || --secondsToPoll > 0) {
            return false;
        }
        secondsToPoll = PERIOD_SECONDS;
        return true;
    }

    synchronized void becameMaster() {
        history.clear();
        paused = false;
    }

    private double rate(int seconds) {
        return history.stream().limit(seconds).mapToInt(Integer::intValue).average().orElse(0);
    }
}
