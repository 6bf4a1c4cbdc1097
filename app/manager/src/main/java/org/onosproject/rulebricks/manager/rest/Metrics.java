package org.onosproject.rulebricks.manager.rest;

import com.google.common.collect.ImmutableMap;
import com.google.common.escape.Escaper;
import com.google.common.escape.Escapers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.onosproject.rulebricks.api.HealthState;
import org.onosproject.rulebricks.api.ReplicaStatus;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.rulebricks.api.SwitchStatus;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.rules.FlowModCounts;
import org.onosproject.rulebricks.core.service.ReplicaState;

/** Status in Prometheus's text format. A name that ends in {@code _total} is a counter, and any other a gauge. */
final class Metrics {
    static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private static final Escaper LABEL =
            Escapers.builder().addEscape('\\', "\\\\").addEscape('"', "\\\"").addEscape('\n', "\\n").build();

    /** The format wants all the samples of one metric together, and status comes service by service. */
    private final Map<String, StringBuilder> families = new LinkedHashMap<>();

    private Metrics() {
    }

    static String write(List<ServiceStatus> services, List<String> problems) {
        Metrics metrics = new Metrics();
        metrics.add("services", "Services.", "", services.size());
        metrics.add("problems", "Problems that belong to no one service.", "", problems.size());
        services.forEach(metrics::addService);
        return String.join("", metrics.families.values());
    }

    private void addService(ServiceStatus service) {
        String of = label("service", service.name());
        add("service_settled", "1 if no transition runs and every switch is in sync.", of, service.settled());
        add("service_all_down", "1 if no replica can take clients.", of, service.allDown());
        add("service_stale", "1 if this node has lost the store.", of, service.stale());
        add("service_rules", "Prefix rules in the table.", of, service.rules());
        add("service_max_rules", "The budget for prefix rules.", of, service.maxRules());
        add("service_pins", "Connections that have a rule of their own.", of, service.pins());
        add("service_logged_packets_total", "Packets that this node has applied from the log.", of,
                (double) service.loggedPackets());
        add("service_transitions", "Prefixes in transition or staged.", of, service.transitions().size());
        add("service_warnings", "Warnings in the service's status.", of, service.warnings().size());
        FlowModCounts sent = service.flowMods();
        ImmutableMap.of("add", sent.adds(), "replacement", sent.replacements(), "removal", sent.removals(),
                        "priority-change", sent.priorityChanges())
                .forEach((kind, count) -> add("flow_mods_total", "Changes to table rules that were sent to switches.",
                        of + "," + label("kind", kind), count));
        service.replicas().forEach(replica -> addReplica(of + "," + label("replica", replica.name()), replica));
        service.switches().forEach(status -> addSwitch(of + "," + label("device", status.device().toString()), status));
    }

    private void addReplica(String of, ReplicaStatus replica) {
        add("replica_up", "1 if the replica is up.", of, replica.health() == HealthState.UP);
        add("replica_active", "1 unless it is draining or disabled.", of, replica.state() == ReplicaState.ACTIVE);
        add("replica_drained", "1 if it can be switched off.", of, replica.drained());
        add("replica_target_ratio", "Its fair share, by weight.", of, replica.target());
        add("replica_share_ratio", "Its share of the clients in the installed table.", of, replica.share());
        add("replica_load_ratio", "Its share of the measured traffic.", of, replica.load());
        add("replica_packets_total", "Packets from clients to the replica.", of, (double) replica.packets());
        add("replica_bytes_total", "Bytes from clients to the replica.", of, (double) replica.bytes());
    }

    private void addSwitch(String of, SwitchStatus status) {
        add("switch_in_sync", "1 if the switch holds what it should.", of,
                status.state() == SwitchStatus.State.IN_SYNC);
        add("switch_rules", "The service's rules on the switch.", of, status.rules());
    }

    private void add(String metric, String help, String labels, boolean value) {
        add(metric, help, labels, value ? 1 : 0);
    }

    private void add(String metric, String help, String labels, double value) {
        String name = "rulebricks_" + metric;
        String type = name.endsWith("_total") ? "counter" : "gauge";
        families.computeIfAbsent(name, key -> new StringBuilder("# HELP " + name + " " + help + "\n")
                        .append("# TYPE " + name + " " + type + "\n"))
                .append(name)
                .append(labels.isEmpty() ? "" : "{" + labels + "}")
                .append(' ')
                .append(Words.number(value))
                .append('\n');
    }

    private static String label(String name, String value) {
        return name + "=\"" + LABEL.escape(value) + "\"";
    }
}
