package org.onosproject.rulebricks.tests.single;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Connection;
import org.onosproject.rulebricks.lab.driver.Connections;
import org.onosproject.rulebricks.lab.driver.Demo;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Traffic;
import org.onosproject.rulebricks.lab.driver.WallModel;

/** Clients go where the wall says, whoever is dead. */
public class FailoverIT extends OnSingle {
    private static final List<String> CLIENTS = Clients.ipv4(2000);
    private static final ServiceFile WEB = ServiceFile.web(3, 4, 1, 2)
            .with("health", "{'type': 'tcp', 'intervalMillis': 500}")
            .with("transition", "{'mode': 'microflow', 'idleSeconds': 1}");

    @Test
    public void everyClientReachesTheWallsReplicaThroughTwoDeathsAndRecovery() {
        lab.serve(WEB);
        WallModel wall = rest.wall("web");
        Map<String, String> healthy = askAll(wall);
        Map<String, Long> split = Traffic.count(healthy);
        Map.of("r1", 600, "r2", 800, "r3", 200, "r4", 400)
                .forEach((replica, fair) -> assertEquals(replica, fair, split.get(replica), 0.01 * fair + 10));

        lab.run("kill", "r2");
        Map<String, String> withoutR2 = askAll(wall, "r2");
        assertEquals("r2's clients spread over every survivor", Set.of("r1", "r3", "r4"), CLIENTS.stream()
                .filter(client -> healthy.get(client).equals("r2")).map(withoutR2::get).collect(toSet()));

        lab.run("cut", "r1");
        askAll(wall, "r1", "r2");

        lab.run("start", "r2");
        askAll(wall, "r1");

        lab.run("heal", "r1");
        assertEquals(healthy, askAll(wall));
    }

    @Test
    public void clientsOfSurvivorsKeepTheirConnections() {
        lab.serve(WEB);
        try (Connections held = lab.traffic().hold(CLIENTS, WEB.address()).keepBusy(Duration.ofSeconds(1))) {
            lab.run("kill", "r2");
            lab.awaitSettled("web", "r2");
            assertEquals(connectionsTo(held, "r2"), held.broken());

            lab.run("cut", "r4");
            lab.awaitSettled("web", "r2", "r4");
            assertEquals(connectionsTo(held, "r2", "r4"), held.broken());
        }
    }

    /** Datagrams, since TCP would hide a lost packet by sending it again. */
    @Test
    public void noPacketFindsNoRuleOrAWrongOneWhileTheTableChanges() {
        List<String> clients = Clients.ipv4(32);
        lab.serve(udp(3, 4, 1, 2));
        for (ServiceFile next : List.of(udp(1, 1, 1, 1), udp(7, 1, 0, 3), udp(1, 5, 9, 2), udp(3, 4, 1, 2))) {
            WallModel before = rest.wall("web");
            CompletableFuture<JsonNode> change = CompletableFuture.supplyAsync(() -> lab.serve(next));
            Set<Map.Entry<String, String>> answers = new HashSet<>();
            do {
                answers.addAll(lab.traffic().askUdp(clients, next.address()).entrySet());
            } while (!change.isDone());
            change.join();

            WallModel after = rest.wall("web");
            answers.removeIf(answer -> answer.getValue().equals(before.replicaOf(answer.getKey()))
                    || answer.getValue().equals(after.replicaOf(answer.getKey())));
            assertEquals(Set.of(), answers);
            assertEquals(List.of(), after.surprises(lab.traffic().askUdp(clients, next.address())));
        }
    }

    @Test
    public void demoShowsThePlanAndThatItHeld() {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();

        Demo.show(lab, new PrintStream(screen, true, UTF_8));

        String shown = screen.toString(UTF_8);
        for (String part : List.of("bricks-wall web", "MEASURED", "bricks-what-if web r2", "exactly where the wall")) {
            assertTrue(shown, shown.contains(part));
        }
    }

    private Map<String, String> askAll(WallModel wall, String... dead) {
        lab.awaitSettled("web", dead);
        Map<String, String> answers = lab.traffic().ask(CLIENTS, WEB.address());
        assertEquals(List.of(), wall.surprises(answers, dead));
        return answers;
    }

    private static List<Connection> connectionsTo(Connections held, String... replicas) {
        return held.all().stream().filter(connection -> List.of(replicas).contains(connection.replica()))
                .collect(toList());
    }

    private static ServiceFile udp(double... weights) {
        return ServiceFile.web(weights).with("protocol", "'udp'").with("transition", "{'mode': 'immediate'}");
    }
}
