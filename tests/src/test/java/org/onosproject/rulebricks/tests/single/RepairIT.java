package org.onosproject.rulebricks.tests.single;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;
import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Sets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.Before;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Connections;
import org.onosproject.rulebricks.lab.driver.Flow;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;
import org.onosproject.rulebricks.lab.driver.WallModel;

/** The switch comes to hold the planned table, whatever happened to it or to ONOS. */
public class RepairIT extends OnSingle {
    private static final List<String> CLIENTS = Clients.ipv4(200);
    private static final ServiceFile WEB = web(3, 4, 1);

    @Before
    public void serve() {
        lab.serve(WEB);
        assertServed();
    }

    @Test
    public void changeAndDeathWhileTheSwitchWasAwayReachItWhenItReconnects() {
        lab.run("cut", "s1");
        rest.awaitStatus("web", "unsettled", status -> !status.get("settled").asBoolean());
        rest.apply(web(1, 1, 6));
        lab.run("kill", "r1");

        lab.run("heal", "s1");

        assertServed("r1");
    }

    @Test
    public void wipedTableIsPutBack() {
        Set<String> before = rules();

        lab.exec("ovs", "ovs-ofctl", "del-flows", "s1");

        Waits.waitFor("the rules").until(this::rules, rules -> rules.containsAll(before));
        assertServed();
    }

    @Test
    public void killedOnosComesBackWithItsServicesAndBreaksNoConnection() {
        // A wall that only its history explains, so that planning afresh would not give it.
        lab.serve(web(2, 4, 3));
        JsonNode plan = rest.plan("web");

        try (Connections held = lab.traffic().hold(CLIENTS, WEB.address()).keepBusy(Duration.ofSeconds(1))) {
            lab.run("kill", "node1");
            lab.run("kill", "r3");
            lab.run("start", "node1");

            assertServed("r3");
            assertEquals(plan, rest.plan("web"));
            assertEquals(held.all().stream().filter(connection -> connection.replica().equals("r3")).collect(toList()),
                    held.broken());
        }
    }

    @Test
    public void stoppingTheNodeRemovesNothing() {
        WallModel wall = rest.wall("web");
        Set<String> before = rules();

        lab.run("stop", "node1");

        assertEquals(Set.of(), Sets.difference(before, rules()));
        assertEquals(List.of(), wall.surprises(lab.traffic().ask(CLIENTS, WEB.address())));
    }

    @Test
    public void deactivatingRemovesTheRulesAndKeepsTheServices() {
        JsonNode plan = rest.plan("web");

        rest.setAppActive(false);
        Waits.waitFor("the rules to go").until(this::rules, Set::isEmpty);

        rest.setAppActive(true);
        assertEquals(plan, rest.plan("web"));
        assertServed();
    }

    @Test
    public void reinstallingKeepsTheWallAndMovesNoClient() {
        lab.serve(web(2, 4, 3));
        JsonNode stored = rest.get("export");
        Map<String, String> answers = lab.traffic().ask(CLIENTS, WEB.address());
        lab.run("reinstall", "--no-build");
        lab.awaitSettled("web");
        assertEquals(stored, rest.get("export"));
        assertEquals(answers, lab.traffic().ask(CLIENTS, WEB.address()));
    }

    private static ServiceFile web(double... weights) {
        return ServiceFile.web(weights).with("health", "{'intervalMillis': 500}")
                .with("transition", "{'mode': 'immediate'}");
    }

    private Set<String> rules() {
        return lab.appFlows("s1").stream().map(Flow::rule).collect(toSet());
    }

    private void assertServed(String... dead) {
        lab.awaitSettled("web", dead);
        assertEquals(List.of(), rest.wall("web").surprises(lab.traffic().ask(CLIENTS, WEB.address()), dead));
    }
}
