package org.onosproject.rulebricks.manager.rules;

import java.util.Comparator;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.IndexTableId;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.rulebricks.core.rules.RuleSet;

/**
 * The app's tables and priorities.
 *
 * <p>Table 0 decides where a packet goes and rewrites it, the app's MAC becoming its source. Table 1 makes exceptions,
 * and table 2 forwards by destination MAC. Keeping these apart is what makes a switch's rules grow with bricks plus
 * replicas plus next hops, and not with their product.
 */
public final class Pipeline {
    public static final int CLASSIFY = 0;
    public static final int DIVERT = 1;
    public static final int DELIVER = 2;
    /** Addresses an ARP reply that was made in the switch. */
    public static final int ANSWER = 3;

    /**
     * Orders the app's rules on one switch, in agreement with their {@code equals}. Large maps of rules are trees,
     * since ONOS's hash codes add up addresses and ports, and so collide by the dozen among services.
     */
    public static final Comparator<FlowRule> BY_PLACE = Comparator.<FlowRule>comparingLong(rule -> rule.id().value())
            .thenComparing((one, other) -> one.equals(other) ? 0 : place(one).compareTo(place(other)));

    /** The one priority above ONOS's own rule for ARP, which would otherwise take every request. */
    static final int ARP_ANSWER = 40_001;
    static final int WITNESS = 39_100;
    static final int BALANCED = 39_000;
    public static final int DIRECT_CONNECTION = 38_000;
    public static final int PIN = 30_000;
    // Bricks and their leases lie in the band of RuleSet.
    static final int RESOLUTION = 950;
    static final int TO_CONTROLLER = 900;
    static final int SELF_CALL = 800;
    static final int REPLY = 700;
    /** Above the rule that watches for direct connections, which must not see balanced packets. */
    public static final int INTENT = 600;
    static final int WATCH_DIRECT = 500;

    // In the later tables.
    static final int SAME_PORT = 300;
    static final int PLAIN = 200;
    static final int MISS = 101;

    private Pipeline() {
    }

    /** A rule that lacks only its lifetime. */
    public static FlowRule.Builder rule(ApplicationId app, DeviceId device, int table, int priority,
            TrafficSelector selector, TrafficTreatment treatment) {
        return DefaultFlowRule.builder().fromApp(app).forDevice(device).forTable(table).withPriority(priority)
                .withSelector(selector).withTreatment(treatment);
    }

    /** Whether a rule is one of a service's {@link RuleSet}. */
    public static boolean isBrick(FlowRule rule) {
        return isInFirstTable(rule) && isOfBrick(rule.priority());
    }

    /** Whether a rule is a brick, or one of those that come with a service's replicas and their backups. */
    public static boolean isOfService(FlowRule rule) {
        return rule.table() instanceof IndexTableId && isOfService(((IndexTableId) rule.table()).id(), rule.priority());
    }

    public static boolean isOfService(int table, int priority) {
        return table == DIVERT ? priority != MISS : table == CLASSIFY
                && (isOfBrick(priority) || priority == SELF_CALL || priority == REPLY || priority == WATCH_DIRECT);
    }

    public static boolean isPin(FlowRule rule) {
        return isInFirstTable(rule) && rule.priority() == PIN;
    }

    /** Whether a rule comes and goes by itself, as leases and the rules for single connections do. */
    public static boolean isFleeting(FlowRule rule) {
        return isInFirstTable(rule) && !isBrick(rule)
                && rule.priority() >= RuleSet.LOWEST_PRIORITY && rule.priority() <= DIRECT_CONNECTION;
    }

    private static boolean isOfBrick(int priority) {
        return priority % 2 == 0 && priority >= RuleSet.LOWEST_PRIORITY && priority <= RuleSet.HIGHEST_PRIORITY;
    }

    private static String place(FlowRule rule) {
        return rule.table() + " " + rule.priority() + " " + rule.selector();
    }

    private static boolean isInFirstTable(FlowRule rule) {
        return rule.table().equals(IndexTableId.of(CLASSIFY));
    }
}
