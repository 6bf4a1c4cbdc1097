package org.onosproject.rulebricks.manager.store;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.onosproject.rulebricks.api.StoreUnavailableException;

/** Waits for the store, but not for the 15 s that ONOS would, and says what an operator may conclude. */
final class Answers {
    /** A cut cable shows only as silence. This outlasts the election that follows the death of a store member. */
    static final Duration READ_TIME = Duration.ofSeconds(4);
    private static final Duration WRITE_TIME = Duration.ofSeconds(10);
    private static final String WAY_OUT = "; nothing was changed. Try a node on the side with the store's quorum";

    private Answers() {
    }

    static StoreUnavailableException lost() {
        return new StoreUnavailableException("this node has lost the store" + WAY_OUT);
    }

    /** For a request that comes before the change itself. */
    static <T> T toRead(Future<T> answer) {
        return toRead(answer, READ_TIME);
    }

    static <T> T toRead(Future<T> answer, Duration patience) {
        return waitFor(answer, patience, "the store does not answer" + WAY_OUT);
    }

    static <T> T toWrite(Future<T> answer) {
        return waitFor(answer, WRITE_TIME, "the store did not answer; the change may yet take effect");
    }

    private static <T> T waitFor(Future<T> answer, Duration patience, String otherwise) {
        try {
            return answer.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StoreUnavailableException(otherwise, e);
        } catch (ExecutionException | TimeoutException e) {
            throw new StoreUnavailableException(otherwise, e);
        }
    }
}
