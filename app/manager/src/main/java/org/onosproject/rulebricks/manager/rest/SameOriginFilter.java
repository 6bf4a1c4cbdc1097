package org.onosproject.rulebricks.manager.rest;

import com.google.common.base.Strings;
import java.util.Set;
import javax.ws.rs.ForbiddenException;
import javax.ws.rs.HttpMethod;
import javax.ws.rs.NotSupportedException;
import javax.ws.rs.container.ContainerRequestContext;
import javax.ws.rs.container.ContainerRequestFilter;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.MediaType;

/**
 * Keeps another site's page from writing with a browser's login, which the browser adds to any request for ONOS.
 * Browsers say where a write comes from. One too old to say can still only send a form, and no form is JSON.
 */
public class SameOriginFilter implements ContainerRequestFilter {
    private static final Set<String> READS = Set.of(HttpMethod.GET, HttpMethod.HEAD, HttpMethod.OPTIONS);

    @Override
    public void filter(ContainerRequestContext request) {
        if (READS.contains(request.getMethod())) {
            return;
        }
        if (!isSameOrigin(request)) {
            throw new ForbiddenException("a page of another origin may not change services");
        }
        if (request.getMethod().equals(HttpMethod.POST)
                && !MediaType.APPLICATION_JSON.equalsIgnoreCase(typeOf(request))) {
            throw new NotSupportedException("a POST needs the header Content-Type: application/json");
        }
    }

    private static boolean isSameOrigin(ContainerRequestContext request) {
        // Sec-Fetch-Site holds behind a proxy too, but browsers send it only over HTTPS or to localhost.
        String site = request.getHeaderString("Sec-Fetch-Site");
        if (site != null) {
            // "none" is a request that the user made, as with an extension for REST. No page can cause it.
            return site.equals("same-origin") || site.equals("none");
        }
        String origin = request.getHeaderString("Origin");
        String host = request.getHeaderString(HttpHeaders.HOST);
        return origin == null
                || origin.equalsIgnoreCase("http://" + host)
                || origin.equalsIgnoreCase("https://" + host);
    }

    private static String typeOf(ContainerRequestContext request) {
        return Strings.nullToEmpty(request.getHeaderString(HttpHeaders.CONTENT_TYPE)).replaceFirst(";.*", "").strip();
    }
}
