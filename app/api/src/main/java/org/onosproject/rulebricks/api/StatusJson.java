package org.onosproject.rulebricks.api;

import static org.onosproject.rulebricks.core.Words.keyword;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.rulebricks.core.json.JsonText;
import org.onosproject.rulebricks.core.json.PlanJson;

/** Status as REST, the shell and the GUI show it. */
public final class StatusJson {
    private StatusJson() {
    }

    /** The status of every service, with the problems that belong to none. */
    public static ObjectNode writeAll(BrickService bricks) {
        ObjectNode json = JsonText.object();
        json.set("services", JsonText.array(bricks.statuses(), StatusJson::write));
        json.set("problems", JsonText.strings(bricks.problems()));
        return json;
    }

    public static ObjectNode write(ServiceStatus status) {
        ObjectNode json = JsonText.object()
                .put("name", status.name())
                .put("version", status.version())
                .put("stale", status.stale())
                .put("allDown", status.allDown())
                .put("settled", status.settled())
                .put("rules", status.rules())
                .put("maxRules", status.maxRules())
                .put("pins", status.pins())
                .put("loggedPackets", status.loggedPackets());
        json.set("replicas", JsonText.array(status.replicas(), StatusJson::writeReplica));
        json.set("transitions", JsonText.array(status.transitions(), StatusJson::writeTransition));
        json.set("prefixes", JsonText.array(status.prefixes(), StatusJson::writePrefix));
        json.set("switches", JsonText.array(status.switches(), StatusJson::writeSwitch));
        json.set("flowMods", PlanJson.writeFlowMods(status.flowMods()));
        json.set("warnings", JsonText.strings(status.warnings()));
        return json;
    }

    private static ObjectNode writeReplica(ReplicaStatus replica) {
        return JsonText.object()
                .put("name", replica.name())
                .put("state", keyword(replica.state()))
                .put("health", keyword(replica.health()))
                .put("reason", replica.reason())
                .put("since", replica.since().toString())
                .put("mac", replica.mac().map(MacAddress::toString).orElse(null))
                .put("location", replica.location().map(ConnectPoint::toString).orElse(null))
                .put("target", replica.target())
                .put("share", replica.share())
                .put("load", replica.load())
                .put("packetsPerSecond", replica.packetsPerSecond())
                .put("packets", replica.packets())
                .put("bytes", replica.bytes())
                .put("pins", replica.pins())
                .put("drained", replica.drained());
    }

    private static ObjectNode writeTransition(TransitionStatus transition) {
        return JsonText.object()
                .put("prefix", transition.prefix().toString())
                .put("from", transition.from())
                .put("to", transition.to())
                .put("mode", keyword(transition.mode()))
                .put("staged", transition.staged())
                .put("started", transition.started().toString())
                .put("deadline", transition.deadline().toString())
                .put("share", transition.share());
    }

    private static ObjectNode writePrefix(PrefixLoad load) {
        return JsonText.object()
                .put("prefix", load.prefix().toString())
                .put("replica", load.replica())
                .put("packetsPerSecond", load.packetsPerSecond())
                .put("packets", load.packets());
    }

    private static ObjectNode writeSwitch(SwitchStatus status) {
        return JsonText.object()
                .put("device", status.device().toString())
                .put("ingress", status.ingress())
                .put("state", keyword(status.state()))
                .put("cause", status.cause())
                .put("rules", status.rules())
                .put("groups", status.groups())
                .put("guarantee", status.guarantee());
    }
}
