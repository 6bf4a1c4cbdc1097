package org.onosproject.rulebricks.core.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** Files for the tests of the parsers. They are written with ' for ", to be readable. */
final class Samples {
    static final String WEB = json("{\n'name': 'web', 'vip': '203.0.113.10', 'port': 80,\n"
            + "'clients': ['198.18.0.0/15'],\n'replicas': [\n"
            + "{'name': 'r1', 'address': '10.0.0.11', 'weight': 3},\n"
            + "{'name': 'r2', 'address': '10.0.0.12', 'weight': 4},\n"
            + "{'name': 'r3', 'address': '10.0.0.13', 'port': 8080}\n]\n}\n");

    /** No setting has its default. */
    static final String EVERYTHING = json("{'name': 'all', 'vip': '2001:db8::10', 'port': 443, 'protocol': 'udp',"
            + "'clients': ['2001:db8:1::/48'], 'replicas': ["
            + "{'name': 'a', 'address': '2001:db8::a', 'port': 443, 'weight': 0.5, 'state': 'draining'},"
            + "{'name': 'b', 'address': '2001:db8::b', 'port': 443, 'weight': 2, 'state': 'active'}],"
            + "'policy': {'type': 'chord', 'tolerance': 0.1, 'virtualNodes': 4, 'brickSizes': 'variable'},"
            + "'bricks': [{'prefix': '2001:db8:1:2::/64', 'replica': 'b'}], 'maxRules': 99,"
            + "'health': {'type': 'udp', 'intervalMillis': 200, 'fall': 5, 'rise': 6,"
            + "'path': '/up', 'expectedStatus': 204},"
            + "'transition': {'mode': 'immediate', 'idleSeconds': 7, 'deadlineSeconds': 8,"
            + "'maxShare': 0.25, 'maxPins': 9},"
            + "'forwarding': 'direct', 'failover': 'switch', 'consistency': 'local', 'slowStartSeconds': 10,"
            + "'rebalance': {'enabled': true, 'intervalSeconds': 11, 'tolerance': 0.2},"
            + "'access': [{'action': 'allow', 'clients': '2001:db8:1::/64', 'sourcePorts': '1024-2000'},"
            + "{'action': 'deny', 'clients': '2001:db8:1::/56'}], 'ingress': ['of:0000000000000001']}");

    static final String TRAFFIC = "prefix,requests\n198.18.0.0/16,1200\n198.19.0.7/32,5\n";

    private Samples() {
    }

    static String json(String text) {
        return text.replace('\'', '"');
    }

    static ServiceSpec service(String text) {
        return ServiceJson.read(text.getBytes(UTF_8));
    }

    /** A text in each encoding, with and without a byte-order mark, and with each kind of line end. */
    static List<byte[]> savedEveryWay(String text) {
        List<byte[]> files = new ArrayList<>();
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
            for (String mark : List.of("", "\ufeff")) {
                for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                    files.add((mark + text.replace("\n", lineEnd)).getBytes(Charset.forName(charset)));
                }
            }
        }
        return files;
    }
}
