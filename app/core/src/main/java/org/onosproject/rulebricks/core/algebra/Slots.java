package org.onosproject.rulebricks.core.algebra;

import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/** One round of the {@link Prioritiser}: gives each node of a DAG a slot from 0 up, below those of its parents. */
final class Slots {
    static final int FREE = -1;

    private final Dag dag;
    private final int top;
    private final int gap;
    private final int[] slots;
    /** Where the room ran out. Each dependency of these nodes gets a whole gap, and any other at least one slot. */
    private final BitSet crowded = new BitSet();

    /**
     * Starts from the slots that nodes have, or {@link #FREE}. The longest chain must fit from 0 to {@code top} with
     * a gap between each two of its nodes.
     */
    Slots(Dag dag, int top, int gap, int[] slots) {
        this.dag = dag;
        this.top = top;
        this.gap = gap;
        this.slots = slots.clone();
    }

    /** Keeps every slot if the DAG allows that, and puts each free node as near its home as leaves gaps around it. */
    int[] assign(IntUnaryOperator home) {
        int[] floors = floors(true);
        int[] ceilings = ceilings(true);
        for (int node = 0; node < slots.length; node++) {
            crowded.set(node, floors[node] > ceilings[node]);
        }
        if (!crowded.isEmpty()) {
            freeFewest();
            floors = floors(true);
        }
        int[] freeBelow = freeBelow();
        int[] roomy = roomyFloors();
        for (int node = 0; node < slots.length; node++) {
            if (slots[node] == FREE) {
                int ceiling = ceilingUnder(slots, node);
                int margin = Math.min(gap - 1, (ceiling - floors[node]) / (freeBelow[node] + 2));
                int extra = Math.min(margin * (freeBelow[node] + 1), Math.max(0, roomy[node] - floors[node]));
                slots[node] = Math.max(floors[node] + extra, Math.min(ceiling - margin, home.applyAsInt(node)));
            }
        }
        return slots;
    }

    /**
     * Two nodes clash if their slots leave too little room for the longest chain between them. Clashing is
     * transitive, so the most nodes that can stay are a largest antichain.
     */
    private void freeFewest() {
        int[] lowest = floors(false);
        int[] highest = ceilings(false);
        for (int node = 0; node < slots.length; node++) {
            if (slots[node] < lowest[node] || slots[node] > highest[node]) {
                slots[node] = FREE;
            }
        }
        int[] ceilings = ceilings(true);
        int[] needed = new int[slots.length];
        int[][] clashes = new int[slots.length][];
        Arrays.setAll(clashes,
                node -> slots[node] > ceilings[node] ? clashesAbove(node, ceilings, needed) : new int[0]);
        BitSet staying = Antichain.largest(clashes);
        Arrays.setAll(slots, node -> staying.get(node) ? slots[node] : FREE);
    }

    private int[] clashesAbove(int start, int[] ceilings, int[] needed) {
        ImmutableIntArray.Builder clashes = ImmutableIntArray.builder();
        BitSet pushed = new BitSet();
        needed[start] = slots[start];
        for (int node = start; node >= 0; node = pushed.previousSetBit(node - 1)) {
            if (slots[node] != FREE && slots[node] < needed[node]) {
                clashes.add(node);
            }
            for (int parent : dag.parents(node)) {
                int slot = needed[node] + distance(node, parent);
                if (slot > (pushed.get(parent) ? needed[parent] : ceilings[parent])) {
                    needed[parent] = slot;
                    pushed.set(parent);
                }
            }
        }
        return clashes.build().toArray();
    }

    /** The lowest slot that each node can take, by the band alone or also if no node moves down. */
    private int[] floors(boolean keeping) {
        int[] floors = new int[slots.length];
        for (int node = slots.length - 1; node >= 0; node--) {
            if (keeping) {
                floors[node] = Math.max(floors[node], slots[node]);
            }
            for (int parent : dag.parents(node)) {
                floors[parent] = Math.max(floors[parent], floors[node] + distance(node, parent));
            }
        }
        return floors;
    }

    /** The highest slot that each node can take, by the band alone or also if no node moves up. */
    private int[] ceilings(boolean keeping) {
        int[] ceilings = new int[slots.length];
        for (int node = 0; node < slots.length; node++) {
            int ceiling = ceilingUnder(ceilings, node);
            ceilings[node] = keeping && slots[node] != FREE ? Math.min(ceiling, slots[node]) : ceiling;
        }
        return ceilings;
    }

    private int ceilingUnder(int[] positions, int node) {
        int ceiling = top;
        for (int parent : dag.parents(node)) {
            ceiling = Math.min(ceiling, positions[parent] - distance(node, parent));
        }
        return ceiling;
    }

    /** The longest chain of free nodes that hangs from each node. They have to share the room below it. */
    private int[] freeBelow() {
        int[] chains = new int[slots.length];
        for (int node = slots.length - 1; node >= 0; node--) {
            if (slots[node] == FREE) {
                for (int parent : dag.parents(node)) {
                    chains[parent] = Math.max(chains[parent], chains[node] + 1);
                }
            }
        }
        return chains;
    }

    /** The lowest slot for each free node that leaves whole gaps down to the nodes that keep theirs. */
    private int[] roomyFloors() {
        int[] floors = new int[slots.length];
        for (int node = slots.length - 1; node >= 0; node--) {
            floors[node] = slots[node] == FREE ? Math.max(floors[node], gap - 1) : slots[node];
            for (int parent : dag.parents(node)) {
                floors[parent] = Math.max(floors[parent], floors[node] + gap);
            }
        }
        return floors;
    }

    private int distance(int node, int parent) {
        return crowded.get(node) || crowded.get(parent) ? gap : 1;
    }
}
