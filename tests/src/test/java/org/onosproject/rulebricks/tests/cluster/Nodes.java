package org.onosproject.rulebricks.tests.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Objects;
import org.onosproject.rulebricks.lab.driver.Flow;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;

/** The three nodes of a lab. */
public final class Nodes {
    static final List<Integer> ALL = List.of(1, 2, 3);

    private Nodes() {
    }

    /** The master of s1, which is the ingress, as node 1 sees it. */
    static int master(Lab lab) {
        return master(lab.rest());
    }

    public static int master(Rest node) {
        String address = node.get("/onos/v1/mastership/of:0000000000000001/master").get("nodeId").asText();
        return address.charAt(address.length() - 1) - '0';
    }

    static int other(int node) {
        return node % ALL.size() + 1;
    }

    /** The age in seconds of the ingress switch's newest rule. Putting a rule again makes it new. */
    static double youngest(Lab lab) {
        return lab.appFlows("s1").stream().mapToDouble(Flow::seconds).min().orElseThrow();
    }

    /** Repeats a write until the node acknowledges it, as an operator would while the store elects a leader. */
    static JsonNode applyPatiently(Rest node, ServiceFile service) {
        Waits.waitFor("the write to be acknowledged").until(() -> node.apply(service), Objects::nonNull);
        return Waits.waitFor("the service").until(() -> node.get("services/" + service.name()), Objects::nonNull);
    }

    /** Waits until every node has this very service, settled with the named replicas down, and is not stale. */
    static void awaitAgreement(Lab lab, JsonNode file, String... down) {
        String name = file.get("name").asText();
        for (int node : ALL) {
            Rest rest = lab.rest(node);
            Waits.waitFor("the edit on node " + node).until(() -> rest.get("services/" + name), file::equals);
            rest.awaitStatus(name, "node " + node + " in touch", status -> !status.get("stale").asBoolean());
            rest.awaitSettled(name, down);
        }
    }
}
