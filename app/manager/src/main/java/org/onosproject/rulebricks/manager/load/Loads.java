package org.onosproject.rulebricks.manager.load;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.common.base.Ticker;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.onosproject.net.DeviceId;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.rulebricks.api.StoredService;
import org.onosproject.rulebricks.core.load.Reading;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.transition.Silence;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.run.Runs;
import org.onosproject.rulebricks.manager.store.BrickStore;
import org.onosproject.rulebricks.manager.store.Leftovers;
import org.onosproject.rulebricks.manager.store.SharedMap;

/** Measures every service on every node, so that any can give status, and rebalances those that this node owns. */
public final class Loads {
    /** A restarted node puts every rule again, which makes it look new although its counters go on. */
    private static final Duration RESTORING = Duration.ofSeconds(10);
    /** Other masters' switches are read this seldom, unless a transition waits for their counters. */
    private static final int QUIET_TICKS = 5;

    private final Loop loop;
    private final Network network;
    private final Runs runs;
    private final BrickStore store;
    private final Loop worker = new Loop();
    private final CounterReader reader;
    /** The rebalancers' warnings, for the nodes that are not the owner. */
    private final SharedMap<List<String>> warnings;
    private final Map<String, ServiceLoad> loads = new HashMap<>();
    private final Map<String, Rounds> rounds = new HashMap<>();
    /** The services that ran before this node did, until they are first read. */
    private final Set<String> inherited = new HashSet<>();
    private Function<String, List<Rule>> pins;
    private Consumer<ServiceSpec> onPoll;
    private long ticks;

    public Loads(Onos onos, Loop loop, Network network, Runs runs, BrickStore store, Leftovers leftovers) {
        this.loop = loop;
        this.network = network;
        this.runs = runs;
        this.store = store;
        reader = new CounterReader(onos.flows(), onos.appId(), worker, Ticker.systemTicker(),
                (device, readings, done) ->
                        loop.inTurns(network.catalog().names(), name -> record(name, device, readings), done));
        warnings = new SharedMap<>(onos, loop, "load-warnings",
                json -> Streams.stream(json).map(JsonNode::asText).collect(toImmutableList()),
                texts -> JsonNodeFactory.instance.arrayNode().addAll(Lists.transform(texts, TextNode::new)));
        leftovers.watch(warnings);
    }

    /**
     * Starts measuring.
     *
     * @param pinRules gives the rules of a service's pins
     * @param listener hears of each service whose counters have been read
     */
    public void start(Function<String, List<Rule>> pinRules, Consumer<ServiceSpec> listener) {
        pins = pinRules;
        onPoll = listener;
        store.services().forEach(service -> inherited.add(service.spec().name()));
        reader.start();
    }

    public void close() {
        reader.stop();
        worker.stop();
        warnings.close();
    }

    /** To be called every second. */
    public void tick() {
        boolean all = ticks++ % QUIET_TICKS == 0;
        network.catalog().specs().stream()
                .filter(service -> all || (!runs.run(service.name()).transitions().isEmpty()
                        && network.layout().isOwner(service)))
                .flatMap(service -> network.layout().ingressInTouch(service).stream())
                .filter(device -> !network.fabric().isLocal(device))
                .forEach(reader::read);
    }

    public void forget(String service) {
        loads.remove(service);
        rounds.remove(service);
        inherited.remove(service);
    }

    /** Empty until the rule has been read on that switch. */
    public Optional<Silence> silence(String service, DeviceId device, Rule rule) {
        return Optional.ofNullable(loads.get(service)).flatMap(load -> load.silence(device, rule));
    }

    /** The prefixes that the service's rebalancer wants counted; empty if it does not run here. */
    public Optional<List<Prefix>> measured(String service) {
        return Optional.ofNullable(rounds.get(service)).map(Rounds::measured);
    }

    public ServiceStatus addTo(ServiceStatus status) {
        ServiceSpec service = network.catalog().spec(status.name()).orElseThrow();
        List<String> all = new ArrayList<>(status.warnings());
        warnings.get(status.name()).filter(texts -> service.rebalance().enabled()).ifPresent(all::addAll);
        ServiceStatus warned = status.toBuilder().warnings(all).build();
        return loads.containsKey(status.name()) ? loads.get(status.name()).addTo(warned, service) : warned;
    }

    private void record(String name, DeviceId device, Map<Endpoint, Map<Place, Reading>> readings) {
        network.catalog().get(name).ifPresent(stored -> {
            ServiceSpec service = stored.spec();
            Set<DeviceId> ingress = network.layout().ingress(service);
            if (ingress.contains(device)) {
                ServiceLoad load = loads.computeIfAbsent(name, key ->
                        new ServiceLoad(inherited.remove(name) ? Instant.now().plus(RESTORING) : Instant.EPOCH));
                load.record(service, runs.run(name), pins.apply(name), ingress,
                        readings.getOrDefault(Endpoint.of(service), Map.of()));
                rebalance(stored, load);
                onPoll.accept(service);
            }
        });
    }

    private void rebalance(StoredService stored, ServiceLoad load) {
        ServiceSpec service = stored.spec();
        String name = service.name();
        if (!service.rebalance().enabled() || !network.layout().isOwner(service)) {
            rounds.remove(name);
            return;
        }
        rounds.computeIfAbsent(name, key -> new Rounds(loop, worker::aside, store, texts -> {
            if (rounds.containsKey(name)) {
                warnings.put(name, texts);
                runs.step(name);
            }
        })).polled(stored, runs.run(name), runs.down(name), load, network.layout().ingressInTouch(service));
    }
}
