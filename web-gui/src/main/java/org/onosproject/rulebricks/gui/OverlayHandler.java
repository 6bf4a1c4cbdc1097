package org.onosproject.rulebricks.gui;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.onosproject.rulebricks.api.BrickService;
import org.onosproject.rulebricks.api.ReplicaStatus;
import org.onosproject.rulebricks.api.ServiceStatus;
import org.onosproject.ui.RequestHandler;
import org.onosproject.ui.UiMessageHandler;
import org.onosproject.ui.topo.Highlights;
import org.onosproject.ui.topo.TopoJson;

/**
 * Answers the legacy GUI's topology overlay.
 *
 * <p>It speaks only when asked, and ONOS passes on no request before the socket has logged in. It only reads, because
 * a socket does not tell its user's roles: the overlay makes its changes through REST, as the page does.
 */
class OverlayHandler extends UiMessageHandler {
    /** Names a {@code service}, the selected {@code host}, and whether to show that host's {@code backup}. */
    static final String REQUEST = "rulebricksOverlayRequest";
    /** Has the {@code services}, the {@code service} shown, the host's {@code replica}, and {@code highlights}. */
    static final String RESPONSE = "rulebricksOverlayResponse";

    private final BrickService bricks;
    private final Highlighter highlighter;

    OverlayHandler(BrickService bricks, Highlighter highlighter) {
        this.bricks = bricks;
        this.highlighter = highlighter;
    }

    @Override
    protected Collection<RequestHandler> createRequestHandlers() {
        return List.of(new RequestHandler(REQUEST) {
            @Override
            public void process(ObjectNode request) {
                sendMessage(RESPONSE, answer(request));
            }
        });
    }

    private ObjectNode answer(ObjectNode request) {
        List<String> names = bricks.services().stream().map(each -> each.spec().name()).collect(Collectors.toList());
        ObjectNode response = objectNode();
        ArrayNode services = response.putArray("services");
        names.forEach(services::add);
        if (names.isEmpty()) {
            return response.set("highlights", TopoJson.json(new Highlights()));
        }
        String asked = request.path("service").asText();
        ServiceStatus service = bricks.status(names.contains(asked) ? asked : names.get(0));
        Optional<String> replica = replicaOn(request.path("host").asText(), service);
        response.put("service", service.name()).put("replica", replica.orElse(null));
        if (replica.isEmpty() || !request.path("backup").asBoolean()) {
            return response.set("highlights", TopoJson.json(highlighter.live(service)));
        }
        Map<String, Double> after = bricks.whatIf(service.name(), List.of(replica.get()), true).shares();
        return response.set("highlights", TopoJson.json(highlighter.backup(service, replica.get(), after)));
    }

    private Optional<String> replicaOn(String hostId, ServiceStatus service) {
        return service.replicas().stream()
                .filter(replica -> highlighter.hostOf(replica).filter(host -> host.id().toString().equals(hostId))
                        .isPresent())
                .map(ReplicaStatus::name)
                .findFirst();
    }
}
