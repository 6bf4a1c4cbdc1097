package org.onosproject.rulebricks.manager.rest;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static org.onosproject.rulebricks.core.Words.quote;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import javax.ws.rs.QueryParam;
import javax.ws.rs.container.ContainerRequestContext;
import javax.ws.rs.container.ContainerRequestFilter;
import javax.ws.rs.container.ResourceInfo;
import javax.ws.rs.core.Context;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.Words;

/** Refuses a query parameter that the route does not read. A misspelt {@code dryRun} would else be a real write. */
public class KnownParametersFilter implements ContainerRequestFilter {
    @Context
    private ResourceInfo resource;

    @Override
    public void filter(ContainerRequestContext request) {
        List<String> known = Arrays.stream(resource.getResourceMethod().getParameters())
                .map(parameter -> parameter.getAnnotation(QueryParam.class))
                .filter(Objects::nonNull)
                .map(QueryParam::value)
                .collect(toImmutableList());
        for (String name : request.getUriInfo().getQueryParameters().keySet()) {
            if (!known.contains(name)) {
                throw new InvalidInputException("query",
                        "unknown parameter " + quote(name) + Words.suggestion(name, known));
            }
        }
    }
}
