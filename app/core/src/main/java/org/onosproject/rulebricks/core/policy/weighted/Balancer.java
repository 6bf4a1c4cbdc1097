package org.onosproject.rulebricks.core.policy.weighted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;

/**
 * Brings every load into its band by moving one block at a time from a replica that has too much to one that has too
 * little. This is Niagara's loop (Kang et al.), with blocks weighed by demand and with bands in place of targets.
 */
final class Balancer {
    /** Blocks of measured load come in any size, so if one partner has no use for them, the next may. */
    private static final int PARTNERS = 8;
    /** Handing over a whole rule adds none, which is worth a smaller step. */
    private static final double WHOLE_RULE_BONUS = 4;

    private final Layout layout;
    private final Targets targets;
    private final NavigableSet<Integer> over;
    private final NavigableSet<Integer> under;
    private final NavigableSet<Integer> roomiest;
    private final NavigableSet<Integer> fullest;
    private double totalOver;
    private double totalUnder;
    private boolean frugal;
    private double slack;

    Balancer(Layout layout) {
        this.layout = layout;
        this.targets = HeavyClients.settle(layout);
        this.over = descending(this::excess);
        this.under = descending(this::lack);
        this.roomiest = descending(this::room);
        this.fullest = descending(this::spare);
        for (int replica = 0; replica <= targets.count(); replica++) {
            enter(replica);
        }
    }

    /** The least that must move before every load is in its band. */
    double need() {
        return Math.max(totalOver, totalUnder);
    }

    /**
     * Balances with few rules. A block may be too large and be cut again later, so more may move than must.
     *
     * @param maxRules the size of the layout at which to give up
     */
    void balance(int maxRules) {
        frugal = false;
        run(maxRules);
        List<Block> orphans = new ArrayList<>(layout.rulesOf(targets.count()));
        orphans.sort(Comparator.comparing(Block::prefix));
        for (Block orphan : orphans) {
            Block around = orphan.enclosing();
            move(orphan, orphan.free() <= Targets.NOISE && around != null ? around.owner() : roomiest.first());
        }
    }

    /** Balances without pushing any load out of its band, and moves at most so much more than is needed. */
    void balanceFrugally(int maxRules, double extra) {
        frugal = true;
        // When a replica leaves and has enough for all who lack, nobody else's clients should move.
        boolean onlyLeavers = over.size() == 1 && over.first() == targets.count() && totalOver > totalUnder;
        slack = onlyLeavers ? 0 : extra;
        run(maxRules);
    }

    /**
     * Moves the free part of a block, unless that pushes a load out of its band.
     *
     * @param onlyIfNeeded whether to refuse also if it adds to what must move in all
     * @return whether it moved
     */
    boolean suggest(Block block, int receiver, boolean onlyIfNeeded) {
        int donor = block.rule().owner();
        double cap = onlyIfNeeded ? frugalCap(donor, receiver, 0) : Math.min(spare(donor), room(receiver));
        boolean suits = block.free() <= Math.max(0, cap) + Targets.NOISE;
        if (suits) {
            move(block, receiver);
        }
        return suits;
    }

    private void run(int maxRules) {
        List<Integer> stuck = new ArrayList<>();
        // Moves of whole rules do not count towards maxRules, so the steps need a bound of their own.
        long steps = 4L * Math.min(maxRules, 64L * (targets.count() + layout.size()));
        while (steps-- > 0 && layout.size() <= maxRules && !(over.isEmpty() && under.isEmpty())) {
            boolean giving = under.isEmpty() || (!over.isEmpty()
                    && (frugal ? totalOver >= totalUnder : excess(over.first()) >= lack(under.first())));
            int replica = giving ? over.first() : under.first();
            Step step = bestStep(replica, giving);
            if (step == null) {
                (giving ? over : under).remove(replica);
                stuck.add(replica);
            } else {
                double before = need();
                move(step.block, step.receiver);
                slack = Math.max(0, slack - (step.share - (before - need())));
            }
        }
        for (int replica : stuck) {
            leave(replica);
            enter(replica);
        }
    }

    private Step bestStep(int replica, boolean giving) {
        NavigableSet<Integer> opposite = giving ? under : over;
        Step best = opposite.isEmpty() ? null : step(replica, opposite.first(), giving, null);
        int tried = 0;
        for (int partner : giving ? roomiest : fullest) {
            if (tried++ == PARTNERS || (tried > 1 && best != null)) {
                break;
            }
            if (partner != replica && (opposite.isEmpty() || partner != opposite.first())) {
                best = step(replica, partner, giving, best);
            }
        }
        return best;
    }

    /** The best move between two replicas, if it beats the best so far. */
    private Step step(int replica, int partner, boolean giving, Step soFar) {
        int donor = giving ? replica : partner;
        int receiver = giving ? partner : replica;
        double cap = frugal ? frugalCap(donor, receiver, slack) : 1;
        // Every share from one of these bounds to the other leaves the two equally near their bands.
        double enough = Math.max(excess(donor), lack(receiver));
        double plenty = Math.min(spare(donor), room(receiver));
        double middle = (layout.loadOf(donor) - layout.loadOf(receiver)
                - targets.share(donor) + targets.share(receiver)) / 2;
        double wanted = Math.min(cap, Math.max(Math.min(enough, plenty), Math.min(middle, Math.max(enough, plenty))));
        if (wanted <= Targets.NOISE) {
            return soFar;
        }
        Nearest nearest = new Nearest(wanted);
        Step best = soFar;
        for (Block rule : layout.rulesOf(donor)) {
            rule.search(nearest);
            best = better(best, rule, donor, receiver, cap, wanted);
        }
        best = better(best, nearest.below(), donor, receiver, cap, wanted);
        return better(best, nearest.above(), donor, receiver, cap, wanted);
    }

    private Step better(Step best, Block block, int donor, int receiver, double cap, double wanted) {
        if (block == null || block.free() > cap + Targets.NOISE) {
            return best;
        }
        double gain = gain(donor, -block.free()) + gain(receiver, block.free());
        if (gain <= Targets.NOISE) {
            return best;
        }
        Step step = new Step(block, receiver, frugal && block.isRule() ? gain * WHOLE_RULE_BONUS : gain,
                block.isRule() ? 0 : Math.abs(block.free() - wanted));
        boolean wins = best == null || step.worth > best.worth + Targets.NOISE
                || (step.worth > best.worth - Targets.NOISE && step.miss < best.miss - Targets.NOISE);
        return wins ? step : best;
    }

    /**
     * The most that can move between two replicas within their bands, if {@link #need} is to fall nearly as much. A
     * move gets only its part of the leeway, or else the last ones would have to hit the edge of a band exactly.
     */
    private double frugalCap(int donor, int receiver, double waste) {
        int parts = Math.max(1, over.size() + under.size());
        double useful = Math.min(Math.max(0, excess(donor)) + (need() - totalOver + waste) / parts,
                Math.max(0, lack(receiver)) + (need() - totalUnder + waste) / parts);
        return Math.min(useful, Math.min(spare(donor), room(receiver)));
    }

    private double gain(int replica, double added) {
        double load = layout.loadOf(replica);
        return targets.violation(replica, load) - targets.violation(replica, load + added);
    }

    private void move(Block block, int receiver) {
        int donor = block.rule().owner();
        if (donor != receiver) {
            leave(donor);
            leave(receiver);
            layout.give(block, receiver);
            enter(donor);
            enter(receiver);
        }
    }

    private void enter(int replica) {
        totalOver += Math.max(0, excess(replica));
        totalUnder += Math.max(0, lack(replica));
        if (excess(replica) > Targets.NOISE) {
            over.add(replica);
        } else if (lack(replica) > Targets.NOISE) {
            under.add(replica);
        }
        if (replica < targets.count()) {
            roomiest.add(replica);
            fullest.add(replica);
        }
    }

    private void leave(int replica) {
        totalOver -= Math.max(0, excess(replica));
        totalUnder -= Math.max(0, lack(replica));
        over.remove(replica);
        under.remove(replica);
        roomiest.remove(replica);
        fullest.remove(replica);
    }

    /** What a replica must give. */
    private double excess(int replica) {
        return layout.loadOf(replica) - targets.high(replica);
    }

    /** What a replica must take. */
    private double lack(int replica) {
        return targets.low(replica) - layout.loadOf(replica);
    }

    /** What a replica may give. */
    private double spare(int replica) {
        return -lack(replica);
    }

    /** What a replica may take. */
    private double room(int replica) {
        return -excess(replica);
    }

    private static NavigableSet<Integer> descending(IntToDoubleFunction key) {
        return new TreeSet<>((one, other) -> {
            int order = Double.compare(key.applyAsDouble(other), key.applyAsDouble(one));
            return order != 0 ? order : one.compareTo(other);
        });
    }

    private static final class Step {
        private final Block block;
        private final double share;
        private final int receiver;
        private final double worth;
        /** Breaks ties: how far the block is from the size that would leave both loads nearest their targets. */
        private final double miss;

        private Step(Block block, int receiver, double worth, double miss) {
            this.block = block;
            this.share = block.free();
            this.receiver = receiver;
            this.worth = worth;
            this.miss = miss;
        }
    }
}
