package org.onosproject.rulebricks.manager.rest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import javax.ws.rs.WebApplicationException;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import javax.ws.rs.ext.ExceptionMapper;
import org.onlab.osgi.ServiceNotFoundException;
import org.onosproject.rulebricks.api.NoSuchServiceException;
import org.onosproject.rulebricks.api.StoreUnavailableException;
import org.onosproject.rulebricks.api.VersionConflictException;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.json.JsonText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns every failure into JSON with a fitting status. A stack trace goes to the log, never to the caller. */
public class ErrorMapper implements ExceptionMapper<Exception> {
    private static final Logger LOG = LoggerFactory.getLogger(ErrorMapper.class);

    @Override
    public Response toResponse(Exception failure) {
        int code = code(failure);
        ObjectNode body = JsonText.object().put("code", code).put("message", failure.getMessage());
        if (failure instanceof InvalidInputException) {
            InvalidInputException invalid = (InvalidInputException) failure;
            body.put("field", invalid.place()).put("cause", invalid.reason());
        } else if (failure instanceof ServiceNotFoundException) {
            body.put("message", "RuleBricks is starting or stopping on this node");
        } else if (code == Response.Status.INTERNAL_SERVER_ERROR.getStatusCode()) {
            LOG.error("A REST request failed", failure);
            body.put("message", "RuleBricks failed; ONOS's log has the cause");
        }
        Response.ResponseBuilder reply = Replies.json(body).status(code);
        if (failure instanceof WebApplicationException) {
            reply.header(HttpHeaders.ALLOW,
                    ((WebApplicationException) failure).getResponse().getHeaderString(HttpHeaders.ALLOW));
        }
        return reply.build();
    }

    private static int code(Exception failure) {
        if (failure instanceof WebApplicationException) {
            return ((WebApplicationException) failure).getResponse().getStatus();
        }
        Response.Status status = Response.Status.INTERNAL_SERVER_ERROR;
        if (failure instanceof InvalidInputException) {
            status = Response.Status.BAD_REQUEST;
        } else if (failure instanceof NoSuchServiceException) {
            status = Response.Status.NOT_FOUND;
        } else if (failure instanceof VersionConflictException) {
            status = Response.Status.PRECONDITION_FAILED;
        } else if (failure instanceof StoreUnavailableException || failure instanceof ServiceNotFoundException) {
            status = Response.Status.SERVICE_UNAVAILABLE;
        }
        return status.getStatusCode();
    }
}
