package org.onosproject.rulebricks.core.json;

import static org.onosproject.rulebricks.core.Words.keyword;
import static org.onosproject.rulebricks.core.Words.quote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.service.AccessEntry;
import org.onosproject.rulebricks.core.service.Consistency;
import org.onosproject.rulebricks.core.service.Failover;
import org.onosproject.rulebricks.core.service.Forwarding;
import org.onosproject.rulebricks.core.service.Limits;
import org.onosproject.rulebricks.core.service.Protocol;
import org.onosproject.rulebricks.core.service.ReplicaSpec;
import org.onosproject.rulebricks.core.service.ReplicaState;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.wall.Brick;

/** The service file: the one form that serves the planner, REST, the shell and network configuration. */
public final class ServiceJson {
    private ServiceJson() {
    }

    public static ServiceSpec read(byte[] file) {
        return read(JsonText.read(file));
    }

    public static ServiceSpec read(JsonNode json) {
        Fields fields = fields(json);
        return service(fields, fields.get("name").text());
    }

    /** Reads a service whose name is known from where it stands, such as a URL. The file may leave the name out. */
    public static ServiceSpec read(JsonNode json, String name) {
        Fields fields = fields(json);
        Input own = fields.get("name");
        if (own.isPresent() && !own.text().equals(name)) {
            throw own.refusal("is " + quote(own.text()) + ", but the service is being saved as " + quote(name));
        }
        return service(fields, name);
    }

    /** The file with every default spelt out, so that a later change of a default changes no service. */
    public static ObjectNode write(ServiceSpec spec) {
        ObjectNode json = JsonText.object()
                .put("name", spec.name())
                .put("vip", spec.vip().toString())
                .put("port", spec.port())
                .put("protocol", keyword(spec.protocol()));
        json.set("clients", JsonText.strings(spec.clients()));
        json.set("replicas", JsonText.array(spec.replicas(), ServiceJson::writeReplica));
        json.set("policy", SettingsJson.write(spec.policy()));
        json.set("bricks", JsonText.array(spec.bricks(), ServiceJson::writeBrick));
        if (!spec.backups().isEmpty()) {
            json.set("backups", JsonText.array(spec.backups(), ServiceJson::writeBrick));
        }
        json.put("maxRules", spec.maxRules());
        json.set("health", SettingsJson.write(spec.health()));
        json.set("transition", SettingsJson.write(spec.transition()));
        json.put("forwarding", keyword(spec.forwarding()))
                .put("failover", keyword(spec.failover()))
                .put("consistency", keyword(spec.consistency()))
                .put("slowStartSeconds", spec.slowStartSeconds());
        json.set("rebalance", SettingsJson.write(spec.rebalance()));
        json.set("access", JsonText.array(spec.access(), ServiceJson::writeAccess));
        json.set("ingress", JsonText.strings(spec.ingress()));
        return json;
    }

    public static Brick readBrick(Input input) {
        Fields fields = input.fields("prefix", "replica");
        return Brick.of(fields.get("prefix").prefix(), fields.get("replica").text());
    }

    public static ObjectNode writeBrick(Brick brick) {
        return JsonText.object().put("prefix", brick.prefix().toString()).put("replica", brick.replica());
    }

    private static Fields fields(JsonNode json) {
        return Input.of(json).fields("name", "vip", "port", "protocol", "clients", "replicas", "policy", "bricks",
                "backups", "maxRules", "health", "transition", "forwarding", "failover", "consistency",
                "slowStartSeconds", "rebalance", "access", "ingress", "$schema");
    }

    private static ServiceSpec service(Fields fields, String name) {
        ServiceSpec.Builder builder = ServiceSpec.builder().name(name).vip(fields.get("vip").address());
        int port = fields.get("port").integer();
        Protocol protocol = fields.get("protocol").isPresent()
                ? fields.get("protocol").choice(Protocol.class)
                : Protocol.TCP;
        builder.port(port).protocol(protocol);
        builder.replicas(fields.get("replicas").list(Limits.REPLICAS, input -> readReplica(input, port)));
        fields.get("clients").ifPresent(input -> input.list(Limits.CLIENT_PREFIXES, Input::prefix), builder::clients);
        fields.get("policy").ifPresent(SettingsJson::readPolicy, builder::policy);
        fields.get("bricks").ifPresent(input -> input.list(Limits.BRICKS, ServiceJson::readBrick), builder::bricks);
        fields.get("backups").ifPresent(input -> input.list(Limits.BRICKS, ServiceJson::readBrick), builder::backups);
        fields.get("maxRules").ifPresent(Input::integer, builder::maxRules);
        fields.get("health").ifPresent(input -> SettingsJson.readHealth(input, protocol), builder::health);
        fields.get("transition").ifPresent(input -> SettingsJson.readTransition(input, protocol), builder::transition);
        fields.get("forwarding").ifPresent(input -> input.choice(Forwarding.class), builder::forwarding);
        fields.get("failover").ifPresent(input -> input.choice(Failover.class), builder::failover);
        fields.get("consistency").ifPresent(input -> input.choice(Consistency.class), builder::consistency);
        fields.get("slowStartSeconds").ifPresent(Input::integer, builder::slowStartSeconds);
        fields.get("rebalance").ifPresent(SettingsJson::readRebalance, builder::rebalance);
        fields.get("access")
                .ifPresent(input -> input.list(Limits.ACCESS_ENTRIES, ServiceJson::readAccess), builder::access);
        fields.get("ingress").ifPresent(
                input -> input.list(Limits.INGRESS_SWITCHES, device -> device.text().toLowerCase(Locale.ROOT)),
                builder::ingress);
        return builder.build();
    }

    private static ReplicaSpec readReplica(Input input, int servicePort) {
        Fields fields = input.fields("name", "address", "port", "weight", "state");
        ReplicaSpec.Builder builder =
                ReplicaSpec.of(fields.get("name").text(), fields.get("address").address(), servicePort).toBuilder();
        fields.get("port").ifPresent(Input::integer, builder::port);
        fields.get("weight").ifPresent(Input::number, builder::weight);
        fields.get("state").ifPresent(state -> state.choice(ReplicaState.class), builder::state);
        return builder.build();
    }

    private static ObjectNode writeReplica(ReplicaSpec replica) {
        ObjectNode json = JsonText.object()
                .put("name", replica.name())
                .put("address", replica.address().toString())
                .put("port", replica.port());
        json.set("weight", JsonText.number(replica.weight()));
        return json.put("state", keyword(replica.state()));
    }

    private static AccessEntry readAccess(Input input) {
        Fields fields = input.fields("action", "clients", "sourcePorts");
        AccessEntry.Action action = fields.get("action").choice(AccessEntry.Action.class);
        Prefix clients = fields.get("clients").prefix();
        Input ports = fields.get("sourcePorts");
        if (!ports.isPresent()) {
            return AccessEntry.of(action, clients);
        }
        Matcher range = Pattern.compile("([0-9]{1,9})(?: *- *([0-9]{1,9}))?").matcher(ports.text());
        if (!range.matches()) {
            throw ports.refusal("must be a port or a range such as 1024-65535, but is " + quote(ports.text()));
        }
        int first = Integer.parseInt(range.group(1));
        int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
        return AccessEntry.of(action, clients, first, last);
    }

    private static ObjectNode writeAccess(AccessEntry entry) {
        ObjectNode json = JsonText.object()
                .put("action", keyword(entry.action()))
                .put("clients", entry.clients().toString());
        return entry.anyPort() ? json : json.put("sourcePorts", entry.firstPort() + "-" + entry.lastPort());
    }
}
