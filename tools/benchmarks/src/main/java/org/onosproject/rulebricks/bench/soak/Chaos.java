package org.onosproject.rulebricks.bench.soak;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.Waits;

/**
 * The random changes and faults. They pile up, with transitions still running, but two replicas always serve and at
 * most one link and one node are out.
 */
final class Chaos {
    private static final List<String> LINKS = List.of("s1-s2", "s1-s3", "s2-s3");
    private static final int LEAST_SERVING = 2;
    private static final int LONGEST_PAUSE_MILLIS = 4000;

    private final Lab lab;
    private final String service;
    private final Operator operator;
    private final Causes causes;
    private final List<String> replicas;
    private final int nodes;
    private final Map<String, Integer> done = new TreeMap<>();
    /** How to repair each replica that is out. */
    private final Map<String, Runnable> repairs = new TreeMap<>();
    private final Set<String> draining = new TreeSet<>();
    private Optional<String> cutLink = Optional.empty();

    Chaos(Lab lab, String service, List<String> replicas, Operator operator, Causes causes) {
        this.lab = lab;
        this.service = service;
        this.replicas = replicas;
        this.operator = operator;
        this.causes = causes;
        this.nodes = lab.nodes().size();
    }

    /** The seed fixes the order of the steps. How many of them fit in the time depends on the machine. */
    void run(Duration length, Random random, boolean crashNodes) throws InterruptedException {
        Instant end = Instant.now().plus(length);
        for (int step = 0; Instant.now().isBefore(end); step++) {
            String replica = replicas.get(random.nextInt(replicas.size()));
            int node = 1 + random.nextInt(nodes);
            int dice = random.nextInt(10);
            if (crashNodes && step % 30 == 5) {
                weigh(node, replica, random);
                crash(node, random);
            } else if (dice < 2) {
                toggleLink(LINKS.get(random.nextInt(LINKS.size())));
            } else if (dice < 5 && repairs.containsKey(replica)) {
                repairs.remove(replica).run();
            } else if (dice < 5 && canSpare(replica)) {
                fail(replica, random.nextBoolean());
            } else if (dice == 5 && (draining.contains(replica) || canSpare(replica))) {
                toggleDrain(node, replica);
            } else {
                weigh(node, replica, random);
            }
            Thread.sleep(random.nextInt(LONGEST_PAUSE_MILLIS));
        }
        mend();
    }

    /** How often each kind of step was taken. */
    Map<String, Integer> done() {
        return done;
    }

    private void mend() {
        cutLink.ifPresent(this::toggleLink);
        repairs.values().forEach(Runnable::run);
        repairs.clear();
        List.copyOf(draining).forEach(replica -> toggleDrain(1, replica));
    }

    private boolean canSpare(String replica) {
        return replicas.stream()
                .filter(other -> !other.equals(replica) && !repairs.containsKey(other) && !draining.contains(other))
                .count() >= LEAST_SERVING;
    }

    private void weigh(int node, String replica, Random random) {
        int weight = 1 + random.nextInt(9);
        note("weight changed", replica + " " + weight);
        operator.set(node, replica, "weight", Integer.toString(weight));
    }

    private void toggleDrain(int node, String replica) {
        boolean enable = !draining.add(replica) && draining.remove(replica);
        note(enable ? "replica enabled" : "replica drained", replica);
        operator.set(node, replica, "state", enable ? "'active'" : "'draining'");
    }

    private void fail(String replica, boolean kill) {
        note(kill ? "replica killed" : "replica unplugged", replica);
        Instant death = Instant.now();
        lab.run(kill ? "kill" : "cut", replica);
        awaitHealth(replica, "down");
        causes.failedOver(death, Instant.now());
        repairs.put(replica, () -> {
            note("replica repaired", replica);
            lab.run(kill ? "start" : "heal", replica);
            causes.replicaWasOut(replica, death, Instant.now());
            awaitHealth(replica, "up");
        });
    }

    private void toggleLink(String link) {
        note(cutLink.isPresent() ? "link healed" : "link cut", cutLink.orElse(link));
        lab.run(cutLink.isPresent() ? "heal" : "cut", cutLink.orElse(link));
        cutLink = cutLink.isPresent() ? Optional.empty() : Optional.of(link);
        // Until ONOS has seen a healed link again, cutting the next would split the network.
        int links = 2 * (LINKS.size() - (cutLink.isPresent() ? 1 : 0));
        Waits.waitFor(links + " links").until(() -> lab.rest().get("/onos/v1/links").get("links").size() == links);
    }

    private void crash(int node, Random random) throws InterruptedException {
        Thread.sleep(random.nextInt(LONGEST_PAUSE_MILLIS / 2));
        note("node killed", "node" + node);
        Instant before = Instant.now();
        lab.run("kill", "node" + node);
        causes.nodeDied(before, Instant.now());
        lab.run("start", "node" + node);
        note("node started", "node" + node);
        operator.verify(node);
    }

    private void awaitHealth(String replica, String health) {
        lab.rest().awaitStatus(service, replica + " " + health + ", and the switches in sync",
                status -> Rest.replica(status, replica).get("health").asText().equals(health)
                        && status.get("switches").findValuesAsText("state").stream().allMatch("in-sync"::equals));
    }

    private void note(String step, String subject) {
        done.merge(step, 1, Integer::sum);
        System.out.printf("%s  %s: %s%n", Instant.now().truncatedTo(ChronoUnit.MILLIS), step, subject);
    }
}
