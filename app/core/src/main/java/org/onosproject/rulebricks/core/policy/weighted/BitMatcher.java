package org.onosproject.rulebricks.core.policy.weighted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The fewest rules that give each replica an exact number of equal slots (Sadeh et al., "Bit Matcher"). */
public final class BitMatcher {
    private final int bits;
    private final List<Gift> gifts = new ArrayList<>();
    private int last;

    /** Matches slot counts that add up to 2 to the power of {@code bits}. */
    public BitMatcher(long[] slots, int bits) {
        this.bits = bits;
        long[] held = slots.clone();
        for (int bit = 0; bit < bits; bit++) {
            List<Integer> odd = new ArrayList<>();
            for (int replica = held.length - 1; replica >= 0; replica--) {
                if ((held[replica] >> bit & 1) == 1) {
                    odd.add(replica);
                }
            }
            odd.sort(Comparator.comparingLong(replica -> Long.reverse(held[replica]) >>> 1));
            for (int i = 0; i < odd.size() / 2; i++) {
                Gift gift = new Gift(odd.get(i), odd.get(odd.size() / 2 + i), bit);
                held[gift.from] -= 1L << bit;
                held[gift.to] += 1L << bit;
                gifts.add(gift);
            }
        }
        while (held[last] == 0) {
            last++;
        }
    }

    public int rules() {
        return gifts.size() + 1;
    }

    /** Lays the rules over a demand that is even over one prefix, by handing back every gift, the last first. */
    Layout lay(Targets targets, Load load) {
        Layout layout = new Layout(targets, load, last);
        for (int i = gifts.size() - 1; i >= 0; i--) {
            Gift gift = gifts.get(i);
            Nearest nearest = new Nearest(Math.scalb(1.0, gift.bit - bits));
            layout.rulesOf(gift.to).forEach(rule -> rule.search(nearest));
            layout.give(nearest.below(), gift.from);
        }
        return layout;
    }

    private static final class Gift {
        private final int from;
        private final int to;
        private final int bit;

        private Gift(int from, int to, int bit) {
            this.from = from;
            this.to = to;
            this.bit = bit;
        }
    }
}
