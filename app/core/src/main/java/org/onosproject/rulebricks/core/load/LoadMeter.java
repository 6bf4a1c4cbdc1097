package org.onosproject.rulebricks.core.load;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onosproject.rulebricks.core.transition.Silence;
import org.onosproject.rulebricks.core.wall.Brick;

/**
 * Turns the counters of one service's rules into load per replica and per prefix. Not safe for several threads.
 *
 * @param <K> names one rule on one switch, and stays the same when the rule is replaced
 */
public final class LoadMeter<K> {
    private final Instant countFrom;
    private final Map<K, Counter> counters = new HashMap<>();
    private final Map<K, Brick> accounts = new HashMap<>();
    private final Map<String, Load> replicaTotals = new HashMap<>();
    private final Map<Brick, Load> prefixTotals = new HashMap<>();

    /**
     * Starts a meter.
     *
     * @param countFrom a rule that is older than this when first read has a history of its own, which is left out
     */
    public LoadMeter(Instant countFrom) {
        this.countFrom = countFrom;
    }

    /**
     * Takes in a reading, unless it is one that was seen before.
     *
     * @param account the prefix and the replica that the rule serves now
     */
    public void record(K rule, Brick account, Reading reading) {
        Counter last = counters.get(rule);
        if (last != null && !last.isOlderThan(reading)) {
            return;
        }
        Brick before = accounts.put(rule, account);
        Counter next;
        if (last != null) {
            next = last.after(reading, !account.equals(before));
        } else {
            next = reading.born().isBefore(countFrom) ? Counter.ofInheritedRule(reading) : Counter.ofNewRule(reading);
        }
        counters.put(rule, next);
        long packets = Math.round(next.gain().packets() * next.partSinceBirth());
        long bytes = Math.round(next.gain().bytes() * next.partSinceBirth());
        credit(account, packets, bytes);
        credit(before == null ? account : before, next.gain().packets() - packets, next.gain().bytes() - bytes);
    }

    /** Forgets all other rules and replicas. What a rule that is gone has carried stays in its replica's total. */
    public void retain(Set<K> rules, Set<String> replicas) {
        counters.keySet().retainAll(rules);
        accounts.keySet().retainAll(rules);
        prefixTotals.keySet().retainAll(new HashSet<>(accounts.values()));
        replicaTotals.keySet().retainAll(replicas);
    }

    /** Empty until the rule has been read. */
    public Optional<Silence> silence(K rule) {
        return Optional.ofNullable(counters.get(rule)).map(Counter::silence);
    }

    public Map<String, Load> byReplica() {
        Map<String, Load> loads = new HashMap<>(replicaTotals);
        accounts.forEach((rule, account) -> loads.merge(account.replica(), rate(rule), Load::plus));
        return loads;
    }

    /** A prefix's load leaves out that of the longer prefixes inside it, as its rule's counters do. */
    public Map<Brick, Load> byPrefix() {
        Map<Brick, Load> loads = new HashMap<>(prefixTotals);
        accounts.forEach((rule, account) -> loads.merge(account, rate(rule), Load::plus));
        return loads;
    }

    private Load rate(K rule) {
        return Load.of(0, 0, counters.get(rule).gain().packetsPerSecond());
    }

    private void credit(Brick account, long packets, long bytes) {
        replicaTotals.merge(account.replica(), Load.of(packets, bytes, 0), Load::plus);
        prefixTotals.merge(account, Load.of(packets, bytes, 0), Load::plus);
    }
}
