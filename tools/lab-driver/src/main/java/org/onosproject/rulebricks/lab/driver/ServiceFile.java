package org.onosproject.rulebricks.lab.driver;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

import java.net.InetSocketAddress;

/** A service file for the lab's hosts. Each change returns a copy. JSON is given with ' in place of ". */
public final class ServiceFile {
    public static final String VIP = "203.0.113.10";
    public static final String VIP6 = "2001:db8:113::10";
    /** The replicas hold these two themselves, as direct forwarding needs. */
    public static final String DIRECT_VIP = "203.0.113.200";
    public static final String DIRECT_VIP6 = "2001:db8:113::200";

    private final ObjectNode file;

    private ServiceFile(ObjectNode file) {
        this.file = file;
    }

    /** {@code web} on {@link #VIP}, port 80, with r1, r2 and so on at these weights. */
    public static ServiceFile web(double... weights) {
        return of("web", VIP, 80, weights);
    }

    /** The clients and the replicas' addresses follow the VIP's family. All else has its default. */
    public static ServiceFile of(String name, String vip, int port, double... weights) {
        boolean ipv6 = vip.contains(":");
        ObjectNode file = new ObjectMapper().createObjectNode().put("name", name).put("vip", vip).put("port", port);
        file.putArray("clients").add(ipv6 ? Clients.IPV6 : Clients.IPV4);
        ArrayNode replicas = file.putArray("replicas");
        for (int i = 1; i <= weights.length; i++) {
            replicas.addObject().put("name", "r" + i).put("address", (ipv6 ? "2001:db8:1::" : "10.0.0.") + (10 + i))
                    .put("weight", weights[i - 1]);
        }
        return new ServiceFile(file);
    }

    /** For example {@code with("transition", "{'mode': 'wildcard'}")} or {@code with("protocol", "'udp'")}. */
    public ServiceFile with(String field, String json) {
        ObjectNode copy = file.deepCopy();
        copy.set(field, value(json));
        return new ServiceFile(copy);
    }

    /** For example {@code withReplica("r2", "state", "'draining'")}. */
    public ServiceFile withReplica(String replica, String field, String json) {
        ObjectNode copy = file.deepCopy();
        ((ObjectNode) Rest.replica(copy, replica)).set(field, value(json));
        return new ServiceFile(copy);
    }

    public String name() {
        return file.get("name").asText();
    }

    /** The VIP and port. */
    public InetSocketAddress address() {
        return Traffic.address(file.get("vip").asText(), file.get("port").asInt());
    }

    @Override
    public String toString() {
        return file.toString();
    }

    private static JsonNode value(String json) {
        return Rest.json(json.replace('\'', '"'));
    }
}
