package org.onosproject.rulebricks.core.run;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedSet;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.rules.Hold;
import org.onosproject.rulebricks.core.rules.RuleSet;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.service.TransitionSpec.Mode;
import org.onosproject.rulebricks.core.table.Table;
import org.onosproject.rulebricks.core.transition.Observations;
import org.onosproject.rulebricks.core.transition.Progress;
import org.onosproject.rulebricks.core.transition.Retargeting;
import org.onosproject.rulebricks.core.transition.SlowStart;
import org.onosproject.rulebricks.core.transition.Staging;
import org.onosproject.rulebricks.core.transition.Transition;

/**
 * All that a running service is beyond its stored form. It is stored too, so that a restart or a new master rewrites
 * no rule and loses no transition.
 */
public final class ServiceRun {
    /** A service that has not run yet. */
    public static final ServiceRun NONE = new ServiceRun(
            Target.restored(Table.of(List.of()), Set.of(), false), List.of(), SlowStart.NONE, List.of(), RuleSet.EMPTY);

    private final Target target;
    private final ImmutableList<Transition> transitions;
    private final SlowStart slowStart;
    private final ImmutableList<Prefix> measured;
    private final RuleSet rules;

    ServiceRun(Target target, List<Transition> transitions, SlowStart slowStart, List<Prefix> measured, RuleSet rules) {
        this.target = target;
        this.transitions = ImmutableList.copyOf(transitions);
        this.slowStart = slowStart;
        this.measured = ImmutableList.copyOf(measured);
        this.rules = rules;
    }

    /**
     * The run a moment later. Call it on each change and about once a second, and keep the result even if it is equal:
     * it remembers what it was compiled from, which makes the next step cheap.
     *
     * @param down the replicas that are not up
     */
    public ServiceRun step(PlannedService service, Set<String> down, Observations seen, Instant now) {
        ServiceSpec spec = service.spec();
        if (!table().rules().isEmpty() && table().rules().get(0).prefix().version() != spec.vip().version()) {
            return NONE.step(service, down, seen, now);
        }
        boolean changed = !target.isFor(service, down);
        List<Prefix> wanted = spec.rebalance().enabled() ? seen.measured().orElse(measured) : List.of();
        if (!changed && transitions.isEmpty() && slowStart.since().isEmpty() && wanted.equals(measured)) {
            return this;
        }
        Target next = changed ? Target.of(service, down, Retargeting.inForce(table(), transitions)) : target;
        Progress progress = new Progress(spec, next.addresses(), seen, now);
        List<Transition> open = progress.of(transitions, rules.rules());
        SlowStart ramps = slowStart;
        if (changed) {
            open = Retargeting.towards(next.table(), table(), open, next.serving(), next.addresses(), now);
            ramps = ramps.after(table(), next.table(), now);
        }
        if (next.allDown()) {
            open = List.of();
        }
        ramps = ramps.withoutFinished(spec.slowStartSeconds(), now);
        Mode mode = progress.mode(transitions);
        open = new Staging(spec, next.addresses(), mode, now).admit(open, next.table(), ramps);

        List<Hold> holds = holds(open);
        boolean same = !changed && holds.equals(holds(transitions)) && wanted.equals(measured);
        return new ServiceRun(next, open, ramps, wanted, same ? rules
                : RuleSet.build(spec.access(), next.table(), holds, counted(wanted, holds, spec, next.table()), rules));
    }

    /** What every ingress switch should hold, pins and leases aside. */
    public RuleSet rules() {
        return rules;
    }

    /** Where clients belong once the transitions are over. */
    public Table table() {
        return target.table();
    }

    /** Disjoint and sorted by prefix. */
    public List<Transition> transitions() {
        return transitions;
    }

    /** Whether no active replica is up. The last assignment is then kept, since the probes may be what is wrong. */
    public boolean allDown() {
        return target.allDown();
    }

    /** The replicas that may keep their open connections: all but the dead and the disabled. */
    public ImmutableSortedSet<String> serving() {
        return target.serving();
    }

    /** The prefixes that the rebalancer asked to have counted. */
    public List<Prefix> measured() {
        return measured;
    }

    /** Whether any rule still gives a replica clients. Its pins are another matter. */
    public boolean uses(String replica) {
        return rules.rules().stream().anyMatch(rule -> rule.replica().filter(replica::equals).isPresent());
    }

    SlowStart slowStart() {
        return slowStart;
    }

    @Override
    public boolean equals(Object other) {
        return this == other || (other instanceof ServiceRun && fields().equals(((ServiceRun) other).fields()));
    }

    @Override
    public int hashCode() {
        return Objects.hash(table(), transitions);
    }

    @Override
    public String toString() {
        return "ServiceRun" + fields();
    }

    private List<Object> fields() {
        return List.of(allDown(), serving(), table(), transitions, slowStart, measured, rules);
    }

    private static List<Hold> holds(List<Transition> transitions) {
        return transitions.stream().map(Transition::hold).collect(toImmutableList());
    }

    /**
     * The measured prefixes that get a rule. None does inside a hold: were it taken away again, its connections would
     * fall to a rule that has long been silent.
     */
    private static List<Prefix> counted(List<Prefix> wanted, List<Hold> holds, ServiceSpec spec, Table table) {
        return wanted.stream()
                .filter(prefix -> prefix.version() == spec.vip().version())
                .filter(prefix -> holds.stream().noneMatch(hold -> hold.prefix().contains(prefix)))
                .limit(Math.max(0, spec.maxRules() - table.rules().size()))
                .collect(toImmutableList());
    }
}
