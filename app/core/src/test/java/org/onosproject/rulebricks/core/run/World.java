package org.onosproject.rulebricks.core.run;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.service.TransitionSpec;
import org.onosproject.rulebricks.core.transition.Connection;
import org.onosproject.rulebricks.core.transition.Observations;
import org.onosproject.rulebricks.core.transition.Silence;

/** A switch that is polled every five seconds, and a controller that can die, around a {@link ServiceRun}. */
final class World {
    static final Prefix CLIENTS = Prefix.parse("198.18.0.0/16");
    static final int POLL_SECONDS = 5;

    final Set<String> down = new HashSet<>();
    final Map<Connection, String> pins = new HashMap<>();
    PlannedService service;
    ServiceRun run = ServiceRun.NONE;
    Instant now = Instant.EPOCH;
    boolean controllerUp = true;
    int packetIns;

    private final Map<Connection, Instant> pinHit = new HashMap<>();
    private final Set<Rule> hitSincePoll = new HashSet<>();
    private final Map<Rule, Silence> counted = new HashMap<>();
    private final Map<Rule, Instant> leasedSince = new HashMap<>();
    private Instant watchedSince = now;

    World(ServiceSpec spec) {
        service = Planner.plan(spec);
        step();
    }

    /** Replicas r1, r2 and so on, of equal weight. */
    static ServiceSpec.Builder service(int replicas, TransitionSpec.Builder transition) {
        return ServiceSpec.builder().name("web").vip(IpAddress.valueOf("203.0.113.10")).port(80)
                .clients(List.of(CLIENTS)).maxRules(64).transition(transition.build())
                .replicas(IntStream.rangeClosed(1, replicas).mapToObj(World::replica).collect(Collectors.toList()));
    }

    static ReplicaSpec replica(int number) {
        return ReplicaSpec.of("r" + number, IpAddress.valueOf("10.0.0." + number), 80);
    }

    static Connection connection(int host, int port) {
        return Connection.of(Prefix.of(IpAddress.valueOf(CLIENTS.address().getIp4Address().toInt() + host)), port);
    }

    void edit(UnaryOperator<ServiceSpec> edit) {
        service = Planner.replan(service, edit.apply(service.spec()));
        step();
    }

    /** The replica that gets a packet, or null. */
    String send(Connection connection, boolean syn) {
        if (pins.containsKey(connection)) {
            pinHit.put(connection, now);
            return pins.get(connection);
        }
        Rule rule = run.rules().rules().stream()
                .filter(each -> each.matches(connection.client(), connection.port()))
                .max(Comparator.comparingInt(Rule::priority)).orElse(null);
        if (rule == null || !rule.leased() || !controllerUp) {
            hitSincePoll.add(rule);
            return rule == null ? null : rule.replica().orElse(null);
        }
        packetIns++;
        boolean room = pins.size() < service.spec().transition().maxPins();
        Pinning.Decision decision = Pinning.decide(run, connection, syn, Optional.empty(), room).orElseThrow();
        if (decision.pin()) {
            pins.put(connection, decision.replica());
            pinHit.put(connection, now);
        } else {
            leasedSince.put(rule, now);
            counted.remove(rule);
        }
        return decision.replica();
    }

    void pass(int seconds) {
        for (int i = 0; i < seconds; i++) {
            now = now.plusSeconds(1);
            if (controllerUp && now.getEpochSecond() % POLL_SECONDS == 0) {
                poll();
            }
            if (controllerUp) {
                step();
            }
        }
    }

    /** A controller starts with nothing but the stored run and the stored pins. */
    void restart() {
        run = ServiceRunJson.read(ServiceRunJson.write(run));
        counted.clear();
        leasedSince.clear();
        watchedSince = now;
        controllerUp = true;
        step();
    }

    void step() {
        Map<Rule, Silence> silences = new HashMap<>(counted);
        leasedSince.forEach((rule, since) -> silences.put(rule, Silence.of(since, now)));
        run = run.step(service, Set.copyOf(down),
                Observations.builder().silences(silences).pins(pins.size()).watchedSince(watchedSince).build(), now);
        Set<Rule> rules = new HashSet<>(run.rules().rules());
        counted.keySet().retainAll(rules);
        leasedSince.keySet().retainAll(rules);
        rules.stream().filter(Rule::leased).forEach(rule -> leasedSince.putIfAbsent(rule, now));
        pins.entrySet().removeIf(pin -> Pinning.use(run, pin.getKey(), pin.getValue()) != Pinning.Use.NEEDED);
    }

    private void poll() {
        for (Rule rule : run.rules().rules()) {
            boolean silent = counted.containsKey(rule) && !hitSincePoll.contains(rule);
            counted.put(rule, Silence.of(silent ? counted.get(rule).from() : now, now));
        }
        hitSincePoll.clear();
        Instant idle = now.minusSeconds(service.spec().transition().idleSeconds());
        pins.keySet().removeIf(connection -> pinHit.get(connection).isBefore(idle));
    }
}
