package org.onosproject.rulebricks.manager.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowId;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.rulebricks.core.log.Event;
import org.onosproject.rulebricks.core.log.ReplicatedLog;
import org.onosproject.rulebricks.core.service.Consistency;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.flow.SwitchProgram;
import org.onosproject.rulebricks.manager.network.Network;
import org.onosproject.rulebricks.manager.packet.Dispatcher;
import org.onosproject.rulebricks.manager.packet.Frame;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;
import org.onosproject.rulebricks.manager.rules.Pipeline;
import org.onosproject.rulebricks.manager.run.Reconciler;
import org.onosproject.rulebricks.manager.store.RingStore;
import org.onosproject.rulebricks.manager.tap.Tap;
import org.onosproject.rulebricks.manager.tap.TapListener;
import org.onosproject.rulebricks.manager.transition.PinRules;
import org.onosproject.rulebricks.manager.transition.Transitions;

/** Joins the taps to the log, for the switches at which an exactly-once service has its ingress. */
public final class ExactlyOnce implements TapListener {
    private static final int LONGEST_BATCH_MILLIS = 100;
    /** For each switch. */
    private static final int BUFFER_EVENTS = 4096;
    private static final int WAITING_EVENTS = 32_768;

    private final Onos onos;
    private final Loop loop;
    private final Executor lane;
    private final Network network;
    private final Reconciler reconciler;
    private final Taps taps;
    private final PinRules pinRules;
    private final Predicate<Frame> leased;
    private final LoggedPackets packets;
    private final RingStore<Release> store;
    private final ReplicatedLog<Release> log;
    /** The taps whose packets go through the log. The connections' threads read it. */
    private final Map<DeviceId, Tap> logged = new ConcurrentHashMap<>();
    private final Set<Tap> polling = new HashSet<>();
    private Optional<Consumer<Boolean>> tapper = Optional.empty();
    private boolean demand;

    public ExactlyOnce(Onos onos, Loop loop, Network network, Reconciler reconciler, Taps taps,
            Transitions transitions, Dispatcher dispatcher) {
        this.onos = onos;
        this.loop = loop;
        this.lane = loop.lane(WAITING_EVENTS);
        this.network = network;
        this.reconciler = reconciler;
        this.taps = taps;
        this.pinRules = transitions.pinRules();
        this.leased = frame -> dispatcher.isFor(transitions.packets(), frame);
        this.packets = new LoggedPackets(network, transitions, this::leads);
        this.store = new RingStore<>(onos.storage(), loop, LogJson::read, LogJson::write);
        this.log = new ReplicatedLog<>(BUFFER_EVENTS, store, packets, new ReplicatedLog.Timers() {
            @Override
            public Instant now() {
                return Instant.now();
            }

            @Override
            public void after(Duration delay, Runnable task) {
                loop.after(delay, task);
            }
        });
    }

    /** To be called once the services are known, since the log's entries are about them. */
    public void start() {
        store.open(log::announced);
        taps.listen(device -> {
            reconciler.switchReset(device);
            follow();
        });
        loop.every(ReplicatedLog.TICK, () -> {
            log.setBatches(Math.min(onos.settings().logBatchEvents(), BUFFER_EVENTS),
                    Duration.ofMillis(Math.min(onos.settings().logBatchMillis(), LONGEST_BATCH_MILLIS)));
            follow();
            log.tick();
            packets.forgetDeleted();
        });
        follow();
    }

    public ServiceStatus addTo(ServiceStatus status) {
        return status.toBuilder().loggedPackets(packets.applied(status.name())).build();
    }

    /** For when the app leaves all nodes. */
    public void removeMarkers() {
        logged.values().stream().filter(Tap::isMaster).forEach(Tap::removeMarker);
        taps.all().forEach(Tap::releaseTables);
    }

    public void close() {
        store.close();
    }

    @Override
    public ApplicationId appId() {
        return onos.appId();
    }

    @Override
    public void onDemand(Consumer<Boolean> wanted) {
        loop.execute(() -> {
            tapper = Optional.of(wanted);
            tellDemand();
        });
    }

    @Override
    public void refused(FlowId rule, String cause) {
        taps.refused(rule, cause);
    }

    @Override
    public void attached(Tap tap) {
        loop.execute(() -> taps.attached(tap));
    }

    @Override
    public void detached(Tap tap) {
        loop.execute(() -> taps.detached(tap));
    }

    @Override
    public void cannotAttach(DeviceId device, String reason) {
        loop.execute(() -> taps.giveUp(device, "the tap cannot attach: " + reason));
    }

    @Override
    public void roleChanged(Tap tap) {
        loop.execute(this::follow);
    }

    @Override
    public boolean isOfService(int table, int priority) {
        return Pipeline.isOfService(table, priority);
    }

    @Override
    public void tablesInDoubt(Tap tap) {
        loop.execute(() -> taps.withBundles(tap.device()).flatMap(same -> reconciler.program(tap.device()))
                .ifPresent(SwitchProgram::doubt));
    }

    @Override
    public boolean claim(Tap tap, PortNumber port, byte[] packet) {
        if (!tap.equals(logged.get(tap.device()))) {
            return false;
        }
        Frame frame = Frame.of(packet);
        if (frame.destination().flatMap(network.catalog()::at).filter(ExactlyOnce::isLogged).isEmpty()
                || !leased.test(frame)) {
            return false;
        }
        Event event = new Event(tap.device().toString(), port.toLong(), packet, Instant.now());
        lane.execute(() -> log.received(event));
        return true;
    }

    @Override
    public void idledOut(FlowId rule) {
        loop.execute(() -> pinRules.idledOut(rule));
    }

    @Override
    public void marked(Tap tap, long marker) {
        loop.execute(() -> log.marked(tap.device().toString(), marker));
    }

    private static boolean isLogged(ServiceSpec service) {
        return service.consistency() == Consistency.EXACTLY_ONCE;
    }

    private boolean leads(DeviceId device) {
        Tap tap = logged.get(device);
        return tap != null && tap.isMaster();
    }

    /** Looks again at the services, the taps and their roles. */
    public void follow() {
        Map<DeviceId, Tap> wanted = new HashMap<>();
        network.catalog().kinds().filter(ExactlyOnce::isLogged)
                .flatMap(service -> network.layout().ingress(service).stream()).distinct()
                .forEach(device -> taps.withBundles(device).ifPresent(tap -> wanted.put(device, tap)));
        Map.copyOf(logged).forEach((device, tap) -> {
            if (!tap.equals(wanted.get(device))) {
                logged.remove(device);
                log.disconnected(device.toString());
                if (tap.isMaster()) {
                    tap.removeMarker();
                }
            }
        });
        wanted.forEach((device, tap) -> {
            if (!logged.containsKey(device)) {
                log.connected(device.toString(), new CommitLink(tap, loop, taps, packets, pinRules));
                logged.put(device, tap);
            }
            log.lead(device.toString(), tap.isMaster());
        });
        followPolls();
        // A tap that went now would take with it the bundle that removes the last such service.
        boolean needed = network.catalog().kinds().anyMatch(ExactlyOnce::isLogged)
                || (demand && taps.all().stream().map(Tap::device).anyMatch(reconciler::isBusy));
        if (needed != demand) {
            demand = needed;
            if (!demand) {
                taps.all().forEach(Tap::releaseTables);
            }
            tellDemand();
        }
    }

    private void tellDemand() {
        boolean now = demand;
        tapper.ifPresent(wanted -> loop.aside(() -> wanted.accept(now)));
    }

    /** ONOS gets its polls once this node, as the master, has put into the flow store what the switch should hold. */
    private void followPolls() {
        polling.retainAll(taps.all());
        for (Tap tap : taps.all()) {
            if (!tap.isMaster()) {
                // Each time, since a hold lapses.
                polling.remove(tap);
                tap.holdPolls(true);
            } else if (!polling.contains(tap) && reconciler.hasRestored(tap.device())) {
                polling.add(tap);
                tap.holdPolls(false);
            }
        }
    }
}
