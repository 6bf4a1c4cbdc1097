package org.onosproject.rulebricks.core.load;

import java.util.Map;
import java.util.Optional;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.wall.Brick;

/** Spots the commonest surprise in balancing by address: all clients sit in one subnet, and so get one replica. */
public final class Concentration {
    /** Fewer packets may be someone's first try. */
    private static final int ENOUGH_PACKETS = 100;
    private static final double NEARLY_ALL = 0.98;
    /** A replica that is meant to have more than this is not much wronged by having everything. */
    private static final double MEANT_TO_SHARE = 0.9;

    private Concentration() {
    }

    /**
     * A warning that names the cure, unless rebalancing is on and will find it.
     *
     * @param packets what each rule has counted since the table was installed
     */
    public static Optional<String> warning(ServiceSpec spec, Table table, Map<Brick, Long> packets) {
        long total = packets.values().stream().mapToLong(Long::longValue).sum();
        if (spec.rebalance().enabled() || total < ENOUGH_PACKETS) {
            return Optional.empty();
        }
        return packets.entrySet().stream()
                .filter(rule -> rule.getValue() >= NEARLY_ALL * total)
                .findAny()
                .filter(rule -> Demand.even(spec).shares(table).getOrDefault(rule.getKey().replica(), 1.0)
                        <= MEANT_TO_SHARE)
                .map(rule -> "one rule (" + rule.getKey() + ") gets "
                        + Numbers.percent((double) rule.getValue() / total) + " of the packets, so the clients seem "
                        + "to sit in one small subnet; set `clients` to that subnet, or enable `rebalance`");
    }
}
