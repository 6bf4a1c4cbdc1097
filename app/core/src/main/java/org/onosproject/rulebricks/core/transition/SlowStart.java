package org.onosproject.rulebricks.core.transition;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Maps;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.wall.Brick;

/**
 * The replicas that are ramping up. The table gives such a replica its whole share from the start; the ramp only
 * decides when each transition to it gets its turn.
 */
@AutoValue
public abstract class SlowStart {
    public static final SlowStart NONE = of(Map.of());

    /** A replica takes up its share in this many equal steps, the first at once and the last as the ramp ends. */
    static final int STEPS = 10;

    public static SlowStart of(Map<String, Instant> since) {
        return new AutoValue_SlowStart(ImmutableSortedMap.copyOf(since));
    }

    /** When each replica joined the table. */
    public abstract ImmutableSortedMap<String, Instant> since();

    /** The ramps after a change of table. The replicas of a service's first table have nobody to take over from. */
    public final SlowStart after(Table before, Table next, Instant now) {
        Set<String> known = replicas(before);
        Map<String, Instant> ramps = new HashMap<>();
        for (String replica : replicas(next)) {
            if (since().containsKey(replica) || !(known.isEmpty() || known.contains(replica))) {
                ramps.put(replica, since().getOrDefault(replica, now));
            }
        }
        return of(ramps);
    }

    public final SlowStart withoutFinished(int seconds, Instant now) {
        return of(Maps.filterValues(since(), start -> now.isBefore(start.plusSeconds(seconds))));
    }

    /** The part of its share that a ramping replica may have by now. */
    final double allowed(String replica, int seconds, Instant now) {
        long millis = Math.max(0, Duration.between(since().get(replica), now).toMillis());
        long step = millis * (STEPS - 1) / Duration.ofSeconds(seconds).toMillis();
        return (step + 1.0) / STEPS;
    }

    private static Set<String> replicas(Table table) {
        return table.rules().stream().map(Brick::replica).collect(Collectors.toSet());
    }
}
