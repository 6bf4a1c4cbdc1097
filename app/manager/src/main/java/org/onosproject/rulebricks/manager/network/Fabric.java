package org.onosproject.rulebricks.manager.network;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.ImmutableSetMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Streams;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.rulebricks.manager.platform.Onos;

/**
 * This node's picture of the OpenFlow switches and their links.
 *
 * <p>ONOS drops the links of a switch that it loses touch with, though the switch goes on forwarding. So besides the
 * live links there are believed ones: a link that was once seen stands until a switch in touch speaks against it.
 */
public final class Fabric {
    /** ONOS reports a lost switch in several events. A link is doubted this long, so that all of them have come. */
    public static final Duration DOUBT = Duration.ofMillis(300);
    /** A switch that has just connected shows its ports as down for a moment. */
    private static final Duration PORTS_KNOWN = Duration.ofSeconds(1);
    /** A node that rejoins the cluster takes away the links that it has missed, until discovery's next round. */
    private static final Duration ONE_ROUND = Duration.ofSeconds(4);
    /** Three rounds of link discovery. */
    private static final Duration LINKS_KNOWN = Duration.ofSeconds(10);
    private static final Comparator<DeviceId> BY_NAME = Comparator.comparing(DeviceId::toString);

    /** The most that has changed. */
    public enum Change { NONE, PORTS, SWITCHES_OR_LINKS }

    private final Onos onos;
    private final Masters masters;
    /** Whether this node has lost the store. */
    private final BooleanSupplier stale;
    private final Instant started = Instant.now();
    private final Map<DeviceId, Instant> availableSince = new TreeMap<>(BY_NAME);
    private final Map<ConnectPoint, Link> believed = new HashMap<>();
    private final Map<ConnectPoint, Instant> doubtedSince = new HashMap<>();
    private final Map<List<DeviceId>, List<Link>> lastPaths = new HashMap<>();
    private final Set<List<DeviceId>> cutOff = new HashSet<>();
    private Set<DeviceId> local = Set.of();
    private Set<ConnectPoint> enabled = Set.of();
    private Set<Link> live = Set.of();
    private boolean discovering;
    private SetMultimap<DeviceId, ConnectPoint> edges = ImmutableSetMultimap.of();
    private Hops liveHops = new Hops(live);
    private Hops believedHops = liveHops;

    Fabric(Onos onos, Masters masters, BooleanSupplier stale) {
        this.onos = onos;
        this.stale = stale;
        this.masters = masters;
    }

    static boolean isOpenFlow(DeviceId device) {
        return "of".equals(device.uri().getScheme());
    }

    /** Looks at ONOS's view again. */
    public Change refresh() {
        List<Object> before = picture();
        Set<ConnectPoint> enabledBefore = enabled;
        Instant now = Instant.now();
        readSwitches(now);
        readLinks(now);
        boolean same = before.equals(picture());
        if (same && enabledBefore.equals(enabled)) {
            return Change.NONE;
        }
        liveHops = new Hops(live);
        believedHops = new Hops(believed.values());
        edges = HashMultimap.create();
        enabled.stream().filter(this::isEdge).forEach(port -> edges.put(port.deviceId(), port));
        return same ? Change.PORTS : Change.SWITCHES_OR_LINKS;
    }

    /** The switches that some node is in touch with, in the order of their names. */
    public Set<DeviceId> switches() {
        return Collections.unmodifiableSet(availableSince.keySet());
    }

    /** The switches that this node is the master of. */
    public Set<DeviceId> localSwitches() {
        return local;
    }

    public boolean isLocal(DeviceId device) {
        return local.contains(device);
    }

    /** Whether this node does the chores that concern the whole network. With no switch at all, every node does. */
    public boolean isLeader() {
        return !stale.getAsBoolean() && switches().stream().findFirst().map(this::isLocal).orElse(true);
    }

    public boolean isUp(ConnectPoint port) {
        return enabled.contains(port);
    }

    /** Whether hosts may be behind a port, as opposed to another switch. */
    public boolean isEdge(ConnectPoint port) {
        return !port.port().isLogical() && !believed.containsKey(port);
    }

    /** The ports of a switch that are up and may have hosts behind them. */
    public Set<ConnectPoint> edgePorts(DeviceId device) {
        return Collections.unmodifiableSet(edges.get(device));
    }

    /** The links from one switch to another. Where ONOS knows no path now, this is the last one that it knew. */
    public Optional<List<Link>> path(DeviceId from, DeviceId to) {
        List<DeviceId> ends = List.of(from, to);
        liveHops.path(from, to).ifPresent(path -> lastPaths.put(ends, path));
        return Optional.ofNullable(lastPaths.get(ends));
    }

    /** The port on which a switch sends packets for a host at some location. */
    public Optional<PortNumber> portTowards(DeviceId from, ConnectPoint location) {
        return path(from, location.deviceId()).map(path -> (path.isEmpty() ? location : path.get(0).src()).port());
    }

    public boolean isLive(List<Link> path) {
        return live.containsAll(path);
    }

    /** Whether links may yet be found that have been there all along. */
    public boolean isDiscovering() {
        return discovering;
    }

    /**
     * Whether it is known, and not merely unseen, that no path leads from one switch to another. A believed path counts
     * only if it is one link, since ONOS withdraws an intent that runs over a link that it has lost sight of.
     */
    public boolean isCutOff(DeviceId from, DeviceId to) {
        List<DeviceId> ends = List.of(from, to);
        if (liveHops.path(from, to).isPresent() || believedHops.path(from, to).filter(p -> p.size() == 1).isPresent()) {
            cutOff.remove(ends);
        } else if (!discovering) {
            cutOff.add(ends);
        }
        return cutOff.contains(ends);
    }

    private List<Object> picture() {
        return List.of(Set.copyOf(switches()), local, live, Set.copyOf(believed.values()), discovering);
    }

    private void readSwitches(Instant now) {
        Set<DeviceId> available = Streams.stream(onos.devices().getAvailableDevices())
                .map(Device::id)
                .filter(Fabric::isOpenFlow)
                .collect(toImmutableSet());
        availableSince.keySet().retainAll(available);
        available.forEach(id -> availableSince.putIfAbsent(id, now));
        if (stale.getAsBoolean()) {
            // A node that is cut off hears no link, and for a while still takes itself for the master.
            availableSince.replaceAll((id, since) -> now);
        }
        local = switches().stream().filter(masters::isLocal).collect(toImmutableSet());
        enabled = available.stream()
                .flatMap(id -> onos.devices().getPorts(id).stream()
                        .filter(Port::isEnabled)
                        .map(port -> new ConnectPoint(id, port.number())))
                .collect(toImmutableSet());
    }

    private void readLinks(Instant now) {
        live = Streams.stream(onos.links().getActiveLinks())
                .filter(link -> isUp(link.src()) && isUp(link.dst()))
                .collect(toImmutableSet());
        live.forEach(link -> believed.put(link.src(), link));
        for (Link link : List.copyOf(believed.values())) {
            Optional<Duration> doubt = live.contains(link) ? Optional.empty() : doubt(link, now);
            if (doubt.isEmpty()) {
                doubtedSince.remove(link.src());
            } else if (!now.isBefore(doubtedSince.computeIfAbsent(link.src(), port -> now).plus(doubt.get()))) {
                doubtedSince.remove(link.src());
                believed.remove(link.src());
            }
        }
        Set<DeviceId> linked = believed.keySet().stream().map(ConnectPoint::deviceId).collect(toImmutableSet());
        discovering = now.isBefore(started.plus(LINKS_KNOWN))
                || switches().stream().anyMatch(id -> !linked.contains(id) && !inTouchFor(LINKS_KNOWN, id, now));
    }

    /** How long a missing link is still believed in. Empty while nothing speaks against it. */
    private Optional<Duration> doubt(Link link, Instant now) {
        List<ConnectPoint> ends = List.of(link.src(), link.dst());
        if (ends.stream().anyMatch(end -> inTouchFor(PORTS_KNOWN, end.deviceId(), now) && !isUp(end))) {
            return Optional.of(DOUBT);
        }
        return Optional.of(ONE_ROUND)
                .filter(time -> ends.stream().allMatch(end -> inTouchFor(LINKS_KNOWN, end.deviceId(), now)));
    }

    private boolean inTouchFor(Duration time, DeviceId device, Instant now) {
        Instant since = availableSince.get(device);
        return since != null && !now.isBefore(since.plus(time));
    }
}
