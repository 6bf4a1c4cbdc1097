package org.onosproject.rulebricks.manager.transition;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.onosproject.rulebricks.api.BrickEvent;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.run.ServiceRun;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.transition.Transition;
import org.onosproject.rulebricks.manager.EventLog;

/** Puts the start and the end of transitions into words: one event for each replica that clients leave. */
final class TransitionNews {
    private static final int MOST_NAMES = 4;

    private TransitionNews() {
    }

    static void post(EventLog events, String service, ServiceRun before, ServiceRun after) {
        Map<String, List<Transition>> old = byOrigin(before);
        Map<String, List<Transition>> current = byOrigin(after);
        old.forEach((from, ended) -> {
            if (!current.containsKey(from)) {
                events.post(BrickEvent.Type.TRANSITION_FINISHED, service, Optional.of(from), ending(ended, after));
            }
        });
        current.forEach((from, begun) -> {
            if (!targets(old.getOrDefault(from, List.of())).containsAll(targets(begun))) {
                Set<String> targets = targets(begun);
                events.post(BrickEvent.Type.TRANSITION_STARTED, service, Optional.of(from),
                        Numbers.percent(begun.stream().mapToDouble(Transition::share).sum()) + " of clients move to "
                        + (targets.size() > MOST_NAMES ? targets.size() + " replicas" : String.join(", ", targets))
                        + " in " + Words.keyword(begun.get(0).mode()) + " mode");
            }
        });
    }

    private static String ending(List<Transition> ended, ServiceRun after) {
        Transition last = ended.get(0);
        if (!after.serving().contains(last.from())) {
            return "cut short: the replica is down, disabled or removed";
        }
        if (after.table().replicaOf(last.prefix().address()).equals(Optional.of(last.from()))) {
            return "called off: the clients stay";
        }
        boolean forced = ended.stream().anyMatch(each -> !each.staged() && !Instant.now().isBefore(each.deadline()));
        return forced ? "forced at the deadline" : "the clients have moved";
    }

    private static Map<String, List<Transition>> byOrigin(ServiceRun run) {
        return run.transitions().stream()
                .collect(Collectors.groupingBy(Transition::from, TreeMap::new, Collectors.toList()));
    }

    private static Set<String> targets(List<Transition> transitions) {
        return transitions.stream().map(Transition::to).collect(Collectors.toCollection(TreeSet::new));
    }
}
