package org.onosproject.rulebricks.gui;

import static org.junit.Assert.assertEquals;
import static org.onosproject.rulebricks.gui.Network.badges;
import static org.onosproject.rulebricks.gui.Network.host;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.Test;
import org.onosproject.ui.UiMessageHandler;

/** Which sockets are sent badges, and that no badge is left behind. */
public class Gui2FeedTest {
    private final Network network = new Network();
    private final Gui2Feed feed = new Gui2Feed(network.bricks, network.highlighter);
    private final Socket socket = new Socket();

    @Test
    public void aSocketGetsNothingUntilItHasLoggedIn() {
        feed.newHandler().init(socket, null);
        feed.show("");
        feed.clear();
        assertEquals(List.of(), socket.received);

        socket.sessionToken = "token";
        feed.show("");

        assertEquals("showHighlights", Iterables.getOnlyElement(socket.received).get("event").asText());
        assertEquals(Map.of(host(1), "i 50", host(2), "i 25", host(3), "i 25"), lastBadges());
    }

    @Test
    public void aSocketWhoseLoginCannotBeSeenGetsNothing() {
        Socket ofAnotherClass = new Socket() { };
        logIn(ofAnotherClass);

        feed.show("web");

        assertEquals(List.of(), ofAnotherClass.received);
    }

    @Test
    public void aClosedSocketGetsNothing() {
        logIn(socket).destroy();

        feed.show("web");

        assertEquals(List.of(), socket.received);
    }

    @Test
    public void switchingOffTakesTheBadgesAwayOnce() {
        logIn(socket);
        feed.show("web");

        feed.clear();
        feed.clear();

        assertEquals(2, socket.received.size());
        assertEquals(Map.of(host(1), "", host(2), "", host(3), ""), lastBadges());
        assertEquals(Map.of("of:2", ""), badges(socket.received.get(1).at("/payload/devices")));
    }

    @Test
    public void aReplicaOrServiceThatIsGoneLosesItsBadge() {
        logIn(socket);
        feed.show("web");

        network.change(2, replica -> replica.mac(Optional.empty()));
        feed.show("web");
        assertEquals(Map.of(host(1), "i 50", host(2), "", host(3), "i 25"), lastBadges());

        feed.show("gone");
        assertEquals(Map.of(host(1), "", host(3), ""), lastBadges());
    }

    private UiMessageHandler logIn(Socket connection) {
        UiMessageHandler handler = feed.newHandler();
        handler.init(connection, null);
        connection.sessionToken = "token";
        return handler;
    }

    private Map<String, String> lastBadges() {
        return badges(Iterables.getLast(socket.received).at("/payload/hosts"));
    }
}
