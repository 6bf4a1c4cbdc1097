package org.onosproject.rulebricks.core.transition;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.service.TransitionSpec;
import org.onosproject.rulebricks.core.service.TransitionSpec.Mode;
import org.onosproject.rulebricks.core.table.Demand;

/** Takes transitions towards their end: idle ones finish, busy ones are subdivided, and late ones are forced. */
public final class Progress {
    /** Subdividing stops at this many holds, or at {@code maxRules} if that is less. */
    static final int MAX_HOLDS = 256;
    /** What a new controller needs beyond {@code idleSeconds} to find its switches and read them twice. */
    private static final int TAKEOVER_SECONDS = 15;
    /** Counters come seconds apart, so a busy prefix is cut by several bits at a time. */
    private static final int BITS_PER_CUT = 3;

    private final ServiceSpec service;
    private final TransitionSpec spec;
    private final Demand addresses;
    private final Observations seen;
    private final Instant now;

    public Progress(ServiceSpec service, Demand addresses, Observations seen, Instant now) {
        this.service = service;
        this.spec = service.transition();
        this.addresses = addresses;
        this.seen = seen;
        this.now = now;
    }

    /**
     * The transitions that go on, sorted.
     *
     * @param rules the rules that hold these transitions, and that the observations are about
     */
    public List<Transition> of(List<Transition> transitions, List<Rule> rules) {
        NavigableMap<Prefix, Transition> sorted = Retargeting.byPrefix(transitions);
        Map<Prefix, Silence> silences = new HashMap<>();
        Set<Prefix> unread = new HashSet<>();
        for (Rule rule : rules) {
            Transition holder = rule.held() && rule.replica().isPresent()
                    ? Retargeting.around(rule.clients(), sorted) : null;
            if (holder != null && seen.silences().containsKey(rule)) {
                silences.merge(holder.prefix(), seen.silences().get(rule), Silence::and);
            } else if (holder != null) {
                unread.add(holder.prefix());
            }
        }
        List<Transition> open = new ArrayList<>();
        List<Transition> busy = new ArrayList<>();
        for (Transition transition : transitions) {
            if (transition.staged() || (unread.contains(transition.prefix()) && !isOverdue(transition))) {
                open.add(transition);
                continue;
            }
            // A prefix that the access list denies whole has no rule, and no connection either.
            Silence whole = Silence.of(transition.started(), now);
            Silence silence = silences.getOrDefault(transition.prefix(), whole);
            boolean fresh = silence.isFresh(now);
            boolean idle = fresh && silence.and(whole).length().toSeconds() >= spec.idleSeconds();
            if (!idle && !isOverdue(transition)) {
                boolean cut = fresh && silence.isEmpty() && silences.containsKey(transition.prefix())
                        && transition.mode() == Mode.WILDCARD && !transition.prefix().isHost();
                (cut ? busy : open).add(transition);
            }
        }
        subdivide(busy, open);
        open.sort(Comparator.comparing(Transition::prefix));
        return open;
    }

    /**
     * The mode for this step. With its pins used up a microflow service carries on in wildcard mode, until a quarter
     * of them are free again.
     */
    public Mode mode(List<Transition> transitions) {
        boolean fellBack = transitions.stream().anyMatch(transition -> transition.mode() == Mode.WILDCARD);
        boolean full = seen.pins() >= spec.maxPins() || (fellBack && seen.pins() > spec.maxPins() * 0.75);
        return spec.mode() == Mode.MICROFLOW && full ? Mode.WILDCARD : spec.mode();
    }

    private boolean isOverdue(Transition transition) {
        long fairChance = Math.min(spec.deadlineSeconds(), (long) spec.idleSeconds() + TAKEOVER_SECONDS);
        return !now.isBefore(transition.started().plusSeconds(spec.deadlineSeconds()))
                && !now.isBefore(seen.watchedSince().plusSeconds(fairChance));
    }

    /** Adds the busy transitions to the open ones, cut as finely as the budget of holds allows, widest first. */
    private void subdivide(List<Transition> busy, List<Transition> open) {
        int spare = Math.min(MAX_HOLDS, service.maxRules()) - open.size() - busy.size();
        Comparator<Transition> widestFirst = Comparator.comparingDouble(Transition::share).reversed()
                .thenComparingInt(transition -> transition.prefix().length()).thenComparing(Transition::prefix);
        List<Transition> parts = busy;
        for (int bit = 0; bit < BITS_PER_CUT; bit++) {
            Queue<Transition> waiting = new PriorityQueue<>(widestFirst);
            waiting.addAll(parts);
            parts = new ArrayList<>();
            while (!waiting.isEmpty()) {
                Transition part = waiting.remove();
                if (spare > 0 && !part.prefix().isHost()) {
                    parts.addAll(part.halves(addresses));
                    spare--;
                } else {
                    parts.add(part);
                }
            }
        }
        open.addAll(parts);
    }
}
