package org.onosproject.rulebricks.core.run;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.rules.FlowModCounts;
import org.onosproject.rulebricks.core.rules.Rule;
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

    /** For a service that does not exist yet. */
    public static final Forecast NEW_SERVICE = new Forecast(Optional.empty(), ServiceRun.NONE, Set.of(), Instant.EPOCH);

    private final Optional<ServiceSpec> spec;
    private final ServiceRun current;
    private final Set<String> down;
    private final Instant now;

    private Forecast(Optional<ServiceSpec> spec, ServiceRun current, Set<String> down, Instant now) {
        this.spec = spec;
        this.current = current;
        this.down = down;
        this.now = now;
    }

    /**
     * For a service as it runs now. What is left of its transitions counts too.
     *
     * @param down the replicas that are expected to be down after the change
     */
    public static Forecast running(ServiceSpec spec, ServiceRun run, Set<String> down, Instant now) {
        return new Forecast(Optional.of(spec), run, Set.copyOf(down), now);
    }

    /** For a service that has settled with every replica up, of which some fail along with the change. */
    public static Forecast settled(PlannedService service, Set<String> failing) {
        return running(service.spec(), ServiceRun.NONE.step(service, Set.of(), Observations.NONE, Instant.EPOCH),
                failing, Instant.EPOCH);
    }

    /**
     * The flow-mods of a change.
     *
     * @throws InvalidInputException if the priorities would run out on the way
     */
    public FlowModCounts flowModsTo(PlannedService next) {
        Instant time = now;
        ServiceRun run = current.step(next, down, Observations.NONE, time);
        FlowModCounts counts = firstStep(next.spec(), run.rules());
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

    /** A switch knows no names: it matches on the VIP, and rewrites to a replica's address. */
    private FlowModCounts firstStep(ServiceSpec next, RuleSet rules) {
        if (spec.filter(old -> front(old).equals(front(next))).isEmpty()) {
            return FlowModCounts.of(rules.rules().size(), 0, current.rules().rules().size(), 0);
        }
        return FlowModCounts.between(addressed(current.rules(), spec.orElseThrow()), addressed(rules, next));
    }

    private static List<Object> front(ServiceSpec spec) {
        return List.of(spec.vip(), spec.protocol(), spec.port());
    }

    private static List<Rule> addressed(RuleSet rules, ServiceSpec spec) {
        return Lists.transform(rules.rules(), rule -> rule.toBuilder()
                .replica(rule.replica().map(name -> spec.replica(name)
                        .map(replica -> spec.forwarding() + " " + replica.address() + " " + replica.port())
                        .orElse(name)))
                .build());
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
