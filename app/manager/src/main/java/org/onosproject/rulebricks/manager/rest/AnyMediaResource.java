package org.onosproject.rulebricks.manager.rest;

import javax.ws.rs.Consumes;
import javax.ws.rs.Produces;
import javax.ws.rs.core.MediaType;
import org.onosproject.rest.AbstractWebResource;

/**
 * Routes that take any Content-Type and Accept header, since scripts send the same ones with every request. The
 * wildcard needs company: alone, Jersey reads it as the types that it has converters for, and JSON is not among them.
 */
@Consumes({MediaType.APPLICATION_JSON, MediaType.WILDCARD})
@Produces({MediaType.APPLICATION_JSON, MediaType.WILDCARD})
public abstract class AnyMediaResource extends AbstractWebResource {
}
