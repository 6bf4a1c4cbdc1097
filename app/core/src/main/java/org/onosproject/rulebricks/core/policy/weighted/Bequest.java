package org.onosproject.rulebricks.core.policy.weighted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** The first backups of one replica: how its clients are cut up among the survivors when it fails. */
final class Bequest {
    /** Survivors are called on until they have room for this many times the load, so that few blocks must be cut. */
    private static final double ROOM_SOUGHT = 2;

    private final Layout layout;
    private final Targets targets;
    private final int replica;
    private final List<Block> rules;
    /** The marked blocks that are not rules. Each costs a rule when the replica fails. */
    private final List<Block> cuts = new ArrayList<>();
    private final Map<Integer, Heir> heirs = new HashMap<>();
    private final NavigableSet<Heir> roomiest = new TreeSet<>((one, other) -> one.room != other.room
            ? Double.compare(other.room, one.room) : Integer.compare(one.rank, other.rank));
    private double limit;
    private double peak;

    Bequest(Layout layout, int replica) {
        this.layout = layout;
        this.targets = layout.targets();
        this.replica = replica;
        this.rules = new ArrayList<>(layout.rulesOf(replica));
        rules.sort(Comparator.comparingDouble(rule -> -rule.free()));
    }

    /** The rules that the replica's failure adds to the table, at most. */
    int cost() {
        return cuts.size();
    }

    /** The rules and the cuts. Each has a backup. */
    List<Block> blocks() {
        List<Block> blocks = new ArrayList<>(rules);
        blocks.addAll(cuts);
        return blocks;
    }

    /** The load that a survivor inherits. */
    double inherited(int survivor) {
        Heir heir = heirs.get(survivor);
        return heir == null ? 0 : heir.inherited;
    }

    /** The most that any survivor inherits, as a fraction of its target. */
    double peak() {
        return peak;
    }

    /** Carries over a backup of the wall in force. Blocks must come before those within them. */
    void keep(Block block, int backup) {
        if (block.isRule()) {
            block.setBackup(backup);
        } else if (block.enclosing().backup() != backup && block.free() > Targets.NOISE) {
            block.setBackup(backup);
            cuts.add(block);
        }
    }

    /** Forgets every backup. */
    void clear() {
        blocks().forEach(block -> block.setBackup(Block.NOBODY));
        cuts.clear();
    }

    /** Goes back to the {@link #blocks} and the backups that they had earlier. */
    void restore(List<Block> blocks, int[] backups) {
        clear();
        for (int i = 0; i < backups.length; i++) {
            blocks.get(i).setBackup(backups[i]);
        }
        cuts.addAll(blocks.subList(rules.size(), blocks.size()));
    }

    /**
     * Gives every client a backup, and cuts blocks off overloaded survivors until none is.
     *
     * @param load the most that a survivor should carry, over its fair share among the survivors
     * @param maxCost the cost at which to stop
     * @return false if it stopped for the cost
     */
    boolean spread(double load, int maxCost) {
        limit = load / (1 - targets.share(replica));
        heirs.clear();
        for (Block block : blocks()) {
            if (block.backup() != Block.NOBODY) {
                credit(heir(block.backup()), block);
            }
        }
        if (rules.stream().anyMatch(rule -> rule.backup() == Block.NOBODY) || mostOverloaded(List.of()) != null) {
            callHeirs();
        }
        for (Block rule : rules) {
            if (rule.backup() == Block.NOBODY) {
                rule.setBackup(roomiest.first().number);
                credit(roomiest.first(), rule);
            }
        }
        boolean affordable = relieve(maxCost);
        // Most heirs were called in vain, and with thousands of replicas they would fill the heap.
        heirs.values().removeIf(heir -> heir.blocks.isEmpty());
        peak = heirs.values().stream().mapToDouble(heir -> heir.inherited / targets.share(heir.number)).max().orElse(0);
        roomiest.clear();
        return affordable;
    }

    private boolean relieve(int maxCost) {
        List<Heir> stuck = new ArrayList<>();
        for (Heir heir = mostOverloaded(stuck); heir != null; heir = mostOverloaded(stuck)) {
            Block block = relief(heir, roomiest.first());
            if (block == null) {
                stuck.add(heir);
            } else if (cuts.size() >= maxCost && !block.isMarked()) {
                return false;
            } else {
                pass(block, heir, roomiest.first());
            }
        }
        return cuts.size() <= maxCost;
    }

    private void callHeirs() {
        double sought = ROOM_SOUGHT * Math.max(0, layout.loadOf(replica));
        double room = 0;
        for (int i = 0; i < targets.count() && room <= sought; i++) {
            int survivor = targets.peer(replica, 0, i);
            if (survivor != replica) {
                room += Math.max(0, heir(survivor).room);
            }
        }
    }

    private Heir mostOverloaded(List<Heir> stuck) {
        for (Heir heir : roomiest.descendingSet()) {
            if (heir.room >= -Targets.NOISE) {
                break;
            }
            if (heir.inherited > Targets.NOISE && !stuck.contains(heir)) {
                return heir;
            }
        }
        return null;
    }

    /** Of the blocks that end an overload and fit the receiver, the most even. Failing that, the largest that fits. */
    private Block relief(Heir donor, Heir receiver) {
        if (receiver.room <= Targets.NOISE) {
            return null;
        }
        if (-donor.room < receiver.room) {
            double part = targets.share(donor.number) / (targets.share(donor.number) + targets.share(receiver.number));
            double even = part * receiver.room - (1 - part) * donor.room;
            Block enough = search(donor, even).within(-donor.room, receiver.room);
            if (enough != null) {
                return enough;
            }
        }
        return search(donor, receiver.room).below();
    }

    private Nearest search(Heir heir, double wanted) {
        Nearest nearest = new Nearest(wanted);
        heir.blocks.forEach(block -> block.search(nearest));
        return nearest;
    }

    private void pass(Block block, Heir donor, Heir receiver) {
        if (block.isMarked()) {
            donor.blocks.remove(block);
        } else {
            cuts.add(block);
        }
        block.setBackup(receiver.number);
        add(donor, -block.free());
        credit(receiver, block);
    }

    private void credit(Heir heir, Block block) {
        heir.blocks.add(block);
        add(heir, block.free());
    }

    private void add(Heir heir, double share) {
        roomiest.remove(heir);
        heir.inherited += share;
        heir.room -= share;
        roomiest.add(heir);
    }

    private Heir heir(int survivor) {
        return heirs.computeIfAbsent(survivor, number -> {
            Heir heir = new Heir(number, roomiest.size(), limit * targets.share(number) - layout.loadOf(number));
            roomiest.add(heir);
            return heir;
        });
    }

    private static final class Heir {
        private final int number;
        private final int rank;
        private final List<Block> blocks = new ArrayList<>(1);
        private double inherited;
        private double room;

        private Heir(int number, int rank, double room) {
            this.number = number;
            this.rank = rank;
            this.room = room;
        }
    }
}
