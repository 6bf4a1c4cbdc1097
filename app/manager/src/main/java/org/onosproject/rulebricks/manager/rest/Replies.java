package org.onosproject.rulebricks.manager.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.MediaType;
import javax.ws.rs.core.Response;
import org.onosproject.rulebricks.core.json.JsonText;

/** Answers, with the headers that keep a browser from storing them or taking them for a page. */
final class Replies {
    private Replies() {
    }

    static Response.ResponseBuilder json(JsonNode body) {
        return text(JsonText.pretty(body) + "\n", MediaType.APPLICATION_JSON);
    }

    static Response.ResponseBuilder text(String body, String type) {
        return Response.ok(body.getBytes(UTF_8), type)
                .header(HttpHeaders.CACHE_CONTROL, "no-store")
                .header("X-Content-Type-Options", "nosniff");
    }
}
