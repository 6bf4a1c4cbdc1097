package org.onosproject.rulebricks.bench.planner;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.onosproject.rulebricks.bench.Report;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.Planner;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Fails replicas on paper, and finds the busiest survivor. */
@Command(name = "backups", description = "The busiest survivor after one, two and many failures.")
public final class BackupsBench implements Runnable {
    private static final int[] SIZES = {4, 8, 12, 32, 100, 1000};
    private static final int PAIRS = 1000;
    private static final int CROWDS = 20;

    @Mixin
    Report report;

    @Override
    public void run() {
        TextTable table = new TextTable("WEIGHTS", "REPLICAS", "BRICKS", "ONE DEAD", "TWO DEAD", "A QUARTER", "HALF");
        for (Fleet fleet : Fleet.values()) {
            for (int size : SIZES) {
                PlannedService planned = Planner.plan(fleet.service(size, 0));
                double one = Plan.of(planned, Set.of(), Optional.empty()).worstFailure().orElseThrow().load();
                table.row(Words.keyword(fleet), size, planned.wall().bricks().size(), Numbers.decimal(one, 3),
                        worst(planned, 2, PAIRS), worst(planned, size / 4, CROWDS), worst(planned, size / 2, CROWDS));
            }
        }
        report.table("The busiest survivor's load over its fair share, where 1 is the optimum: worst of every failure, "
                + PAIRS + " random pairs and " + CROWDS + " random larger sets", table);
    }

    private static String worst(PlannedService planned, int failures, int samples) {
        Random random = new Random(0);
        List<String> names = new ArrayList<>(planned.active());
        double worst = 0;
        for (int sample = 0; sample < samples; sample++) {
            Collections.shuffle(names, random);
            Plan plan = Plan.of(planned, Set.copyOf(names.subList(0, failures)), Optional.empty());
            for (Map.Entry<String, Double> target : plan.targets().entrySet()) {
                if (target.getValue() > 0) {
                    worst = Math.max(worst, plan.shares().get(target.getKey()) / target.getValue());
                }
            }
        }
        return Numbers.decimal(worst, 3);
    }
}
