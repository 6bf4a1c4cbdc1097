package org.onosproject.rulebricks.core.plan;

import com.google.auto.value.AutoValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.onosproject.rulebricks.core.table.Succession;

/** The one further failure that would overload a survivor most, going by the wall. */
@AutoValue
public abstract class WorstFailure {
    private static final double NOISE = 1e-12;

    public static WorstFailure of(String replica, String busiest, double load) {
        return new AutoValue_WorstFailure(replica, busiest, load);
    }

    /** The replica that fails. */
    public abstract String replica();

    /** The survivor that then has most load for its weight. */
    public abstract String busiest();

    /** The load of that survivor over its fair share among the survivors. */
    public abstract double load();

    /** Empty unless two replicas that are due a share still live. */
    static Optional<WorstFailure> find(PlannedService service, Set<String> failed) {
        Map<String, Double> targets = new LinkedHashMap<>(service.targets(failed));
        targets.values().removeIf(target -> target < NOISE);
        if (targets.size() < 2) {
            return Optional.empty();
        }
        Map<String, Double> loads = new HashMap<>();
        Map<String, Map<String, Double>> bequests = new HashMap<>();
        List<Succession> successions = service.index().successions(service.live(failed));
        double[] shares = shares(service, successions);
        for (int i = 0; i < shares.length; i++) {
            Succession succession = successions.get(i);
            loads.merge(succession.replica(), shares[i], Double::sum);
            if (succession.backup().filter(targets::containsKey).isPresent()) {
                bequests.computeIfAbsent(succession.replica(), replica -> new LinkedHashMap<>())
                        .merge(succession.backup().orElseThrow(), shares[i], Double::sum);
            }
        }
        List<String> busiestFirst = new ArrayList<>(targets.keySet());
        busiestFirst.sort(Comparator.comparingDouble(name -> -loads.getOrDefault(name, 0.0) / targets.get(name)));
        WorstFailure worst = null;
        for (String replica : targets.keySet()) {
            Map<String, Double> heirs = new LinkedHashMap<>(bequests.getOrDefault(replica, Map.of()));
            heirs.putIfAbsent(busiestFirst.get(busiestFirst.get(0).equals(replica) ? 1 : 0), 0.0);
            for (Map.Entry<String, Double> heir : heirs.entrySet()) {
                double load = (loads.getOrDefault(heir.getKey(), 0.0) + heir.getValue())
                        * (1 - targets.get(replica)) / targets.get(heir.getKey());
                if (worst == null || load > worst.load() + NOISE) {
                    worst = of(replica, heir.getKey(), load);
                }
            }
        }
        return Optional.ofNullable(worst);
    }

    /** The share of each prefix, less the shares of those within it. */
    private static double[] shares(PlannedService service, List<Succession> successions) {
        double[] shares = new double[successions.size()];
        Deque<Integer> around = new ArrayDeque<>();
        for (int i = 0; i < shares.length; i++) {
            while (!around.isEmpty()
                    && !successions.get(around.peek()).prefix().contains(successions.get(i).prefix())) {
                around.pop();
            }
            shares[i] = service.demand().share(successions.get(i).prefix());
            if (!around.isEmpty()) {
                shares[around.peek()] -= shares[i];
            }
            around.push(i);
        }
        return shares;
    }
}
