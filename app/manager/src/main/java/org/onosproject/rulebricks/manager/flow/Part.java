package org.onosproject.rulebricks.manager.flow;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.rulebricks.core.rules.FlowModCounts;
import org.onosproject.rulebricks.manager.rules.Pipeline;
import org.onosproject.rulebricks.manager.rules.Wanted;

/** One part's rules on one switch, and how far its update has got. */
final class Part {
    private static final Duration FIRST_RETRY = Duration.ofSeconds(5);
    private static final int DOUBLINGS = 6;

    private final PartName name;
    /** The places on the switch that hold, or may hold, a rule of this part. */
    private final Set<FlowRule> places = new HashSet<>();
    private Wanted wanted;
    /** What the switch held before the running update began, to go back to if it refuses. Null between updates. */
    private List<FlowRule> lastGood;
    /** Null if it has to be worked out afresh. */
    private Deque<Batch> batches;
    /** Whether the batches lead to all that is wanted, as far as is known. */
    private boolean whole = true;
    private boolean rollingBack;
    private String cause = "";
    private int refusals;
    private Instant retry = Instant.MAX;
    private FlowModCounts sent = FlowModCounts.NONE;

    Part(PartName name, Wanted wanted) {
        this.name = name;
        this.wanted = wanted;
    }

    PartName name() {
        return name;
    }

    Wanted wanted() {
        return wanted;
    }

    Set<FlowRule> places() {
        return places;
    }

    /** Why the switch does not hold what is wanted, or nothing. */
    String cause() {
        return cause;
    }

    FlowModCounts sent() {
        return sent;
    }

    /** Says whether the wish is a new one. A new one is tried at once, even after a refusal. */
    boolean want(Wanted next) {
        boolean same = next.isComplete() == wanted.isComplete()
                && next.groups().keySet().equals(wanted.groups().keySet())
                && next.rules().size() == wanted.rules().size()
                && Streams.zip(next.rules().stream(), wanted.rules().stream(), FlowRule::exactMatch).allMatch(b -> b);
        if (!same) {
            wanted = next;
            refusals = 0;
            tryAgain();
        }
        return !same;
    }

    /** Makes the next batch start from what the switch holds then. */
    void reconsider() {
        batches = null;
    }

    /** The batch to send now, if any, which is all that is left if atomic. It stays the next until confirmed. */
    Optional<Batch> next(Map<FlowRule, FlowRule> installed, Predicate<FlowRule> hasItsGroups, boolean atomic) {
        if (batches == null) {
            List<FlowRule> held = places.stream().map(installed::get).filter(Objects::nonNull)
                    .collect(toImmutableList());
            lastGood = lastGood == null ? held : lastGood;
            List<FlowRule> target = rollingBack ? lastGood : feasible(held, hasItsGroups);
            whole = wanted.isComplete() && wanted.rules().stream().allMatch(hasItsGroups);
            batches = new Difference(held, target).batches();
        }
        if (atomic && batches.size() > 1) {
            batches = new ArrayDeque<>(List.of(Batch.union(batches)));
        }
        if (batches.isEmpty() && !rollingBack) {
            lastGood = null;
            cause = "";
        }
        return Optional.ofNullable(batches.peek());
    }

    /** Whether a rule is wanted at this place, and nothing is known to keep it from being put. */
    boolean willFill(FlowRule place) {
        return whole && !rollingBack && wanted.isComplete() && wanted.rules().contains(place);
    }

    void confirmed(Batch batch) {
        sent = sent.plus(batch.counts());
        if (batches != null && batches.peek() == batch) {
            batches.remove();
        }
    }

    /** Goes back to the last good rules. If even that is refused, the switch is left as it is until the next try. */
    void refused(String why, Instant now) {
        if (rollingBack) {
            batches = new ArrayDeque<>();
            return;
        }
        cause = why;
        rollingBack = true;
        batches = null;
        retry = now.plus(FIRST_RETRY.multipliedBy(1L << Math.min(refusals++, DOUBLINGS)));
    }

    void retryIfDue(Instant now) {
        if (now.isAfter(retry)) {
            tryAgain();
        }
    }

    /** Whether the switch has confirmed all that is wanted. */
    boolean isInSync() {
        return batches != null && batches.isEmpty() && whole && !rollingBack;
    }

    private void tryAgain() {
        rollingBack = false;
        retry = Instant.MAX;
        batches = null;
    }

    /** A rule must wait for its group. Others can go ahead without it, but a table makes sense only as a whole. */
    private List<FlowRule> feasible(List<FlowRule> held, Predicate<FlowRule> hasItsGroups) {
        if (!wanted.isComplete() || wanted.rules().stream().filter(Pipeline::isBrick).anyMatch(hasItsGroups.negate())) {
            return held;
        }
        // A new master has yet to look at the groups, but a rule that stands has its own.
        Map<FlowRule, TrafficTreatment> standing = Maps.toMap(held, FlowRule::treatment);
        return wanted.rules().stream().filter(hasItsGroups.or(rule -> rule.treatment().equals(standing.get(rule))))
                .collect(toImmutableList());
    }
}
