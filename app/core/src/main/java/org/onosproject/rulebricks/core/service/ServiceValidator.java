package org.onosproject.rulebricks.core.service;

import static org.onosproject.rulebricks.core.Words.number;
import static org.onosproject.rulebricks.core.Words.quote;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.InvalidInputException;
import org.onosproject.rulebricks.core.Words;
import org.onosproject.rulebricks.core.net.Prefix;
import org.onosproject.rulebricks.core.wall.Brick;

/** All that makes one service valid on its own. Places are named as in a service file. */
final class ServiceValidator {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]*");
    private static final Pattern PATH = Pattern.compile("/[!-~]{0,1023}");
    private static final Pattern DEVICE = Pattern.compile("[a-z][a-z0-9]{0,31}:[a-z0-9:._/-]{1,200}");
    private static final int DAY_SECONDS = 86_400;
    private static final int MAX_OPENFLOW_TIMEOUT = 65_535;
    private static final List<Prefix> NOT_HOSTS = List.of(
            Prefix.parse("0.0.0.0/8"), Prefix.parse("127.0.0.0/8"), Prefix.parse("224.0.0.0/4"),
            Prefix.parse("255.255.255.255"), Prefix.parse("::/127"), Prefix.parse("ff00::/8"));

    private final ServiceSpec spec;

    private ServiceValidator(ServiceSpec spec) {
        this.spec = spec;
    }

    static void check(ServiceSpec spec) {
        ServiceValidator validator = new ServiceValidator(spec);
        validator.service();
        validator.replicas();
        validator.policy();
        validator.bricks("bricks", spec.bricks());
        validator.bricks("backups", spec.backups());
        validator.health();
        validator.transition();
        validator.access();
    }

    private void service() {
        name("name", spec.name());
        host("vip", spec.vip());
        range("port", spec.port(), 1, AccessEntry.MAX_PORT);
        count("clients", spec.clients(), Limits.CLIENT_PREFIXES);
        for (int i = 0; i < spec.clients().size(); i++) {
            family("clients[" + i + "]", spec.clients().get(i), spec.clients().get(i).version());
        }
        range("maxRules", spec.maxRules(), 1, Limits.RULES);
        range("slowStartSeconds", spec.slowStartSeconds(), 0, DAY_SECONDS);
        range("rebalance.intervalSeconds", spec.rebalance().intervalSeconds(), 1, DAY_SECONDS);
        range("rebalance.tolerance", spec.rebalance().tolerance(), 0, 1);
        count("ingress", spec.ingress(), Limits.INGRESS_SWITCHES);
        for (int i = 0; i < spec.ingress().size(); i++) {
            String device = spec.ingress().get(i);
            require(DEVICE.matcher(device).matches(), "ingress[" + i + "]",
                    quote(device) + " is not a device id such as of:0000000000000001");
            require(spec.ingress().indexOf(device) == i, "ingress[" + i + "]", device + " is listed twice");
        }
    }

    private void replicas() {
        require(!spec.replicas().isEmpty(), "replicas", "a service needs at least one replica");
        count("replicas", spec.replicas(), Limits.REPLICAS);
        Map<String, Integer> names = new HashMap<>();
        Map<List<Object>, String> endpoints = new HashMap<>();
        for (int i = 0; i < spec.replicas().size(); i++) {
            ReplicaSpec replica = spec.replicas().get(i);
            String place = "replicas[" + i + "]";
            replica(place, replica);
            Integer namesake = names.putIfAbsent(replica.name(), i);
            if (namesake != null) {
                throw new InvalidInputException(place + ".name",
                        "duplicate name " + quote(replica.name()) + ", which replicas[" + namesake + "] has too");
            }
            String twin = endpoints.putIfAbsent(List.of(replica.address(), replica.port()), replica.name());
            if (twin != null) {
                throw new InvalidInputException(place + ".address", replica.address() + " port " + replica.port()
                        + " is already replica " + twin + "; to give it more clients, raise its weight");
            }
        }
        require(spec.replicas().stream().anyMatch(replica -> replica.weight() > 0), "replicas",
                "every weight is 0; at least one replica needs a weight above 0");
    }

    private void replica(String place, ReplicaSpec replica) {
        name(place + ".name", replica.name());
        family(place + ".address", replica.address(), replica.address().version());
        host(place + ".address", replica.address());
        require(!replica.address().equals(spec.vip()), place + ".address",
                "this is the VIP; give the replica's own address");
        range(place + ".port", replica.port(), 1, AccessEntry.MAX_PORT);
        if (spec.forwarding() == Forwarding.DIRECT && replica.port() != spec.port()) {
            throw new InvalidInputException(place + ".port", "direct forwarding cannot change the port from "
                    + spec.port() + " to " + replica.port() + "; use the service's port, or nat forwarding");
        }
        if (replica.weight() < 0) {
            throw new InvalidInputException(place + ".weight",
                    "must not be negative, but is " + number(replica.weight()));
        }
        range(place + ".weight", replica.weight(), 0, Limits.WEIGHT);
    }

    private void policy() {
        PolicySpec policy = spec.policy();
        range("policy.tolerance", policy.tolerance(), 0, 1);
        range("policy.virtualNodes", policy.virtualNodes(), 1, Limits.VIRTUAL_NODES);
        int ring = policy.virtualNodes() * spec.replicas().size();
        require(policy.type() != PolicySpec.Type.CHORD || ring <= Limits.RING_NODES, "policy.virtualNodes",
                "the replicas have " + ring + " virtual nodes in all, and the limit is " + Limits.RING_NODES);
    }

    private void bricks(String field, List<Brick> bricks) {
        count(field, bricks, Limits.BRICKS);
        for (int i = 0; i < bricks.size(); i++) {
            Brick brick = bricks.get(i);
            family(field + "[" + i + "].prefix", brick.prefix(), brick.prefix().version());
            if (spec.replica(brick.replica()).isEmpty()) {
                throw new InvalidInputException(field + "[" + i + "].replica", "there is no replica "
                        + quote(brick.replica()) + Words.suggestion(brick.replica(), spec.replicasByName().keySet()));
            }
        }
    }

    private void health() {
        HealthSpec health = spec.health();
        range("health.intervalMillis", health.intervalMillis(), 10, 3_600_000);
        range("health.fall", health.fall(), 1, 100);
        range("health.rise", health.rise(), 1, 100);
        range("health.expectedStatus", health.expectedStatus(), 100, 599);
        require(PATH.matcher(health.path()).matches(), "health.path", quote(health.path())
                + " is not a path such as /healthz: up to 1024 ASCII characters, with a leading / and no spaces");
        boolean connects = health.type() == HealthSpec.Type.TCP || health.type() == HealthSpec.Type.HTTP;
        require(!connects || spec.protocol() == Protocol.TCP, "health.type",
                Words.keyword(health.type()) + " probes cannot reach a UDP port; use udp, arp or none");
        require(health.type() != HealthSpec.Type.UDP || spec.protocol() == Protocol.UDP, "health.type",
                "udp probes cannot reach a TCP port; use tcp, http, arp or none");
    }

    private void transition() {
        TransitionSpec transition = spec.transition();
        range("transition.idleSeconds", transition.idleSeconds(), 1, MAX_OPENFLOW_TIMEOUT);
        range("transition.deadlineSeconds", transition.deadlineSeconds(), 1, 7 * DAY_SECONDS);
        range("transition.maxShare", transition.maxShare(), 0, 1);
        require(transition.maxShare() > 0, "transition.maxShare", "must be above 0, or no client could ever move");
        range("transition.maxPins", transition.maxPins(), 0, Limits.PINS);
        require(transition.mode() != TransitionSpec.Mode.MICROFLOW || spec.protocol() == Protocol.TCP,
                "transition.mode", "microflow knows a new connection by its SYN, which UDP lacks; use wildcard");
    }

    private void access() {
        count("access", spec.access(), Limits.ACCESS_ENTRIES);
        for (int i = 0; i < spec.access().size(); i++) {
            AccessEntry entry = spec.access().get(i);
            String place = "access[" + i + "]";
            family(place + ".clients", entry.clients(), entry.clients().version());
            range(place + ".sourcePorts", entry.firstPort(), 0, AccessEntry.MAX_PORT);
            range(place + ".sourcePorts", entry.lastPort(), 0, AccessEntry.MAX_PORT);
            require(entry.firstPort() <= entry.lastPort(), place + ".sourcePorts", "the lower port must come first");
        }
        AccessCost.check(spec.access(), spec.maxRules());
    }

    private void family(String place, Object value, IpAddress.Version version) {
        if (version != spec.vip().version()) {
            throw new InvalidInputException(place, value + " and the VIP " + spec.vip()
                    + " are of different address families; make one service for IPv4 and another for IPv6");
        }
    }

    private static void name(String place, String name) {
        if (name.length() > Limits.NAME_LENGTH || !NAME.matcher(name).matches()) {
            throw new InvalidInputException(place, quote(name) + " is not a name: up to " + Limits.NAME_LENGTH
                    + " letters, digits, '.', '_' and '-', starting with a letter or digit");
        }
    }

    private static void host(String place, IpAddress address) {
        Prefix host = Prefix.of(address);
        if (NOT_HOSTS.stream().anyMatch(prefix -> prefix.contains(host))) {
            throw new InvalidInputException(place, address + " is not a unicast address that a switch can reach");
        }
    }

    private static void range(String place, double value, int least, int most) {
        if (Double.isNaN(value) || value < least || value > most) {
            throw new InvalidInputException(place,
                    "must be from " + least + " to " + most + ", but is " + number(value));
        }
    }

    private static void count(String place, List<?> items, int most) {
        require(items.size() <= most, place, "has " + items.size() + " entries, and the limit is " + most);
    }

    private static void require(boolean holds, String place, String reason) {
        if (!holds) {
            throw new InvalidInputException(place, reason);
        }
    }
}
