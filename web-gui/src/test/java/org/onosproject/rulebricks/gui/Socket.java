package org.onosproject.rulebricks.gui;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.onosproject.ui.JsonUtils;
import org.onosproject.ui.UiConnection;
import org.onosproject.ui.model.topo.UiTopoLayout;

/** Keeps what it is sent. Like ONOS's socket, it takes messages whether or not it has logged in. */
class Socket implements UiConnection {
    final List<ObjectNode> received = new ArrayList<>();
    Object sessionToken;

    @Override
    public void sendMessage(ObjectNode message) {
        received.add(message);
    }

    @Override
    public void sendMessage(String type, ObjectNode payload) {
        sendMessage(JsonUtils.envelope(type, payload));
    }

    /** A page of another site can open a socket with the user's cookie, so a name proves nothing. */
    @Override
    public String userName() {
        return "onos";
    }

    @Override
    public UiTopoLayout currentLayout() {
        throw new UnsupportedOperationException();
    }

    @Override
    public void setCurrentLayout(UiTopoLayout layout) {
        throw new UnsupportedOperationException();
    }

    @Override
    public String currentView() {
        throw new UnsupportedOperationException();
    }

    @Override
    public void setCurrentView(String view) {
        throw new UnsupportedOperationException();
    }
}
