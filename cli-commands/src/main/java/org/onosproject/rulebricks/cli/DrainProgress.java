package org.onosproject.rulebricks.cli;

import static com.google.common.collect.ImmutableList.toImmutableList;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.onosproject.rulebricks.api.ReplicaStatus;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.rulebricks.api.TransitionStatus;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.text.Numbers;

/** How far a replica's drain has got, read from one status. */
final class DrainProgress {
    private final ServiceStatus status;
    private final String name;
    /** A status from before the write that began the drain says nothing about it. */
    private final boolean current;

    DrainProgress(ServiceStatus status, String name, long version) {
        this.status = status;
        this.name = name;
        this.current = status.version() >= version;
    }

    boolean isDone() {
        return current && !status.stale() && status.replica(name).map(ReplicaStatus::drained).orElse(false);
    }

    /** Why waiting for the drain would be in vain. */
    Optional<String> obstacle() {
        if (!current || isDone()) {
            return Optional.empty();
        }
        if (status.replica(name).isEmpty()) {
            return Optional.of(name + " was removed meanwhile");
        }
        if (status.replica(name).get().state() == ReplicaState.ACTIVE) {
            return Optional.of(name + " was enabled again meanwhile");
        }
        return status.allDown()
                ? Optional.of("no other replica can take the clients of " + name + ", so it keeps them")
                : Optional.empty();
    }

    String describe() {
        if (isDone()) {
            return name + " is drained and can be switched off.";
        }
        if (obstacle().isPresent()) {
            return "Warning: " + obstacle().get() + ".";
        }
        List<TransitionStatus> leaving =
                status.transitions().stream().filter(move -> move.from().equals(name)).collect(toImmutableList());
        int pins = status.replica(name).map(ReplicaStatus::pins).orElse(0);
        if (!current || (leaving.isEmpty() && pins == 0)) {
            return name + " waits for the switches.";
        }
        Optional<Instant> deadline = leaving.stream().anyMatch(TransitionStatus::staged)
                ? Optional.empty()
                : leaving.stream().map(TransitionStatus::deadline).max(Comparator.naturalOrder());
        return name + " still has " + Numbers.percent(leaving.stream().mapToDouble(TransitionStatus::share).sum())
                + " of clients in transition and " + Numbers.count(pins, "pinned connection")
                + deadline.map(end -> "; the deadline is " + StatusText.time(end)).orElse("") + ".";
    }
}
