package org.onosproject.rulebricks.core.rules;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.algebra.Prioritiser;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.service.AccessEntry;
import org.onosproject.rulebricks.core.table.Table;

/** A service's rules on an ingress switch, pins apart. Every rule decides for some packet. */
@AutoValue
public abstract class RuleSet {
    /** The band of the rules. It leaves the next priority up free for the lease of the highest. */
    public static final int LOWEST_PRIORITY = 1000;
    public static final int HIGHEST_PRIORITY = 29_998;
    /** With the k of Wen et al. */
    public static final Prioritiser PRIORITISER = new Prioritiser(LOWEST_PRIORITY, HIGHEST_PRIORITY, 2, 2);

    private static final Comparator<Rule> TOP_FIRST = Comparator.comparingInt(Rule::priority).reversed()
            .thenComparing(Rule::clients).thenComparingInt(Rule::sourcePort).thenComparingInt(Rule::sourcePortMask);

    public static final RuleSet EMPTY = of(List.of());

    static RuleSet of(Collection<Rule> rules) {
        return new AutoValue_RuleSet(ImmutableList.sortedCopyOf(TOP_FIRST, rules));
    }

    /**
     * Composes a service's rules: the access list, then the holds over the table, with the measured prefixes beside.
     *
     * @param holds where they overlap, the longest wins
     * @param measured prefixes whose clients share no rule, and so no counter, with clients outside them
     * @param previous the rules whose priorities to keep. Unless an access list has named source ports, a priority
     *     follows from the length of the prefix, and {@link #EMPTY} gives the same result.
     * @throws InvalidInputException if the priorities run out
     */
    public static RuleSet build(List<AccessEntry> access, Table table, List<Hold> holds, Collection<Prefix> measured,
            RuleSet previous) {
        return of(Composition.rules(access, table, holds, measured, previous.rules()));
    }

    /** The highest priority first. */
    public abstract ImmutableList<Rule> rules();

    /** The rule that decides for a client's packets from a source port. If it denies, the client may have no pin. */
    public final Optional<Rule> ruleFor(IpAddress client, int sourcePort) {
        Prefix host = Prefix.of(client);
        return rules().stream().filter(rule -> rule.matches(host, sourcePort)).findFirst();
    }

    public final FlowModCounts countsTo(RuleSet next) {
        return FlowModCounts.between(rules(), next.rules());
    }
}
