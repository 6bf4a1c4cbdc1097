package org.onosproject.rulebricks.gui;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Sets;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.onlab.osgi.ServiceDirectory;
import org.onosproject.rulebricks.api.BrickService;
import org.onosproject.ui.UiConnection;
import org.onosproject.ui.UiMessageHandler;
import org.onosproject.ui.topo.DeviceHighlight;
import org.onosproject.ui.topo.Highlights;
import org.onosproject.ui.topo.HostHighlight;
import org.onosproject.ui.topo.TopoJson;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends badges and highlights to GUI2, which runs no script of ours and so never asks for them. */
final class Gui2Feed {
    private static final Logger LOG = LoggerFactory.getLogger(Gui2Feed.class);

    private final BrickService bricks;
    private final Highlighter highlighter;
    private final Set<UiConnection> sockets = Sets.newConcurrentHashSet();
    private final Set<String> badgedHosts = new HashSet<>();
    private final Set<String> badgedDevices = new HashSet<>();

    Gui2Feed(BrickService bricks, Highlighter highlighter) {
        this.bricks = bricks;
        this.highlighter = highlighter;
    }

    /** A handler for a new socket, which is fed once it has logged in. */
    UiMessageHandler newHandler() {
        return new Subscription();
    }

    /**
     * Shows a service. GUI2 lets the highlights of links fade after 5 s, so this has to be repeated.
     *
     * @param name empty for the first by name
     */
    synchronized void show(String name) {
        Optional<String> shown = bricks.services().stream()
                .map(service -> service.spec().name())
                .filter(each -> name.isEmpty() || name.equals(each))
                .findFirst();
        if (shown.isPresent() && !sockets.isEmpty()) {
            send(highlighter.live(bricks.status(shown.get())));
        } else {
            clear();
        }
    }

    /** Takes away the badges, if there are any. */
    synchronized void clear() {
        if (!badgedHosts.isEmpty() || !badgedDevices.isEmpty()) {
            send(new Highlights());
        }
    }

    private void send(Highlights highlights) {
        // GUI2's links are too short for labels, which would run under the nodes.
        highlights.links().forEach(link -> link.setLabel(""));
        // GUI2 keeps a badge until its node is named without one.
        badgedHosts.stream().filter(id -> highlights.getHost(id) == null)
                .forEach(id -> highlights.add(new HostHighlight(id)));
        badgedDevices.stream().filter(id -> highlights.getDevice(id) == null)
                .forEach(id -> highlights.add(new DeviceHighlight(id)));
        badgedHosts.clear();
        badgedDevices.clear();
        highlights.hosts().stream().filter(host -> host.badge() != null)
                .forEach(host -> badgedHosts.add(host.elementId()));
        highlights.devices().stream().filter(device -> device.badge() != null)
                .forEach(device -> badgedDevices.add(device.elementId()));
        ObjectNode message = TopoJson.highlightsMessage(highlights);
        sockets.forEach(socket -> sendIfLoggedIn(socket, message));
    }

    private void sendIfLoggedIn(UiConnection socket, ObjectNode message) {
        try {
            if (SocketLogin.done(socket)) {
                socket.sendMessage(message);
            }
        } catch (ReflectiveOperationException e) {
            sockets.remove(socket);
            LOG.warn("GUI2 gets no badges, since this ONOS does not tell whether its socket has logged in", e);
        } catch (RuntimeException e) {
            LOG.debug("Could not send to a socket, which may be closing", e);
        }
    }

    /** ONOS takes no handler without a request to answer, so this is the overlay's, and follows its socket's life. */
    private final class Subscription extends OverlayHandler {
        Subscription() {
            super(bricks, highlighter);
        }

        @Override
        public void init(UiConnection socket, ServiceDirectory directory) {
            super.init(socket, directory);
            sockets.add(socket);
        }

        @Override
        public void destroy() {
            sockets.remove(connection());
            super.destroy();
        }
    }
}
