package org.onosproject.rulebricks.lab.driver;

import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

import java.io.UncheckedIOException;
import java.time.Duration;

/** Waiting on conditions. */
public final class Waits {
    /** Long enough for a busy machine, so that no test passes by being quick. {@code -Dlab.patience} sets another. */
    public static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("lab.patience", 90));

    private Waits() {
    }

    /** A request that fails, as while ONOS starts, counts as "not yet". */
    public static ConditionFactory waitFor(String what) {
        return Awaitility.await(what).atMost(PATIENCE).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(100))
                .pollInSameThread().dontCatchUncaughtExceptions()
                .ignoreExceptionsInstanceOf(UncheckedIOException.class);
    }
}
