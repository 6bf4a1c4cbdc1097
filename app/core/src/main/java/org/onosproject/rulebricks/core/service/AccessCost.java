package org.onosproject.rulebricks.core.service;

import java.util.ArrayList;
import java.util.List;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.algebra.Span;

/**
 * Refuses an access list that could make too many rules. It goes by {@code maxRules} and not by today's table, so
 * that no failover can be the first to pass the limit.
 */
final class AccessCost {
    private AccessCost() {
    }

    static void check(List<AccessEntry> access, int maxRules) {
        int[] blocks = new int[access.size()];
        int total = 0;
        List<Integer> copying = new ArrayList<>();
        boolean denyFollows = false;
        for (int i = access.size() - 1; i >= 0; i--) {
            AccessEntry entry = access.get(i);
            blocks[i] = Span.of(entry.firstPort(), entry.lastPort()).blocks().size();
            total += blocks[i];
            denyFollows |= entry.action() == AccessEntry.Action.DENY;
            if (denyFollows && entry.action() == AccessEntry.Action.ALLOW && !entry.anyPort()) {
                copying.add(i);
            }
        }
        if (total > Limits.ACCESS_MATCHES) {
            throw new InvalidInputException("access", "a switch needs " + total + " matches for these ranges of ports, "
                    + "and the limit is " + Limits.ACCESS_MATCHES + "; a range such as 1024-2047 takes only one");
        }
        for (int inner : copying) {
            long copies = copying.stream()
                    .filter(outer -> access.get(outer).clients().contains(access.get(inner).clients()))
                    .mapToLong(outer -> blocks[outer]).sum();
            if (copies * maxRules > Limits.ACCESS_COPIED_RULES) {
                throw new InvalidInputException("access[" + inner + "].sourcePorts", "allowing these clients by port "
                        + "takes " + copies + " copies of a table of up to " + maxRules + " rules, and the limit is "
                        + Limits.ACCESS_COPIED_RULES + " in all; deny the other ports instead, or lower maxRules");
            }
        }
    }
}
