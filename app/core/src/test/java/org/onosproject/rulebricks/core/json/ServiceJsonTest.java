package org.onosproject.rulebricks.core.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.junit.Test;
import org.onosproject.rulebricks.core.Refusals;
import org.onosproject.rulebricks.core.service.HealthSpec;
import org.onosproject.rulebricks.core.service.Limits;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.service.TransitionSpec;

/** The service file: its defaults, the ways people write it, and their mistakes. */
public class ServiceJsonTest {
    private static final ServiceSpec WEB = Samples.service(Samples.WEB);

    @Test
    public void fillsInTheDocumentedDefaults() {
        assertEquals(Samples.json("{'name':'d','vip':'203.0.113.1','port':80,'protocol':'tcp','clients':[],"
                + "'replicas':[{'name':'r','address':'10.0.0.1','port':80,'weight':1,'state':'active'}],"
                + "'policy':{'type':'weighted','tolerance':0.01},'bricks':[],'maxRules':512,"
                + "'health':{'type':'tcp','intervalMillis':1000,'fall':3,'rise':2},"
                + "'transition':{'mode':'microflow','idleSeconds':60,'deadlineSeconds':600,"
                + "'maxShare':1,'maxPins':4096},'forwarding':'nat','failover':'controller',"
                + "'consistency':'exactly-once','slowStartSeconds':0,"
                + "'rebalance':{'enabled':false,'intervalSeconds':30,'tolerance':0.05},'access':[],'ingress':[]}"),
                ServiceJson.write(Samples.service(Samples.json("{'name': 'd', 'vip': '203.0.113.1', 'port': 80,"
                        + "'replicas': [{'name': 'r', 'address': '10.0.0.1'}]}"))).toString());
    }

    @Test
    public void udpHasItsOwnDefaultsAlsoInsideAGroup() {
        for (String groups : List.of("", "'health': {'fall': 1}, 'transition': {'idleSeconds': 1},")) {
            ServiceSpec udp = with("'protocol': 'udp'," + groups);
            assertEquals(HealthSpec.Type.ARP, udp.health().type());
            assertEquals(TransitionSpec.Mode.WILDCARD, udp.transition().mode());
        }
    }

    @Test
    public void writesEverySettingAsItWasRead() {
        ServiceSpec spec = Samples.service(Samples.EVERYTHING);
        assertEquals(JsonText.read(Samples.EVERYTHING.getBytes(UTF_8)), ServiceJson.write(spec));
        assertEquals(spec, Samples.service(JsonText.pretty(ServiceJson.write(spec))));
    }

    @Test
    public void readsEveryEncodingAndLineEnd() {
        Samples.savedEveryWay(Samples.WEB).forEach(file -> assertEquals(WEB, ServiceJson.read(file)));
    }

    @Test
    public void forgivesCaseSpacesAndQuotedNumbers() {
        assertEquals(WEB, edited("'port': 80,", "' PORT ': ' 80 ', 'Protocol': ' TCP', 'maxrules': 512.0,"));
        assertEquals(WEB, edited("'weight': 3", "'weight':\u00a0'3.0', 'state': 'Active', 'port': null"));
        assertEquals(WEB, edited("['198.18.0.0/15']", "' 198.18.0.0 / 15 '"));
        assertEquals(WEB, edited("'r1'", "' r1 '"));
        assertEquals(WEB, with("'$schema': 'x', 'policy': 'Weighted', 'health': 'tcp', 'rebalance': 'FALSE',"));
    }

    @Test
    public void readsAnySpellingOfAnIpv6Address() {
        for (String vip : List.of("2001:DB8::10", "2001:0db8:0000:0000:0000:0000:0000:0010", "2001:db8:0::0:10",
                "[2001:db8::10]", "2001:db8::0.0.0.16")) {
            assertEquals(Samples.service(Samples.EVERYTHING),
                    Samples.service(Samples.EVERYTHING.replace("2001:db8::10", vip)));
        }
    }

    @Test
    public void takesItsNameFromWhereItStands() {
        ObjectNode json = ServiceJson.write(WEB);
        refused("name: is 'web', but the service is being saved as 'api'", () -> ServiceJson.read(json, "api"));
        json.remove("name");
        assertEquals(WEB, ServiceJson.read(json, "web"));
    }

    @Test
    public void namesThePlaceAndCauseOfAMistakenField() {
        refused("replicas[0].wieght: unknown field; did you mean 'weight'?", "'weight': 3", "'wieght': 3");
        refused("max_rules: unknown field; did you mean 'maxRules'?", () -> with("'max_rules': 3,"));
        refused("policy.colour: unknown field; the fields here are type,", () -> with("'policy': {'colour': 1},"));
        refused("file: unknown field '<U+001B>[2J'", () -> with("'\\u001b[2J': 1,"));
        refused("line 2, column 51: duplicate key 'port'", "'port': 80,", "'port': 80, 'port': 81,");
        refused("port: duplicate key", "'port': 80,", "'port': 80, 'Port': 81,");
        refused("vip: is missing", "'vip': '203.0.113.10',", "");
        refused("policy: must be one of weighted, chord, manual, but is 'cord'; did you mean 'chord'?",
                () -> with("'policy': 'cord',"));
    }

    @Test
    public void namesThePlaceAndCauseOfAMistakenValue() {
        refused("replicas[1].name: duplicate name 'r1'", "'r2'", "'r1'");
        refused("replicas[1].address: 10.0.0.11 port 80 is already replica r1", "10.0.0.12", "10.0.0.11");
        refused("replicas[0].weight: must not be negative", "'weight': 3", "'weight': -3");
        refused("replicas[0].weight: must be a number", "'weight': 3", "'weight': '1,5'");
        refused("replicas[0].weight: must be a number", "'weight': 3", "'weight': 'NaN'");
        refused("replicas[0].weight: must be from 0 to", "'weight': 3", "'weight': 1e999");
        refused("replicas[1].address: 2001:db8::1 and the VIP 203.0.113.10 are of different address families",
                "10.0.0.12", "2001:db8::1");
        refused("clients[0]: '198.18.0.1/15' has host bits set", "198.18.0.0/15", "198.18.0.1/15");
        refused("vip: must be an IP address", "203.0.113.10", "203.0.113.10/32");
        refused("vip: must be an IP address", "203.0.113.10", "www.example.com");
        refused("vip: 224.0.0.1 is not a unicast address", "203.0.113.10", "224.0.0.1");
        refused("port: must be a whole number", "'port': 80,", "'port': 80.5,");
        refused("port: 4294967376 is far out of range", "'port': 80,", "'port': 4294967376,");
        refused("name: '<b>' is not a name", "'web'", "'<b>'");
        refused("health.path: '/a<U+000D><U+000A>b' is not a path", () -> with("'health': {'path': '/a\\r\\nb'},"));
        refused("bricks[0].replica: there is no replica 'R1'; did you mean 'r1'?",
                () -> with("'bricks': [{'prefix': '198.18.0.0/16', 'replica': 'R1'}],"));
        refused("access[0].sourcePorts: the lower port must come first",
                () -> with("'access': [{'action': 'deny', 'clients': '10.0.0.0/8', 'sourcePorts': '9-1'}],"));
    }

    @Test
    public void refusesSettingsThatCannotWorkTogether() {
        refused("replicas[2].port: direct forwarding cannot change the port", () -> with("'forwarding': 'direct',"));
        refused("health.type: http probes cannot reach a UDP port", () -> with("'protocol': 'udp', 'health': 'http',"));
        refused("health.type: udp probes cannot reach a TCP port", () -> with("'health': 'udp',"));
        refused("transition.mode: microflow", () -> with("'protocol': 'udp', 'transition': 'microflow',"));
    }

    @Test
    public void namesTheLineOfBrokenJson() {
        refused("line 6, column 1: not valid JSON: Unexpected character ('{'): was expecting comma", "3},", "3}");
        refused("line 1: not valid JSON: the file ends too", () -> Samples.service("{\"name\": \"web\""));
        refused("line 10, column 1: more follows", () -> Samples.service(Samples.WEB + Samples.WEB));
        refused("file: is empty", () -> Samples.service("\ufeff\r\n"));
        refused("file: must be an object", () -> Samples.service("[]"));
        refused("file: is compressed", () -> ServiceJson.read(new byte[] {0x1f, (byte) 0x8b, 8}));
    }

    @Test
    public void refusesWhatIsPastALimit() {
        refused("file: is larger than the limit of 8 MiB", () -> Samples.service(" ".repeat(8 << 20) + Samples.WEB));
        refused("line 1, column 17: nested deeper", () -> Samples.service("[".repeat(1_000_000)));
        refused("line 1, column 899999: more than the limit", () -> Samples.service("[" + "{},".repeat(2_000_000)));
        refused("line 1, column 1: a number is longer", () -> Samples.service("9".repeat(1_000_000)));
        refused("replicas: has 10001 entries", "'replicas': [", "'replicas': [" + "{},".repeat(Limits.REPLICAS - 2));
        refused("bricks: has 65537 entries", () -> with("'bricks': [" + "{},".repeat(Limits.BRICKS) + "{}],"));
        refused("policy.virtualNodes: must be from 1 to 1024", () -> with("'policy': {'virtualNodes': 1025},"));
    }

    private static ServiceSpec with(String fields) {
        return edited("'port': 80,", "'port': 80," + fields);
    }

    private static ServiceSpec edited(String from, String to) {
        assertTrue(from, Samples.WEB.contains(Samples.json(from)));
        return Samples.service(Samples.WEB.replace(Samples.json(from), Samples.json(to)));
    }

    private static void refused(String start, String from, String to) {
        refused(start, () -> edited(from, to));
    }

    private static void refused(String start, Runnable read) {
        Refusals.assertRefused(start, read);
    }
}
