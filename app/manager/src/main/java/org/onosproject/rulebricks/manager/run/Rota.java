package org.onosproject.rulebricks.manager.run;

import com.google.common.collect.Sets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Chooses the services that are looked at in one second. Changes bring a service forward by themselves, so one that is
 * at rest is only checked in its turn, and a thousand such cost no more than a hundred.
 */
public final class Rota {

    private static final int AT_REST_A_TURN = 100;

    private final Deque<String> waiting = new ArrayDeque<>();

    /** All that are under way, and the next of the others. */
    public Set<String> next(Set<String> services, Predicate<String> underWay) {
        if (waiting.isEmpty()) {
            waiting.addAll(services);
        }
        Set<String> chosen = new LinkedHashSet<>(Sets.filter(services, underWay::test));
        for (int i = 0; i < AT_REST_A_TURN && !waiting.isEmpty(); i++) {
            chosen.add(waiting.remove());
        }
        chosen.retainAll(services);
        return chosen;
    }
}
