package org.onosproject.rulebricks.gui;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.mockito.Mockito.doReturn;
import static org.onosproject.rulebricks.gui.Network.badges;
import static org.onosproject.rulebricks.gui.Network.host;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.junit.Before;
import org.junit.Test;
import org.onosproject.rulebricks.api.HealthState;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.ui.JsonUtils;

/** What the overlay is told to draw. */
public class OverlayHandlerTest {
    private final Network network = new Network();
    private final Socket socket = new Socket();
    private final OverlayHandler handler = new OverlayHandler(network.bricks, network.highlighter);

    @Before
    public void connect() {
        handler.init(socket, null);
    }

    @Test
    public void saysNothingUntilAskedAndTakesNoOtherRequest() {
        assertEquals(List.of(), socket.received);
        assertEquals(Set.of(OverlayHandler.REQUEST), handler.messageTypes());
    }

    @Test
    public void badgesSharesAndLightsThePathsFromTheIngress() {
        JsonNode answer = ask("web", "", false);

        assertEquals(Map.of(host(1), "i 50", host(2), "i 25", host(3), "i 25"), hostBadges(answer));
        assertEquals(Map.of("of:2", "i in"), badges(answer.at("/highlights/devices")));
        assertEquals(Map.of(Network.TRUNK, "", host(1) + "/0-of:2/1", "r1 50%", host(2) + "/0-of:2/2", "r2 25%",
                host(3) + "/0-of:1/3", "r3 25%"), litLinks(answer));
        assertTrue(answer.get("replica").isNull());
    }

    @Test
    public void troubleHasASignAndNoLitPath() {
        network.change(1, replica -> replica.state(ReplicaState.DRAINING).share(0));
        network.change(2, replica -> replica.health(HealthState.UNKNOWN).share(0));
        network.change(3, replica -> replica.health(HealthState.DOWN).share(0));

        JsonNode answer = ask("web", "", false);

        assertEquals(Map.of(host(1), "w ↓", host(2), "w ?", host(3), "e ×"), hostBadges(answer));
        assertEquals(Map.of(), litLinks(answer));
    }

    @Test
    public void backupModeShowsWhereTheSelectedReplicasClientsWouldGo() {
        JsonNode answer = ask("web", host(1), true);

        assertEquals("r1", answer.get("replica").asText());
        assertEquals(Map.of(host(1), "e ×", host(2), "i 25", host(3), "w +50"), hostBadges(answer));
        assertEquals(Map.of(Network.TRUNK, "", host(3) + "/0-of:1/3", "r3 25% → 75%"), litLinks(answer));
    }

    @Test
    public void backupModeDoesNotCountOnAReplicaThatIsDown() {
        network.change(3, replica -> replica.health(HealthState.DOWN).share(0));

        assertEquals("e ×", hostBadges(ask("web", host(1), true)).get(host(3)));
    }

    @Test
    public void aSelectionThatIsNoReplicaShowsTheLiveState() {
        assertEquals(ask("web", "", false), ask("web", "of:2", true));
    }

    @Test
    public void aReplicaThatHasNotBeenFoundIsLeftOut() {
        network.change(2, replica -> replica.mac(Optional.empty()));

        assertEquals(Set.of(host(1), host(3)), hostBadges(ask("web", "", false)).keySet());
    }

    @Test
    public void aDeletedServiceGivesWayToTheFirstOrToNone() {
        assertEquals("web", ask("gone", "", false).get("service").asText());

        doReturn(List.of()).when(network.bricks).services();
        JsonNode answer = ask("web", host(1), true);

        assertEquals(0, answer.get("services").size());
        assertEquals(Map.of(), hostBadges(answer));
    }

    private JsonNode ask(String service, String host, boolean backup) {
        handler.process(JsonUtils.envelope(OverlayHandler.REQUEST,
                JsonNodeFactory.instance.objectNode().put("service", service).put("host", host).put("backup", backup)));
        JsonNode message = Iterables.getLast(socket.received);
        assertEquals(OverlayHandler.RESPONSE, message.get("event").asText());
        return message.get("payload");
    }

    private static Map<String, String> hostBadges(JsonNode answer) {
        return badges(answer.at("/highlights/hosts"));
    }

    private static Map<String, String> litLinks(JsonNode answer) {
        Map<String, String> labels = new TreeMap<>();
        for (JsonNode link : answer.at("/highlights/links")) {
            if (!link.get("css").asText().contains("plain")) {
                labels.put(link.get("id").asText(), link.get("label").asText());
            }
        }
        return labels;
    }
}
