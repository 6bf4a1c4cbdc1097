package org.onosproject.rulebricks.core.policy.weighted;

import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.LongStream;

/** The ways to round the targets to equal slots within their bands, searched for the one that needs fewest rules. */
final class Roundings {
    /** Finer slots than these are lost in {@link Targets#NOISE}. */
    private static final int MAX_BITS = 40;
    /** How many bits finer than the coarsest rounding to look. */
    private static final int FINER_BITS = 4;
    /** While the slot counts in all the roundings of one size are no more than this, every rounding is tried. */
    private static final int EXHAUSTIVE = 10_000;

    private final Targets targets;
    private final long[] least;
    private final long[] most;
    private BitMatcher best;
    private double bestError;

    private Roundings(Targets targets) {
        this.targets = targets;
        this.least = new long[targets.count()];
        this.most = new long[targets.count()];
    }

    /** The best rounding found, or none if a prefix with so many host bits has too few addresses for any. */
    static Optional<BitMatcher> best(Targets targets, int hostBits) {
        Roundings roundings = new Roundings(targets);
        int sizes = 0;
        for (int bits = 0; bits <= Math.min(hostBits, MAX_BITS) && sizes <= FINER_BITS; bits++) {
            if (roundings.bound(bits)) {
                sizes++;
                roundings.consider(roundings.nearest(bits), bits);
                if (roundings.areFew()) {
                    roundings.considerAll(new long[targets.count()], 0, 1L << bits, bits);
                }
            }
        }
        return Optional.ofNullable(roundings.best);
    }

    /** Finds the slot counts that each band allows, and says whether some choice of them adds up. */
    private boolean bound(int bits) {
        for (int i = 0; i < least.length; i++) {
            least[i] = (long) Math.ceil(Math.scalb(targets.low(i) - Targets.NOISE, bits));
            most[i] = (long) Math.floor(Math.scalb(Math.min(1, targets.high(i) + Targets.NOISE), bits));
            if (least[i] > most[i]) {
                return false;
            }
        }
        return LongStream.of(least).sum() <= 1L << bits && LongStream.of(most).sum() >= 1L << bits;
    }

    /** Rounding by largest remainder, kept within the bands. */
    private long[] nearest(int bits) {
        long[] slots = new long[least.length];
        for (int i = 0; i < slots.length; i++) {
            slots[i] = Math.max(least[i], (long) Math.scalb(targets.share(i), bits));
        }
        long missing = (1L << bits) - LongStream.of(slots).sum();
        int sign = Long.signum(missing);
        PriorityQueue<Integer> queue = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(i -> sign * (slots[i] - Math.scalb(targets.share(i), bits)))
                        .thenComparing(Comparator.naturalOrder()));
        for (int i = 0; i < slots.length; i++) {
            queue.add(i);
        }
        while (missing != 0) {
            int i = queue.remove();
            if (slots[i] != (sign > 0 ? most[i] : least[i])) {
                slots[i] += sign;
                missing -= sign;
                queue.add(i);
            }
        }
        return slots;
    }

    private boolean areFew() {
        // The heaviest replica takes what the others leave.
        double work = least.length;
        for (int i = 1; i < least.length; i++) {
            work *= (double) (most[i] - least[i] + 1);
        }
        return work <= EXHAUSTIVE && least.length <= Long.SIZE;
    }

    private void considerAll(long[] slots, int chosen, long left, int bits) {
        int replica = slots.length - 1 - chosen;
        if (replica > 0) {
            for (slots[replica] = least[replica]; slots[replica] <= most[replica]; slots[replica]++) {
                considerAll(slots, chosen + 1, left - slots[replica], bits);
            }
        } else if (left >= least[0] && left <= most[0]) {
            slots[0] = left;
            consider(slots, bits);
        }
    }

    private void consider(long[] slots, int bits) {
        BitMatcher matcher = new BitMatcher(slots, bits);
        double error = 0;
        for (int i = 0; i < slots.length; i++) {
            error = Math.max(error, Math.abs(Math.scalb((double) slots[i], -bits) / targets.share(i) - 1));
        }
        if (best == null || matcher.rules() < best.rules() || (matcher.rules() == best.rules() && error < bestError)) {
            best = matcher;
            bestError = error;
        }
    }
}
