package org.onosproject.rulebricks.lab.driver;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Maps;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

import static java.util.stream.Collectors.toList;

/** What {@code tools/lab demo} shows once its lab is up. Each claim is checked, and a wrong one ends it. */
public final class Demo {
    private static final int CLIENTS = 2000;
    private static final double[] WEIGHTS = {3, 4, 1};
    private static final String VICTIM = "r2";
    /** The policy's tolerance of 1%, and what a sample of clients adds. */
    private static final double SLACK = 0.01;

    private final Lab lab;
    private final PrintStream out;
    private final ServiceFile service = ServiceFile.web(WEIGHTS);
    private final List<String> clients = Clients.ipv4(CLIENTS);
    private int steps;

    private Demo(Lab lab, PrintStream out) {
        this.lab = lab;
        this.out = out;
    }

    public static void main(String[] args) {
        show(Lab.running(), System.out);
    }

    public static void show(Lab lab, PrintStream out) {
        new Demo(lab, out).run();
    }

    private void run() {
        step("Define the service web at %s:80, with the weights 3:4:1", ServiceFile.VIP);
        lab.serve(service);
        shell("bricks-wall web");
        WallModel wall = lab.rest().wall("web");

        step("Open a TCP connection from each of %,d client addresses", CLIENTS);
        Map<String, String> before = ask(wall);
        showSplit(before);

        step("Ask where the clients of %s would go if it died", VICTIM);
        shell("bricks-what-if web " + VICTIM);
        List<String> orphans = clients.stream().filter(client -> before.get(client).equals(VICTIM)).collect(toList());
        Map<String, Long> planned = Traffic.count(Maps.toMap(orphans, client -> wall.replicaOf(client, VICTIM)));

        List<String> others = clients.stream().filter(client -> !before.get(client).equals(VICTIM)).collect(toList());
        try (Connections held = lab.traffic().hold(others, service.address())) {
            step("Kill %s, while the other %,d clients keep a connection open", VICTIM, others.size());
            lab.run("kill", VICTIM);
            JsonNode verdict = Rest.replica(lab.awaitSettled("web", VICTIM), VICTIM);
            out.printf("%s is down: %s%n", VICTIM, verdict.get("reason").asText());

            step("Connect again from the same addresses");
            Map<String, String> after = ask(wall, VICTIM);
            Map<String, Long> arrived = Traffic.count(Maps.toMap(orphans, after::get));
            out.printf("%-18s %8s %8s%n", "CLIENTS OF " + VICTIM + " TO", "PLANNED", "ARRIVED");
            planned.forEach((replica, count) ->
                    out.printf("%-18s %8d %8d%n", replica, count, arrived.get(replica)));
            check(held.broken(), "connections to the survivors broke");
        }
        out.printf("%nAll %,d clients of %s went exactly where the wall said.%n"
                + "None of the other %,d moved or lost its connection.%n", orphans.size(), VICTIM, others.size());
    }

    private Map<String, String> ask(WallModel wall, String... dead) {
        Map<String, String> answers = lab.traffic().ask(clients, service.address());
        check(wall.surprises(answers, dead), "clients did not reach the replica that the wall names");
        return answers;
    }

    private void showSplit(Map<String, String> answers) {
        out.printf("%-8s %7s %8s %7s %9s%n", "REPLICA", "WEIGHT", "CLIENTS", "FAIR", "MEASURED");
        Map<String, Long> counts = Traffic.count(answers);
        List<String> unfair = new ArrayList<>();
        for (int i = 0; i < WEIGHTS.length; i++) {
            String replica = "r" + (i + 1);
            long count = counts.getOrDefault(replica, 0L);
            double fair = WEIGHTS[i] / Arrays.stream(WEIGHTS).sum();
            double measured = count / (double) CLIENTS;
            out.printf("%-8s %7.0f %8d %6.1f%% %8.1f%%%n", replica, WEIGHTS[i], count, 100 * fair,
                    100 * measured);
            if (Math.abs(measured - fair) > SLACK) {
                unfair.add(replica);
            }
        }
        check(unfair, "replicas did not get their share");
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private void step(String format, Object... values) {
        out.printf("%n== %d. %s%n%n", ++steps, String.format(format, values));
    }

    private void shell(String command) {
        out.printf("onos> %s%n%s", command, lab.cli(command));
    }

    private static void check(List<?> wrong, String what) {
        if (!wrong.isEmpty()) {
            throw new IllegalStateException(wrong.size() + " " + what + ", such as " + wrong.get(0));
        }
    }
}
