package org.onosproject.rulebricks.manager;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.rulebricks.api.StoredService;
import org.onosproject.rulebricks.core.run.Forecast;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.cluster.ExactlyOnce;
import org.onosproject.rulebricks.manager.cluster.Taps;
import org.onosproject.rulebricks.manager.flow.StoredRules;
import org.onosproject.rulebricks.manager.load.Loads;
import org.onosproject.rulebricks.manager.network.FalseOffline;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.packet.Courier;
import org.onosproject.rulebricks.manager.packet.DirectConnections;
import org.onosproject.rulebricks.manager.packet.Dispatcher;
import org.onosproject.rulebricks.manager.packet.FragmentRelay;
import org.onosproject.rulebricks.manager.packet.IcmpRelay;
import org.onosproject.rulebricks.manager.packet.Resolver;
import org.onosproject.rulebricks.manager.packet.StrayRelay;
import org.onosproject.rulebricks.manager.path.IntentRules;
import org.onosproject.rulebricks.manager.path.Paths;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.probe.Prober;
import org.onosproject.rulebricks.manager.probe.Verdicts;
import org.onosproject.rulebricks.manager.run.NetworkEvents;
import org.onosproject.rulebricks.manager.run.Reconciler;
import org.onosproject.rulebricks.manager.run.Reports;
import org.onosproject.rulebricks.manager.run.Rota;
import org.onosproject.rulebricks.manager.run.Runs;
import org.onosproject.rulebricks.manager.run.ServiceNews;
import org.onosproject.rulebricks.manager.run.StatusReader;
import org.onosproject.rulebricks.manager.store.BrickStore;
import org.onosproject.rulebricks.manager.store.Leftovers;
import org.onosproject.rulebricks.manager.tap.TapListener;
import org.onosproject.rulebricks.manager.tap.TapUser;
import org.onosproject.rulebricks.manager.transition.Transitions;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the stored services on this node. It only puts the parts together, and passes on to them what happens. */
@Component(immediate = true, service = {Balancer.class, TapUser.class})
public class Balancer implements TapUser {
    private static final Logger LOG = LoggerFactory.getLogger(Balancer.class);
    private static final Duration TICK = Duration.ofSeconds(1);
    private static final Duration AUDIT = Duration.ofSeconds(5);
    /** How many packets of one kind may wait for the loop. */
    private static final int FEW = 256;
    private static final int MANY = 16_384;

    @Reference
    private Onos onos;
    @Reference
    private BrickStore store;
    @Reference
    private EventLog events;

    private final AtomicBoolean stopped = new AtomicBoolean();
    private final Rota rota = new Rota();
    private Loop loop;
    private Network network;
    private Leftovers leftovers;
    private Verdicts verdicts;
    private Runs runs;
    private Paths paths;
    private IntentRules intentRules;
    private Reconciler reconciler;
    private Reports reports;
    private Loads loads;
    private Transitions transitions;
    private ExactlyOnce exactlyOnce;
    private Prober prober;
    private Resolver resolver;
    private DirectConnections directConnections;
    private Dispatcher dispatcher;
    private NetworkEvents networkEvents;
    private StatusReader statusReader;
    private Consumer<String> storeListener;

    @Activate
    protected void activate() {
        loop = new Loop();
        network = new Network(onos, loop, store::isStale);
        leftovers = new Leftovers(loop, store, network.fabric()::isLeader);
        verdicts = new Verdicts(onos, loop, leftovers);
        runs = new Runs(onos, loop, network, verdicts, events, leftovers);
        paths = new Paths(onos, network);
        intentRules = new IntentRules(onos, network.fabric(), paths);
        Taps taps = new Taps(onos, loop, network);
        reconciler = new Reconciler(onos, loop, network, runs, paths, taps::sender);
        reports = new Reports(onos, loop, network, runs, reconciler, events, leftovers);
        statusReader = new StatusReader(network, runs, reports, paths, store);

        Courier courier = new Courier(onos, loop, network);
        loads = new Loads(onos, loop, network, runs, store, leftovers);
        transitions = new Transitions(onos, loop, network, runs, reconciler, reports, events, courier, loads,
                taps.pinSender(), leftovers);
        prober = new Prober(loop, network, verdicts, courier, this::isReady);
        resolver = new Resolver(network, courier, reconciler::whenInSync, prober::resolved);
        directConnections = new DirectConnections(onos, network, courier);
        dispatcher = new Dispatcher(loop)
                .add(MANY, prober.witness(), prober, resolver.answers())
                .add(FEW * 4, resolver)
                .add(FEW, new StrayRelay(onos, network, courier))
                .add(FEW * 4, new FragmentRelay(network.catalog(), courier, transitions))
                .add(FEW, new IcmpRelay(network, courier, transitions))
                .add(FEW * 16, transitions.packets())
                .add(FEW, directConnections);
        exactlyOnce = new ExactlyOnce(onos, loop, network, reconciler, taps, transitions, dispatcher);
        networkEvents = new NetworkEvents(onos, loop, network.masters(), reconciler, prober, resolver);
        storeListener = name -> {
            Optional<StoredService> service = store.service(name);
            loop.execute(() -> follow(name, service, true));
        };

        loop.execute(this::start);
        // Not in deactivate(), which also runs when only this node stops.
        onos.applications().registerDeactivateHook(onos.appId(), () -> {
            stop();
            exactlyOnce.removeMarkers();
            Removal.removeAll(onos, paths);
        });
        LOG.info("Started");
    }

    @Deactivate
    protected void deactivate() {
        stop();
        LOG.info("Stopped");
    }

    @Override
    public TapListener tapListener() {
        return exactlyOnce;
    }

    ServiceStatus status(String name, List<String> planWarnings) {
        return loop.ask(() -> {
            reconciler.flush();
            return exactlyOnce.addTo(loads.addTo(transitions.addTo(statusReader.read(name, planWarnings))));
        });
    }

    Forecast forecast(String name) {
        return loop.ask(() -> runs.forecast(name));
    }

    private void start() {
        store.addListener(storeListener);
        networkEvents.start();
        onos.packets().addProcessor(dispatcher, Dispatcher.PRIORITY);
        network.neighbours().start(host -> {
            reconciler.neighbourChanged(host);
            prober.found(host.address());
        });
        verdicts.start(reconciler::serviceChanged);
        runs.start(reconciler::serviceChanged, this::isReady, transitions::observe);
        reports.start();
        reconciler.lookAtNetwork();
        store.services().forEach(service -> follow(service.spec().name(), Optional.of(service), false));
        transitions.start();
        loads.start(transitions::pinRules, transitions::polled);
        exactlyOnce.start();
        loop.every(TICK, () -> {
            network.masters().readSoon();
            reconciler.lookAtNetwork();
            paths.tick();
            transitions.tick();
            loads.tick();
            for (String name : rota.next(network.catalog().names(), runs::isUnderWay)) {
                runs.step(name);
                reports.publish(name);
            }
        });
        FalseOffline falseOffline = new FalseOffline(onos, loop);
        loop.every(TICK, () -> {
            if (!network.catalog().names().isEmpty()) {
                falseOffline.look();
            }
        });
        loop.sparingly(TICK, intentRules::audit);
        loop.sparingly(AUDIT, reconciler::audit);
        loop.sparingly(AUDIT, new StoredRules(onos, network.fabric())::audit);
        loop.sparingly(AUDIT, transitions::audit);
        loop.sparingly(AUDIT, directConnections::audit);
        loop.sparingly(AUDIT, leftovers::audit);
        loop.every(Resolver.ROLL_CALL, resolver::callRoll);
    }

    private void stop() {
        if (stopped.compareAndSet(false, true)) {
            loop.stop();
            store.removeListener(storeListener);
            networkEvents.stop();
            onos.packets().removeProcessor(dispatcher);
            network.neighbours().close();
            verdicts.close();
            runs.close();
            reports.close();
            exactlyOnce.close();
            transitions.close();
            loads.close();
        }
    }

    /** Takes in a service that was added, changed or removed, or one that was there before this node started. */
    private void follow(String name, Optional<StoredService> service, boolean news) {
        Optional<StoredService> known = network.catalog().get(name);
        if (known.map(StoredService::version).equals(service.map(StoredService::version))) {
            return;
        }
        Optional<ServiceSpec> before = known.map(StoredService::spec);
        Optional<ServiceSpec> after = service.map(StoredService::spec);
        boolean newVip = after.filter(spec -> !network.catalog().isOwn(spec.vip())).isPresent();
        network.catalog().set(name, service);
        if (news) {
            ServiceNews.post(events, name, known.map(StoredService::planned), service.map(StoredService::planned));
        }
        if (before.isPresent() && after.isPresent() && network.fabric().isLeader()) {
            verdicts.forget(before.get(), after.get());
        }
        if (after.isEmpty()) {
            runs.forget(name);
            loads.forget(name);
            leftovers.clear(name);
        }
        resolver.follow(before, after);
        reconciler.specChanged(name, before, after);
        prober.follow(before, after);
        if (news && !before.map(ServiceSpec::consistency).equals(after.map(ServiceSpec::consistency))) {
            exactlyOnce.follow();
        }
        if (newVip) {
            reconciler.whenInSync(() -> resolver.announce(after.get().vip()));
        }
    }

    private boolean isReady(ServiceSpec service) {
        return reports.isAtRest(service) && paths.isSettled();
    }
}
