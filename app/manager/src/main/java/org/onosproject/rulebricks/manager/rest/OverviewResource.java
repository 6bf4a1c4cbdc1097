package org.onosproject.rulebricks.manager.rest;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import javax.ws.rs.GET;
import javax.ws.rs.POST;
import javax.ws.rs.Path;
import javax.ws.rs.QueryParam;
import javax.ws.rs.core.Context;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.SecurityContext;
import org.onosproject.rulebricks.api.Backup;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.BrickService;
import org.onosproject.rulebricks.api.Change;
import org.onosproject.rulebricks.api.EventJson;
import org.onosproject.rulebricks.api.StatusJson;
import org.onosproject.rulebricks.core.json.JsonText;
import org.onosproject.rulebricks.core.service.Limits;

/** The routes that are about all services, or about none. */
@Path("/")
public class OverviewResource extends AnyMediaResource {
    @GET
    @Path("status")
    public Response status() {
        return Replies.json(StatusJson.writeAll(get(BrickService.class))).build();
    }

    @GET
    @Path("events")
    public Response events(@QueryParam("service") String service) {
        BrickService bricks = get(BrickService.class);
        return Replies.json(JsonText.array(service == null ? bricks.events() : bricks.events(service),
                EventJson::write)).build();
    }

    @GET
    @Path("export")
    public Response export() {
        return Replies.json(Backup.export(get(BrickService.class))).build();
    }

    @POST
    @Path("import")
    public Response restore(@QueryParam("dryRun") String dryRun, InputStream body) throws IOException {
        List<Change> changes = Backup.restore(get(BrickAdminService.class),
                body.readNBytes(Limits.ARCHIVE_BYTES + 1), Requests.flag("dryRun", dryRun));
        return Replies.json(Backup.report(changes)).build();
    }

    @GET
    @Path("metrics")
    public Response metrics() {
        BrickService bricks = get(BrickService.class);
        return Replies.text(Metrics.write(bricks.statuses(), bricks.problems()), Metrics.CONTENT_TYPE).build();
    }

    @GET
    @Path("schema")
    public Response schema() {
        return Replies.json(ApiDocs.schema()).build();
    }

    @GET
    @Path("login")
    public Response login(@Context SecurityContext login) {
        return Replies.json(JsonText.object()
                .put("user", login.getUserPrincipal().getName())
                .put("mayWrite", login.isUserInRole("admin"))).build();
    }
}
