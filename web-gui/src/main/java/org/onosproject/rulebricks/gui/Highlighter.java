package org.onosproject.rulebricks.gui;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.onosproject.net.DefaultEdgeLink;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Host;
import org.onosproject.net.LinkKey;
import org.onosproject.net.host.HostService;
import org.onosproject.net.topology.TopologyService;
import org.onosproject.rulebricks.api.HealthState;
import org.onosproject.rulebricks.api.ReplicaStatus;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.rulebricks.api.SwitchStatus;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.ui.topo.DeviceHighlight;
import org.onosproject.ui.topo.Highlights;
import org.onosproject.ui.topo.HostHighlight;
import org.onosproject.ui.topo.LinkHighlight;
import org.onosproject.ui.topo.LinkHighlight.Flavor;
import org.onosproject.ui.topo.NodeBadge;
import org.onosproject.ui.topo.NodeBadge.Status;
import org.onosproject.ui.topo.TopoUtils;

/** Draws a service on the topology, in the form that both ONOS GUIs read. */
final class Highlighter {
    private static final String OUT = "×";
    private static final double NO_GAIN = 1e-12;

    private final HostService hosts;
    private final TopologyService topology;

    Highlighter(HostService hosts, TopologyService topology) {
        this.hosts = hosts;
        this.topology = topology;
    }

    /** Badges each replica with its share in percent or its trouble, and lights the paths to those with clients. */
    Highlights live(ServiceStatus service) {
        Drawing drawing = new Drawing(service, Flavor.SECONDARY_HIGHLIGHT);
        for (ReplicaStatus replica : service.replicas()) {
            drawing.add(replica, badge(replica), label(replica), replica.share() > 0);
        }
        return drawing.finish();
    }

    /**
     * Badges each replica with the share that it would gain if one failed, and lights the paths to those that gain.
     *
     * @param after the shares without the failed replica
     */
    Highlights backup(ServiceStatus service, String failed, Map<String, Double> after) {
        Drawing drawing = new Drawing(service, Flavor.PRIMARY_HIGHLIGHT);
        for (ReplicaStatus replica : service.replicas()) {
            double share = after.getOrDefault(replica.name(), 0.0);
            if (replica.name().equals(failed)) {
                drawing.add(replica, NodeBadge.text(Status.ERROR, OUT), failed + " failed on paper", false);
            } else if (share > replica.share() + NO_GAIN) {
                drawing.add(replica, NodeBadge.text(Status.WARN, "+" + percent(share - replica.share())),
                        label(replica) + " → " + percent(share) + "%", true);
            } else {
                drawing.add(replica, badge(replica), label(replica), false);
            }
        }
        return drawing.finish();
    }

    /** The host that ONOS shows for a replica. */
    Optional<Host> hostOf(ReplicaStatus replica) {
        return replica.mac().flatMap(mac -> hosts.getHostsByMac(mac).stream().findFirst());
    }

    /** Health has signs as well as colours. */
    private static NodeBadge badge(ReplicaStatus replica) {
        if (replica.state() == ReplicaState.DISABLED) {
            return NodeBadge.text(Status.WARN, "–");
        }
        if (replica.health() != HealthState.UP) {
            return replica.health() == HealthState.DOWN
                    ? NodeBadge.text(Status.ERROR, OUT)
                    : NodeBadge.text(Status.WARN, "?");
        }
        return replica.state() == ReplicaState.DRAINING
                ? NodeBadge.text(Status.WARN, "↓")
                : NodeBadge.text(Status.INFO, percent(replica.share()));
    }

    private static String label(ReplicaStatus replica) {
        String condition = percent(replica.share()) + "%";
        if (replica.state() != ReplicaState.ACTIVE) {
            condition = replica.drained() ? "drained" : replica.state().name();
        } else if (replica.health() != HealthState.UP) {
            condition = replica.health().name();
        }
        return replica.name() + " " + condition.toLowerCase(Locale.ROOT);
    }

    /** A badge has room for three characters. */
    private static String percent(double share) {
        return share > 0 && share < 0.005 ? "<1" : String.valueOf(Math.round(share * 100));
    }

    /** The highlights of one message. */
    private final class Drawing {
        private final Highlights highlights = new Highlights();
        private final Map<String, LinkHighlight> links = new TreeMap<>();
        private final Set<DeviceId> reached = new HashSet<>();
        private final List<DeviceId> ingress;
        private final Flavor flavor;

        Drawing(ServiceStatus service, Flavor flavor) {
            this.flavor = flavor;
            this.ingress = service.switches().stream()
                    .filter(SwitchStatus::ingress)
                    .map(SwitchStatus::device)
                    .collect(Collectors.toList());
            for (DeviceId device : ingress) {
                DeviceHighlight highlight = new DeviceHighlight(device.toString());
                highlight.setBadge(NodeBadge.text(Status.INFO, "in"));
                highlights.add(highlight);
            }
        }

        void add(ReplicaStatus replica, NodeBadge badge, String label, boolean lit) {
            hostOf(replica).ifPresent(host -> {
                HostHighlight highlight = new HostHighlight(host.id().toString());
                highlight.setBadge(badge);
                highlights.add(highlight);
                String edge = TopoUtils.compactLinkString(DefaultEdgeLink.createEdgeLink(host, true));
                links.put(edge, new LinkHighlight(edge, lit ? flavor : Flavor.NO_HIGHLIGHT).setLabel(label));
                if (lit && reached.add(host.location().deviceId())) {
                    lightPathsTo(host.location().deviceId());
                }
            });
        }

        Highlights finish() {
            links.values().forEach(highlights::add);
            return highlights;
        }

        /** Where several paths are equally short, all are lit: the intents take one of them. */
        private void lightPathsTo(DeviceId device) {
            ingress.stream()
                    .filter(from -> !from.equals(device))
                    .flatMap(from -> topology.getPaths(topology.currentTopology(), from, device).stream())
                    .flatMap(path -> path.links().stream())
                    .map(link -> idOf(TopoUtils.canonicalLinkKey(link)))
                    .forEach(id -> links.put(id, new LinkHighlight(id, flavor)));
        }

        /** GUI2 knows a link only by its canonical direction. */
        private String idOf(LinkKey link) {
            return link.src() + "-" + link.dst();
        }
    }
}
