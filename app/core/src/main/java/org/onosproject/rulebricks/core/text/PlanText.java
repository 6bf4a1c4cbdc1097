package org.onosproject.rulebricks.core.text;

import static org.onosproject.rulebricks.core.Words.keyword;
import static org.onosproject.rulebricks.core.text.Numbers.count;
import static org.onosproject.rulebricks.core.text.Numbers.decimal;
import static org.onosproject.rulebricks.core.text.Numbers.percent;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import com.google.common.net.HostAndPort;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.plan.FirstBackups;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.rules.FlowModCounts;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** The figures of a plan in words, for the shell and the planner alike. */
public final class PlanText {
    /** More replicas than this are cut down to the busiest and the idlest. */
    public static final int DEFAULT_REPLICAS = 24;
    private static final int AT_EACH_END = 5;
    private static final int LABEL_WIDTH = 15;

    private PlanText() {
    }

    /** Shares, figures with what changes, and warnings. */
    public static List<String> lines(Plan plan) {
        return lines(plan, true, DEFAULT_REPLICAS);
    }

    /**
     * Shares, figures and warnings.
     *
     * @param change whether to say what moves and what is sent, which means nothing for a first plan
     */
    public static List<String> lines(Plan plan, boolean change, int mostReplicas) {
        List<String> lines = new ArrayList<>(shares(plan, mostReplicas));
        lines.add("");
        lines.addAll(figures(plan, change));
        plan.warnings().forEach(warning -> lines.add("Warning: " + warning));
        return lines;
    }

    /** An address with its port: {@code 10.0.0.1:80} or {@code [2001:db8::1]:80}. */
    public static String endpoint(IpAddress address, int port) {
        return HostAndPort.fromParts(address.toString(), port).toString();
    }

    /** Where clients call a service: {@code 203.0.113.10:80/tcp}. */
    public static String vip(ServiceSpec spec) {
        return endpoint(spec.vip(), spec.port()) + "/" + keyword(spec.protocol());
    }

    /** One line that says which service and which failures the plan is for. */
    public static String heading(Plan plan) {
        ServiceSpec spec = plan.service().spec();
        return spec.name() + " at " + vip(spec) + ": " + keyword(spec.policy().type()) + ", "
                + count(spec.replicas().size(), "replica") + ", " + count(plan.wall().bricks().size(), "brick")
                + (plan.failed().isEmpty() ? "" : ", with " + failed(plan) + " failed");
    }

    /** The rule count and the worst failure, and perhaps what moves and what is sent, each on a line. */
    public static List<String> figures(Plan plan, boolean change) {
        List<String> lines = new ArrayList<>();
        figuresByLabel(plan, change)
                .forEach((label, value) -> lines.add(Strings.padEnd(label + ":", LABEL_WIDTH, ' ') + value));
        return lines;
    }

    public static Map<String, String> figuresByLabel(Plan plan, boolean change) {
        Map<String, String> figures = new LinkedHashMap<>();
        figures.put("Rules", decimal(plan.table().rules().size(), 0) + " of at most "
                + decimal(plan.service().spec().maxRules(), 0));
        if (!plan.firstBackups().isEmpty()) {
            figures.put("In switches", decimal(FirstBackups.rules(plan.firstBackups()), 0) + " more rules and "
                    + decimal(FirstBackups.groups(plan.firstBackups()), 0) + " groups, for the first backups");
        }
        if (change) {
            figures.put("Moved", percent(plan.moved())
                    + (plan.service().measured().isPresent() ? " of the measured load" : " of clients"));
            figures.put("Flow-mods", flowMods(plan.flowMods()));
        }
        plan.worstFailure().ifPresent(worst -> figures.put("Worst failure", worst.replica()
                + (plan.failed().isEmpty() ? "" : " as well") + ", which leaves " + worst.busiest() + " with "
                + decimal(worst.load(), 2) + " times its fair share"));
        return figures;
    }

    /** The table's rules, in the order of their prefixes. */
    public static TextTable rules(Plan plan) {
        TextTable table = new TextTable("Rule for", "Replica");
        plan.table().rules().forEach(rule -> table.row(rule.prefix(), rule.replica()));
        return table;
    }

    /** The replicas worth listing: all in their order, or of too many the busiest and the idlest, busiest first. */
    public static List<ReplicaSpec> listed(Plan plan, int mostReplicas) {
        List<ReplicaSpec> replicas = new ArrayList<>(plan.service().spec().replicas());
        if (replicas.size() > Math.max(mostReplicas, 2 * AT_EACH_END)) {
            replicas.sort(Comparator.comparingDouble(replica -> -load(plan, replica.name())));
            replicas.subList(AT_EACH_END, replicas.size() - AT_EACH_END).clear();
        }
        return replicas;
    }

    /** Why a replica gets no clients, or nothing if it may. */
    public static String absence(Plan plan, ReplicaSpec replica) {
        if (plan.failed().contains(replica.name())) {
            return "failed";
        }
        return replica.state() == ReplicaState.ACTIVE ? "" : keyword(replica.state());
    }

    private static List<String> shares(Plan plan, int mostReplicas) {
        List<ReplicaSpec> listed = listed(plan, mostReplicas);
        TextTable table = new TextTable("Replica", "Weight", "Fair", "Share", "Share/fair", "");
        for (ReplicaSpec replica : listed) {
            double fair = plan.targets().get(replica.name());
            table.row(replica.name(), Words.number(replica.weight()), percent(fair),
                    percent(plan.shares().get(replica.name())),
                    fair > 0 ? decimal(load(plan, replica.name()), 2) : "-", absence(plan, replica));
        }
        List<String> lines = new ArrayList<>(table.lines());
        int left = plan.shares().size() - listed.size();
        if (left > 0) {
            lines.add(1 + AT_EACH_END, "... " + decimal(left, 0) + " more in between");
        }
        return lines;
    }

    private static double load(Plan plan, String replica) {
        double share = plan.shares().get(replica);
        return share == 0 ? 0 : share / plan.targets().get(replica);
    }

    private static String failed(Plan plan) {
        return plan.failed().size() > AT_EACH_END ? count(plan.failed().size(), "replica")
                : String.join(", ", plan.failed());
    }

    private static String flowMods(FlowModCounts counts) {
        StringJoiner kinds = new StringJoiner(", ", decimal(counts.total(), 0) + " (", ")").setEmptyValue("none");
        ImmutableMap.of("added", counts.adds(), "replaced", counts.replacements(), "removed", counts.removals(),
                "given another priority", counts.priorityChanges()).forEach((kind, rules) -> {
                    if (rules > 0) {
                        kinds.add(decimal(rules, 0) + " " + kind);
                    }
                });
        return kinds.toString();
    }
}
