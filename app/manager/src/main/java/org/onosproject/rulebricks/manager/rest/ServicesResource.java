package org.onosproject.rulebricks.manager.rest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.ws.rs.DELETE;
import javax.ws.rs.GET;
import javax.ws.rs.POST;
import javax.ws.rs.PUT;
import javax.ws.rs.Path;
import javax.ws.rs.PathParam;
import javax.ws.rs.QueryParam;
import javax.ws.rs.core.Context;
import javax.ws.rs.core.EntityTag;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.Change;
import org.onosproject.rulebricks.api.ClientRoute;
import org.onosproject.rulebricks.api.StatusJson;
import org.onosproject.rulebricks.api.StoredService;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.json.Input;
import org.onosproject.rulebricks.core.json.JsonText;
import org.onosproject.rulebricks.core.json.PlanJson;
import org.onosproject.rulebricks.core.json.ServiceJson;
import org.onosproject.rulebricks.core.plan.BrickEdits;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.service.Limits;
import org.onosproject.rulebricks.core.wall.Brick;

/** The routes under {@code services}. */
@Path("services")
public class ServicesResource extends AnyMediaResource {
    @Context
    private HttpHeaders headers;

    @GET
    public Response list() {
        return Replies.json(JsonText.array(bricks().services(), stored -> ServiceJson.write(stored.spec()))).build();
    }

    @GET
    @Path("{name}")
    public Response service(@PathParam("name") String name) {
        return file(bricks().require(name)).build();
    }

    @PUT
    @Path("{name}")
    public Response apply(@PathParam("name") String name, @QueryParam("dryRun") String dryRun, InputStream body)
            throws IOException {
        WriteOptions options = Requests.options(headers, dryRun, bricks(), name);
        return written(bricks().apply(ServiceJson.read(json(body), name), options), options);
    }

    @DELETE
    @Path("{name}")
    public Response delete(@PathParam("name") String name, @QueryParam("dryRun") String dryRun) {
        bricks().delete(name, Requests.options(headers, dryRun, bricks(), name));
        return Response.noContent().build();
    }

    @POST
    @Path("{name}/drop")
    public Response drop(@PathParam("name") String name, @QueryParam("dryRun") String dryRun, InputStream body)
            throws IOException {
        Brick brick = ServiceJson.readBrick(Input.of(json(body)));
        return edit(name, dryRun, planned -> BrickEdits.drop(planned, brick));
    }

    @POST
    @Path("{name}/insert")
    public Response insert(@PathParam("name") String name, @QueryParam("dryRun") String dryRun, InputStream body)
            throws IOException {
        Brick brick = ServiceJson.readBrick(Input.of(json(body)));
        return edit(name, dryRun, planned -> BrickEdits.insert(planned, brick));
    }

    @POST
    @Path("{name}/reduce")
    public Response reduce(@PathParam("name") String name, @QueryParam("dryRun") String dryRun) {
        return edit(name, dryRun, BrickEdits::reduce);
    }

    @GET
    @Path("{name}/plan")
    public Response plan(@PathParam("name") String name, @QueryParam("fail") List<String> fail,
            @QueryParam("down") String down) {
        return Replies.json(PlanJson.write(bricks().whatIf(name, fail, Requests.flag("down", down)))).build();
    }

    @GET
    @Path("{name}/who")
    public Response who(@PathParam("name") String name, @QueryParam("client") String client) {
        return Replies.json(ClientRoute.find(bricks(), name, Input.of("client", client).address()).toJson()).build();
    }

    @GET
    @Path("{name}/status")
    public Response status(@PathParam("name") String name) {
        return Replies.json(StatusJson.write(bricks().status(name))).build();
    }

    private BrickAdminService bricks() {
        return get(BrickAdminService.class);
    }

    private Response edit(String name, String dryRun, UnaryOperator<PlannedService> edit) {
        WriteOptions options = Requests.options(headers, dryRun, bricks(), name);
        return written(bricks().edit(name, edit, options), options);
    }

    private static JsonNode json(InputStream body) throws IOException {
        return JsonText.read(body.readNBytes(Limits.FILE_BYTES + 1));
    }

    private static Response written(Change change, WriteOptions options) {
        if (options.dryRun()) {
            return Replies.json(PlanJson.write(change.plan())).build();
        }
        return file(change.service()).status(change.created() ? Response.Status.CREATED : Response.Status.OK).build();
    }

    private static Response.ResponseBuilder file(StoredService stored) {
        return Replies.json(ServiceJson.write(stored.spec())).tag(new EntityTag(Long.toString(stored.version())));
    }
}
