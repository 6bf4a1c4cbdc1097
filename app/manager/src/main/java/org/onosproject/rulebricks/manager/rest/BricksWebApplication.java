package org.onosproject.rulebricks.manager.rest;

import java.util.Set;
import javax.ws.rs.core.Application;
import org.onlab.rest.AuthorizationFilter;

/**
 * The REST API. It takes ONOS's rule that viewers read and admins write, but not ONOS's exception mappers, which would
 * answer for {@link ErrorMapper} and lose the field and the cause.
 */
public class BricksWebApplication extends Application {
    @Override
    public Set<Class<?>> getClasses() {
        return Set.of(ServicesResource.class, OverviewResource.class, AuthorizationFilter.class,
                SameOriginFilter.class, KnownParametersFilter.class, ErrorMapper.class);
    }
}
