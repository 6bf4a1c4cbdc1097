package org.onosproject.rulebricks.bench.soak;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Multimap;
import com.google.common.collect.Range;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The times at which the manual lets a connection break. A change of weight, a drain or a cut link is never one. */
final class Causes {
    static final String DEAD_REPLICA = "its replica was killed or unplugged";
    static final String BEFORE_FAILOVER = "it opened between a replica's death and the failover";
    static final String TAKEOVER = "it never opened, since the lease lapsed during a takeover";

    /** From a master's death until the next has renewed the leases. */
    private static final Duration TAKEOVER_TIME = Duration.ofSeconds(5);
    /** A connection that opened just before a death may not have had its answer, above all if it repeated its SYN. */
    private static final Duration FIRST_ANSWER_TIME = Duration.ofSeconds(2);

    private final Multimap<String, Range<Instant>> outages = ArrayListMultimap.create();
    private final List<Range<Instant>> failovers = new ArrayList<>();
    private final List<Range<Instant>> crashes = new ArrayList<>();

    void replicaWasOut(String replica, Instant from, Instant until) {
        outages.put(replica, Range.closed(from, until));
    }

    void failedOver(Instant death, Instant done) {
        failovers.add(Range.closed(death.minus(FIRST_ANSWER_TIME), done));
    }

    void nodeDied(Instant from, Instant until) {
        crashes.add(Range.closed(from, until.plus(TAKEOVER_TIME)));
    }

    /** Empty if nothing that the manual names explains it. */
    Optional<String> of(Breakage breakage) {
        Range<Instant> silence = Range.closed(breakage.lastGood, breakage.noticed);
        if (breakage.replica.map(outages::get).orElse(List.of()).stream().anyMatch(silence::isConnected)) {
            return Optional.of(DEAD_REPLICA);
        }
        if (breakage.replica.isEmpty() && failovers.stream().anyMatch(span -> span.contains(breakage.opened))) {
            return Optional.of(BEFORE_FAILOVER);
        }
        return Optional.of(TAKEOVER).filter(cause -> breakage.replica.isEmpty()
                && crashes.stream().anyMatch(crash -> crash.contains(breakage.opened)));
    }
}
