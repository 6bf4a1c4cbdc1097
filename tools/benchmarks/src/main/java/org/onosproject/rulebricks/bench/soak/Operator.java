package org.onosproject.rulebricks.bench.soak;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.awaitility.core.ConditionTimeoutException;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.lab.driver.Waits;

/** Edits the service through any node, and remembers what was acknowledged. */
final class Operator {
    private final Lab lab;
    private final List<String> losses = new ArrayList<>();
    private ServiceFile wanted;
    private JsonNode acknowledged;
    private int edits;

    Operator(Lab lab, ServiceFile service) {
        this.lab = lab;
        this.wanted = service;
        this.acknowledged = lab.rest().apply(service);
    }

    /** Sets one field of a replica. A node may refuse for a while after another has died, so it tries until it can. */
    void set(int node, String replica, String field, String json) {
        verify(node);
        wanted = wanted.withReplica(replica, field, json);
        acknowledged = Waits.waitFor("node" + node + " to take an edit")
                .until(() -> lab.rest(node).apply(wanted), JsonNode::isObject);
        edits++;
    }

    /** Notes a loss unless the node comes to show the last acknowledged edit. */
    void verify(int node) {
        try {
            Waits.waitFor("the last edit")
                    .until(() -> lab.rest(node).get("services/" + wanted.name()), acknowledged::equals);
        } catch (ConditionTimeoutException e) {
            losses.add("node" + node + " lost edit " + edits + ": " + e.getMessage());
        }
    }

    int edits() {
        return edits;
    }

    List<String> losses() {
        return losses;
    }
}
