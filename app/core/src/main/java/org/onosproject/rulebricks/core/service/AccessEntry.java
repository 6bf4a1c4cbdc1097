package org.onosproject.rulebricks.core.service;

import com.google.auto.value.AutoValue;
import org.onosproject.rulebricks.core.net.Prefix;

/** One line of a service's access list. The first that matches a client decides. */
@AutoValue
public abstract class AccessEntry {
    public static final int MAX_PORT = 65_535;

    /** What happens to a client that matches. */
    public enum Action {
        ALLOW,
        DENY
    }

    /** An entry for every source port. */
    public static AccessEntry of(Action action, Prefix clients) {
        return of(action, clients, 0, MAX_PORT);
    }

    public static AccessEntry of(Action action, Prefix clients, int firstPort, int lastPort) {
        return new AutoValue_AccessEntry(action, clients, firstPort, lastPort);
    }

    public abstract Action action();

    public abstract Prefix clients();

    /** The lowest source port that matches. */
    public abstract int firstPort();

    /** The highest source port that matches. */
    public abstract int lastPort();

    public final boolean anyPort() {
        return firstPort() == 0 && lastPort() == MAX_PORT;
    }
}
