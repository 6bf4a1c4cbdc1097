package org.onosproject.rulebricks.core.transition;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.service.TransitionSpec.Mode;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.table.Table;

/** Gives staged transitions their turn, as far as {@code maxShare} and slow starts allow. */
public final class Staging {
    /** Room of less than this part of a limit is not worth cutting a prefix for. */
    private static final double GRAIN = 0.25;
    /** Every lease is renewed once a second, and switches take only so many flow-mods. */
    private static final int MAX_LEASES = 256;
    private static final double ROUNDING = 1e-12;

    private final ServiceSpec spec;
    private final Demand addresses;
    private final Mode mode;
    private final Instant now;

    public Staging(ServiceSpec spec, Demand addresses, Mode mode, Instant now) {
        this.spec = spec;
        this.addresses = addresses;
        this.mode = mode;
        this.now = now;
    }

    /** The transitions after this turn, still sorted. In immediate mode, to get its turn is to finish. */
    public List<Transition> admit(List<Transition> transitions, Table table, SlowStart ramps) {
        double maxShare = spec.transition().maxShare();
        boolean bounded = maxShare < 1 && mode != Mode.IMMEDIATE;
        Allowance all = bounded ? new Allowance(maxShare, maxShare) : Allowance.unlimited();
        Map<String, Allowance> ramping = allowances(table, ramps);
        int places = spec.transition().mode() == Mode.MICROFLOW ? MAX_LEASES : Integer.MAX_VALUE;
        for (Transition transition : transitions) {
            if (!transition.staged()) {
                places--;
                all.left -= transition.share();
            } else if (ramping.containsKey(transition.to())) {
                ramping.get(transition.to()).left += transition.share();
            }
        }
        List<Transition> result = new ArrayList<>();
        Deque<Transition> waiting = new ArrayDeque<>(transitions);
        while (!waiting.isEmpty()) {
            Transition next = waiting.removeFirst();
            Allowance ramp = ramping.getOrDefault(next.to(), Allowance.unlimited());
            // One address that is wider than maxShare cannot be cut, so it goes alone.
            boolean alone = next.prefix().isHost() && all.left >= maxShare - ROUNDING;
            boolean due = next.staged() && places > 0;
            if (due && (all.covers(next) || alone) && ramp.covers(next)) {
                places--;
                all.left -= next.share();
                ramp.left -= next.share();
                next = next.toBuilder().staged(false).started(now).build();
            } else if (due && all.coversPartOf(next) && ramp.coversPartOf(next) && !next.prefix().isHost()) {
                List<Transition> halves = next.halves(addresses);
                waiting.addFirst(halves.get(1));
                waiting.addFirst(halves.get(0));
                continue;
            }
            if (next.staged() || mode != Mode.IMMEDIATE) {
                Instant deadline = next.started().plusSeconds(spec.transition().deadlineSeconds());
                result.add(next.toBuilder().mode(mode).deadline(deadline).build());
            }
        }
        return result;
    }

    /** For each ramping replica, minus the share that must still be kept from it. */
    private Map<String, Allowance> allowances(Table table, SlowStart ramps) {
        Map<String, Allowance> allowances = new HashMap<>();
        Map<String, Double> shares = ramps.since().isEmpty() ? Map.of() : addresses.shares(table);
        for (String replica : ramps.since().keySet()) {
            double share = shares.getOrDefault(replica, 0.0);
            double withheld = share * (1 - ramps.allowed(replica, spec.slowStartSeconds(), now));
            allowances.put(replica, new Allowance(-withheld, share / SlowStart.STEPS));
        }
        return allowances;
    }

    /** The share of addresses that a limit still lets start. */
    private static final class Allowance {
        private final double grain;
        private double left;

        Allowance(double left, double step) {
            this.left = left;
            this.grain = Math.max(ROUNDING, step * GRAIN);
        }

        static Allowance unlimited() {
            return new Allowance(Double.POSITIVE_INFINITY, 0);
        }

        boolean covers(Transition transition) {
            return transition.share() <= left + ROUNDING;
        }

        boolean coversPartOf(Transition transition) {
            return left >= grain || covers(transition);
        }
    }
}
