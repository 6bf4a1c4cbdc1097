package org.onosproject.rulebricks.manager.load;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.onosproject.net.DeviceId;
import org.onosproject.rulebricks.api.StoreUnavailableException;
import org.onosproject.rulebricks.api.StoredService;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.load.Rebalancer;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.RuleSet;
import org.onosproject.rulebricks.core.run.ServiceRun;
import org.onosproject.rulebricks.core.wall.Brick;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.store.BrickStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Times the rounds of one service's {@link Rebalancer} on the service's owner, and stores its shifts. */
final class Rounds {
    private static final Logger LOG = LoggerFactory.getLogger(Rounds.class);
    /** Polls come a little early or late, and a round should not wait for another because of that. */
    private static final Duration JITTER = Duration.ofMillis(500);

    private final Loop loop;
    private final Executor planning;
    private final BrickStore store;
    private final Consumer<List<String>> onRound;
    /** Used by one planning task at a time, and never on the loop. */
    private final Rebalancer rebalancer = new Rebalancer();
    private List<Prefix> measured = List.of();
    private boolean planningNow;
    /** The round's rules, start, and totals at the start. The rules are null between rounds. */
    private RuleSet rules;
    private Instant start;
    private Map<Brick, Long> totals;

    /** The consumer gets each round's warnings, on the loop. */
    Rounds(Loop loop, Executor planning, BrickStore store, Consumer<List<String>> onRound) {
        this.loop = loop;
        this.planning = planning;
        this.store = store;
        this.onRound = onRound;
    }

    List<Prefix> measured() {
        return measured;
    }

    /** Begins or ends a round, if it is time. A round counts only while the rules stand still. */
    void polled(StoredService service, ServiceRun run, Set<String> down, ServiceLoad load, Set<DeviceId> ingress) {
        Optional<Instant> read = load.readUntil(run.rules(), ingress);
        if (planningNow || read.isEmpty() || run.allDown() || !run.transitions().isEmpty()) {
            rules = null;
            return;
        }
        if (run.rules().equals(rules)) {
            if (read.get().plus(JITTER).isBefore(start.plusSeconds(service.spec().rebalance().intervalSeconds()))) {
                return;
            }
            // A pinned connection cannot be shifted, but its client's next one goes by the table.
            Map<Brick, Long> packets = new HashMap<>();
            load.packetsSince(totals).forEach((account, count) -> run.table().ruleOver(account.prefix())
                    .ifPresent(rule -> packets.merge(Brick.of(account.prefix(), rule.replica()), count, Long::sum)));
            planningNow = true;
            planning.execute(() -> round(service, down, packets));
        }
        rules = run.rules();
        start = Instant.now();
        totals = load.packetsSince(Map.of());
    }

    private void round(StoredService service, Set<String> down, Map<Brick, Long> packets) {
        try {
            // If the operator has changed the service meanwhile, the write fails and a later round plans again.
            rebalancer.round(service.planned(), down, packets)
                    .ifPresent(shifted -> store.write(shifted, Optional.of(service)));
        } catch (InvalidInputException | StoreUnavailableException e) {
            LOG.info("{} was not rebalanced this round: {}", service.spec().name(), e.getMessage());
        } finally {
            List<Prefix> next = rebalancer.measured();
            List<String> warnings = rebalancer.warnings();
            loop.execute(() -> {
                planningNow = false;
                measured = next;
                onRound.accept(warnings);
            });
        }
    }
}
