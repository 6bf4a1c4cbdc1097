package org.onosproject.rulebricks.manager.probe;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.onlab.packet.IpAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.rulebricks.core.health.Health;
import org.onosproject.rulebricks.core.service.HealthSpec;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.manager.network.Addresses;
import org.onosproject.rulebricks.manager.network.Endpoint;
import org.onosproject.rulebricks.manager.network.Neighbour;
import org.onosproject.rulebricks.manager.packet.Frame;
import org.onosproject.rulebricks.manager.platform.Loop;

/** Probes one replica of one service, one probe at a time, for as long as this node is the master of its switch. */
final class Watch {
    /** How soon a new replica's first probe is tried again while the rules for its answer are on their way. */
    private static final Duration SOON = Duration.ofMillis(20);
    /** Those rules may in turn wait for a verdict, so after this long the probe goes out anyway. */
    private static final Duration LONGEST_DELAY = Duration.ofSeconds(15);
    /** Linux sends one ICMP error a second. */
    private static final Duration ICMP_PAUSE = Duration.ofMillis(1500);

    private final Prober prober;
    /** That of its verdict. */
    private final String key;
    private ServiceSpec service;
    private ReplicaSpec replica;
    /** The verdict with its counts, which are not published. */
    private Health health = Health.unknown(Instant.now());
    private Loop.Timer timer = Loop.Timer.NONE;
    private final Runnable onFreePort = this::tickNow;
    private Runnable stopWaiting = () -> { };
    private Attempt attempt;
    private int stops;
    private boolean doubtful;
    private Instant restarted;
    private Instant refused = Instant.MIN;

    Watch(Prober prober, String key) {
        this.prober = prober;
        this.key = key;
    }

    /** Follows a new version of the service. Probing starts afresh only if the probes change. */
    void follow(ServiceSpec nextService, ReplicaSpec nextReplica) {
        boolean restart = service == null || !service.health().equals(nextService.health());
        if (service != null && !Addresses.probeSource(service).equals(Addresses.probeSource(nextService))) {
            stopWaiting.run();
        }
        service = nextService;
        replica = nextReplica;
        if (restart) {
            restart();
        }
    }

    /** Probes now, without waiting for the interval to end. */
    void restart() {
        stop();
        restarted = Instant.now();
        timer = prober.loop().after(Duration.ZERO, this::tick);
    }

    void stop() {
        stops++;
        timer.cancel();
        stopWaiting.run();
        abandon();
    }

    /** Probes now if no verdict has been reached, as when the replica has just been found. */
    void found() {
        if (verdict().state() == Health.State.UNKNOWN) {
            restart();
        }
    }

    void portDown(ConnectPoint port) {
        abandon();
        judge(verdict().lost(portDownReason(port), Instant.now()));
    }

    void resolved() {
        if (attempt != null) {
            attempt.probe.resolved();
        }
    }

    private void tickNow() {
        if (attempt == null) {
            timer.cancel();
            tick();
        }
    }

    private void tick() {
        Optional<Neighbour> host = prober.locate(replica);
        Optional<DeviceId> device = prober.probedFrom(service, host);
        if (host.isEmpty() || doubtful || verdict().state() == Health.State.DOWN) {
            prober.search(replica.address());
        }
        boolean early = device.isPresent() && verdict().state() == Health.State.UNKNOWN
                && Instant.now().isBefore(restarted.plus(LONGEST_DELAY)) && !prober.isReady(service);
        timer = prober.loop().after(early ? SOON : Duration.ofMillis(service.health().intervalMillis()), this::tick);
        if (device.isEmpty() || early) {
            abandon();
        } else if (attempt == null || attempt.overdue) {
            begin(host);
        } else {
            Attempt silent = attempt;
            silent.overdue = true;
            int stopsBefore = stops;
            prober.witness().confirm(device.get(), () -> {
                if (attempt == silent) {
                    silent.probe.expire();
                }
                if (attempt == null && !silent.abandoned && stops == stopsBefore) {
                    begin(prober.locate(replica));
                }
            });
        }
    }

    private void begin(Optional<Neighbour> host) {
        abandon();
        attempt = new Attempt(host);
        if (host.isEmpty()) {
            attempt.probe = new ResolutionProbe(replica.address(), prober::flood, attempt);
        } else if (service.health().type() == HealthSpec.Type.NONE && prober.isUp(host.get().location())) {
            attempt.passed();
            return;
        } else {
            Optional<Probe> probe = probe(host.get(), attempt);
            if (probe.isEmpty()) {
                abandon();
                return;
            }
            attempt.probe = probe.get();
        }
        attempt.probe.start();
    }

    /** Empty if it has to wait for a port. */
    private Optional<Probe> probe(Neighbour host, Attempt outcome) {
        Consumer<Frame> wire = frame -> prober.send(frame, host.location());
        HealthSpec.Type type = service.health().type();
        if (type == HealthSpec.Type.ARP || type == HealthSpec.Type.NONE) {
            return Optional.of(new ResolutionProbe(replica.address(), wire, outcome));
        }
        Endpoint target = Endpoint.of(service, replica);
        return open(target, outcome).map(source -> type == HealthSpec.Type.UDP
                ? new UdpProbe(source, target, host.mac(), Instant.now().minus(ICMP_PAUSE).isBefore(refused), wire,
                        outcome)
                : new TcpProbe(source, target, host.mac(), service.health(), wire, outcome));
    }

    private Optional<Endpoint> open(Endpoint target, Attempt outcome) {
        IpAddress from = Addresses.probeSource(service);
        Optional<Endpoint> source = prober.ports().open(from, target, frame -> {
            refused = frame.source().isEmpty() ? Instant.now() : refused;
            outcome.probe.receive(frame);
        });
        if (source.isPresent()) {
            stopWaiting.run();
            outcome.close = () -> prober.ports().close(source.get(), target);
        } else {
            stopWaiting = prober.ports().await(from, target, onFreePort);
        }
        return source;
    }

    private void abandon() {
        if (attempt != null) {
            attempt.abandoned = true;
            attempt.end();
        }
    }

    /** The published verdict, which another node may have reached, with this node's counts if it is the same. */
    private Health verdict() {
        prober.verdicts().get(key).filter(shared -> !shared.sameVerdict(health))
                .ifPresent(shared -> health = shared);
        return health;
    }

    private void judge(Health next) {
        health = next;
        boolean published = prober.verdicts().get(key).filter(next::sameVerdict).isPresent();
        if (!published && next.state() != Health.State.UNKNOWN) {
            prober.verdicts().put(key, next);
        }
    }

    private static String portDownReason(ConnectPoint port) {
        return "port " + port + " is down";
    }

    /** A probe under way. */
    private final class Attempt implements Probe.Outcome {
        private final Optional<Neighbour> host;
        private Probe probe;
        private Runnable close = () -> { };
        private boolean overdue;
        private boolean abandoned;

        Attempt(Optional<Neighbour> host) {
            this.host = host;
        }

        @Override
        public void passed() {
            // To have been found is not yet to have passed the service's own probe.
            if (end() && host.isPresent()) {
                doubtful = false;
                judge(verdict().succeeded(service.health(), Instant.now()));
            }
        }

        @Override
        public void failed(String reason) {
            if (end()) {
                doubtful = true;
                String cause = host.map(Neighbour::location).filter(port -> !prober.isUp(port))
                        .map(Watch::portDownReason).orElse(reason);
                judge(verdict().failed(service.health(), cause, Instant.now()));
            }
        }

        private boolean end() {
            if (attempt != this) {
                return false;
            }
            attempt = null;
            close.run();
            return true;
        }
    }
}
