package org.onosproject.rulebricks.bench.soak;

import java.time.Instant;
import java.util.Optional;

/** A connection that broke, or did not open. */
final class Breakage {
    final String description;
    /** Empty if the connection never got an answer. */
    final Optional<String> replica;
    final Instant opened;
    /** When the last request that was answered began, or else when it opened. */
    final Instant lastGood;
    final Instant noticed;

    Breakage(String description, Optional<String> replica, Instant opened, Instant lastGood, Instant noticed) {
        this.description = description;
        this.replica = replica;
        this.opened = opened;
        this.lastGood = lastGood;
        this.noticed = noticed;
    }

    @Override
    public String toString() {
        return description + " (opened " + opened + ", last good " + lastGood + ", noticed " + noticed + ")";
    }
}
