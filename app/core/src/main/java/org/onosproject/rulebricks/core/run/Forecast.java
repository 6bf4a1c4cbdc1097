package org.onosproject.rulebricks.core.run;

import com.google.common.collect.Maps;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.rules.FlowModCounts;
import org.onosproject.rulebricks.core.rules.RuleSet;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.transition.Observations;
import org.onosproject.rulebricks.core.transition.Silence;

/**
 * The flow-mods that a change will cost on one ingress switch, from its start to the end of its transitions. It plays
 * the change through on the real {@link ServiceRun}, without traffic. Traffic can only add to that, in wildcard mode,
 * where busy prefixes are subdivided.
 */
public final class Forecast {
    /** A tiny maxShare makes for any number of steps. Past this many rules built, the rest counts as one step. */
    private static final int MAX_RULES_BUILT = 100_000;
    private static final int LEAST_RULES_PER_STEP = 100;
    /** More than a slow start has steps, so that each is seen alone. */
    private static final int LOOKS_PER_RAMP = 20;

    private Forecast() {
    }

    /** From a service that has settled with every replica up. */
    public static FlowModCounts flowMods(PlannedService from, PlannedService next, Set<String> down) {
        ServiceRun settled = ServiceRun.NONE.step(from, Set.of(), Observations.NONE, Instant.EPOCH);
        return flowMods(settled, next, down, Instant.EPOCH);
    }

    /** From a run as it is now. What is left of the transitions that it is in counts too. */
    public static FlowModCounts flowMods(ServiceRun current, PlannedService next, Set<String> down, Instant now) {
        Instant time = now;
        ServiceRun run = current.step(next, down, Observations.NONE, time);
        FlowModCounts counts = current.rules().countsTo(run.rules());
        int built = 0;
        while (!run.transitions().isEmpty() && built < MAX_RULES_BUILT) {
            time = nextChange(run, next.spec(), time);
            ServiceRun later = run.step(next, down, silent(run.rules(), time), time);
            counts = counts.plus(run.rules().countsTo(later.rules()));
            built += Math.max(LEAST_RULES_PER_STEP, later.rules().rules().size());
            run = later;
        }
        return run.transitions().isEmpty() ? counts : counts.plus(run.rules().countsTo(
                RuleSet.build(next.spec().access(), run.table(), List.of(), run.measured(), run.rules())));
    }

    private static Instant nextChange(ServiceRun run, ServiceSpec spec, Instant now) {
        int wait = Math.min(spec.transition().idleSeconds(), spec.transition().deadlineSeconds());
        Stream<Instant> ends = run.transitions().stream()
                .filter(transition -> !transition.staged()).map(transition -> transition.started().plusSeconds(wait));
        Stream<Instant> ramp = run.slowStart().since().isEmpty()
                ? Stream.empty() : Stream.of(now.plusSeconds(spec.slowStartSeconds() / LOOKS_PER_RAMP));
        Instant soonest = now.plusSeconds(1);
        return Stream.concat(ends, ramp).min(Comparator.naturalOrder()).filter(soonest::isBefore).orElse(soonest);
    }

    private static Observations silent(RuleSet rules, Instant now) {
        Silence always = Silence.of(Instant.EPOCH, now);
        return Observations.builder().silences(Maps.toMap(rules.rules(), rule -> always)).build();
    }
}
