package org.onosproject.rulebricks.cli;

import static org.onosproject.rulebricks.core.Words.keyword;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.onosproject.rulebricks.api.PrefixLoad;
import org.onosproject.rulebricks.api.ReplicaStatus;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.rulebricks.api.SwitchStatus;
import org.onosproject.rulebricks.api.TransitionStatus;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.PlanText;
import org.onosproject.rulebricks.core.text.TextTable;

/** Status for a terminal. */
final class StatusText {
    private static final int MOST_TRANSITIONS = 20;

    private StatusText() {
    }

    /** What matters most about a service, in a few words. */
    static String state(ServiceStatus status) {
        return activity(status) + (status.stale() ? " (stale)" : "");
    }

    static String time(Instant instant) {
        return instant.truncatedTo(ChronoUnit.SECONDS).toString();
    }

    static List<String> lines(ServiceSpec spec, ServiceStatus status) {
        List<String> lines = new ArrayList<>();
        lines.add(spec.name() + "  " + PlanText.vip(spec) + "  " + state(status));
        lines.add("Policy " + keyword(spec.policy().type()) + ", forwarding " + keyword(spec.forwarding())
                + ", failover " + keyword(spec.failover()) + ", health " + keyword(spec.health().type())
                + ", transition " + keyword(spec.transition().mode()) + ".");
        lines.add("Version " + status.version() + ", " + status.rules() + " of at most " + status.maxRules()
                + " rules, " + Numbers.count(status.pins(), "pin") + ", "
                + Numbers.count(status.flowMods().total(), "flow-mod") + " sent.");
        section(lines, replicas(spec, status));
        if (!status.transitions().isEmpty()) {
            section(lines, transitions(status.transitions()));
        }
        if (status.transitions().size() > MOST_TRANSITIONS) {
            lines.add("and " + (status.transitions().size() - MOST_TRANSITIONS) + " more; -j shows all");
        }
        if (!status.switches().isEmpty()) {
            section(lines, switches(status.switches()));
        }
        return lines;
    }

    /** The measured load of each prefix, the heaviest first. */
    static TextTable prefixes(ServiceStatus status) {
        TextTable table = new TextTable("Prefix", "Replica", "Packets/s", "Packets");
        status.prefixes().stream()
                .sorted(Comparator.comparingDouble(PrefixLoad::packetsPerSecond).reversed())
                .forEach(load -> table.row(load.prefix(), load.replica(), Numbers.decimal(load.packetsPerSecond(), 1),
                        load.packets()));
        return table;
    }

    private static String activity(ServiceStatus status) {
        if (status.allDown()) {
            return "all down";
        }
        for (SwitchStatus.State bad : List.of(SwitchStatus.State.FAILED, SwitchStatus.State.OFFLINE)) {
            if (status.switches().stream().anyMatch(each -> each.state() == bad)) {
                return "switch " + keyword(bad);
            }
        }
        if (!status.transitions().isEmpty()) {
            return Numbers.count(status.transitions().size(), "transition");
        }
        return status.settled() ? "settled" : "updating";
    }

    private static void section(List<String> lines, TextTable table) {
        lines.add("");
        lines.addAll(table.lines());
    }

    private static TextTable replicas(ServiceSpec spec, ServiceStatus status) {
        TextTable table = new TextTable(
                "Replica", "Address", "State", "Weight", "Fair", "Share", "Load", "Health", "Since", "Reason");
        for (ReplicaStatus replica : status.replicas()) {
            spec.replica(replica.name()).ifPresent(wanted -> table.row(replica.name(),
                    PlanText.endpoint(wanted.address(), wanted.port()),
                    replica.drained() && replica.state() == ReplicaState.DRAINING
                            ? "drained"
                            : keyword(replica.state()),
                    Words.number(wanted.weight()), Numbers.percent(replica.target()), Numbers.percent(replica.share()),
                    Numbers.percent(replica.load()), keyword(replica.health()), time(replica.since()),
                    replica.reason()));
        }
        return table;
    }

    private static TextTable transitions(List<TransitionStatus> transitions) {
        TextTable table = new TextTable("Moving", "From", "To", "Share", "Mode", "Deadline");
        transitions.stream().limit(MOST_TRANSITIONS).forEach(move -> table.row(move.prefix(), move.from(), move.to(),
                Numbers.percent(move.share()), keyword(move.mode()), move.staged() ? "staged" : time(move.deadline())));
        return table;
    }

    private static TextTable switches(List<SwitchStatus> switches) {
        TextTable table = new TextTable("Switch", "Ingress", "Rules", "Groups", "Guarantee", "State");
        switches.forEach(each -> table.row(each.device(), each.ingress() ? "yes" : "no", each.rules(), each.groups(),
                each.guarantee(), keyword(each.state()) + (each.cause().isEmpty() ? "" : ": " + each.cause())));
        return table;
    }
}
