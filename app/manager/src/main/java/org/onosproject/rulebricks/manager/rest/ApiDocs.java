package org.onosproject.rulebricks.manager.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.onosproject.rest.ApiDocProvider;
import org.onosproject.rest.ApiDocService;
import org.onosproject.rulebricks.core.json.JsonText;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Lists the REST API on ONOS's Swagger page. The service file is described once, by its JSON Schema. */
@Component(immediate = true)
public class ApiDocs {
    private final ApiDocProvider provider =
            new ApiDocProvider("/onos/bricks", "RuleBricks", ApiDocs.class.getClassLoader()) {
                @Override
                public InputStream docs() {
                    return new ByteArrayInputStream(JsonText.pretty(swagger()).getBytes(UTF_8));
                }
            };

    @Reference
    protected ApiDocService docService;

    @Activate
    protected void activate() {
        docService.register(provider);
    }

    @Deactivate
    protected void deactivate() {
        docService.unregister(provider);
    }

    static ObjectNode schema() {
        return resource("service.schema.json");
    }

    /** Swagger 2.0 has the schema's keywords, but keeps all definitions at its own top level. */
    static ObjectNode swagger() {
        ObjectNode swagger = resource("swagger.json");
        ObjectNode service = schema();
        service.set("example", service.remove("examples").get(0));
        swagger.with("definitions").setAll(service.with("definitions"));
        swagger.with("definitions").set("service", service.remove(List.of("$schema", "definitions", "title")));
        return swagger;
    }

    private static ObjectNode resource(String name) {
        try (InputStream stream = ApiDocs.class.getResourceAsStream("/apidoc/" + name)) {
            return (ObjectNode) JsonText.read(stream.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
