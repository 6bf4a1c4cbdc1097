package org.onosproject.rulebricks.core.run;

import com.google.auto.value.AutoValue;
import java.util.Optional;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.transition.Connection;

/** Decides where a packet that a lease sent to the controller goes, and how long its pin is of use. */
public final class Pinning {
    private Pinning() {
    }

    /** What a pin does for its connection. */
    public enum Use {
        /** Without it, the connection would go elsewhere or to the controller. */
        NEEDED,
        /** The rules agree with it. It can go once every switch holds them. */
        REDUNDANT,
        /** Its replica is dead, disabled or removed, or its client is denied. It must go at once. */
        WRONG
    }

    /** A packet's replica, and whether its connection is to be pinned there. */
    @AutoValue
    public abstract static class Decision {
        static Decision of(String replica, boolean pin) {
            return new AutoValue_Pinning_Decision(replica, pin);
        }

        public abstract String replica();

        /** Whether a new pin is wanted. */
        public abstract boolean pin();
    }

    /**
     * Decides on one packet. Empty means drop it, as the rules would have.
     *
     * @param opening whether it is a SYN
     * @param pinned the replica of the connection's pin, which may not have reached the switch yet
     * @param room whether there may be one more pin; without one, the old replica is the only safe place
     */
    public static Optional<Decision> decide(ServiceRun run, Connection connection, boolean opening,
            Optional<String> pinned, boolean room) {
        return ruleOver(run, connection).map(rule -> {
            if (pinned.isPresent() && run.serving().contains(pinned.get())) {
                return Decision.of(pinned.get(), false);
            }
            String current = rule.replica().orElseThrow();
            if (!rule.leased() || !room) {
                return Decision.of(current, false);
            }
            return Decision.of(opening ? run.table().replicaOf(connection.client().address()).orElseThrow() : current,
                    true);
        });
    }

    public static Use use(ServiceRun run, Connection connection, String replica) {
        Optional<Rule> rule = ruleOver(run, connection);
        if (rule.isEmpty() || !run.serving().contains(replica)) {
            return Use.WRONG;
        }
        // Under a hold even a pin to the old replica is needed, for the day that the hold goes.
        return !rule.get().held() && rule.get().replica().equals(Optional.of(replica)) ? Use.REDUNDANT : Use.NEEDED;
    }

    /** The rule that forwards a connection's packets; empty if they are dropped. */
    private static Optional<Rule> ruleOver(ServiceRun run, Connection connection) {
        return run.rules().ruleFor(connection.client().address(), connection.port())
                .filter(rule -> rule.replica().isPresent());
    }
}
