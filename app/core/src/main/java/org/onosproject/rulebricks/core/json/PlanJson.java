package org.onosproject.rulebricks.core.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.onosproject.rulebricks.core.plan.FirstBackups;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.plan.WorstFailure;
import org.onosproject.rulebricks.core.rules.FlowModCounts;
import org.onosproject.rulebricks.core.rules.Rule;
import org.onosproject.rulebricks.core.service.Limits;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.table.Demand;
import org.onosproject.rulebricks.core.wall.Wall;

/** A plan as the planner, REST and the shell print it. It holds all that is needed to replan from it. */
public final class PlanJson {
    private PlanJson() {
    }

    public static ObjectNode write(Plan plan) {
        ServiceSpec spec = plan.service().spec();
        ObjectNode json = JsonText.object();
        json.set("bricks", JsonText.array(plan.wall().bricks(), ServiceJson::writeBrick));
        json.set("rules", JsonText.array(plan.rules().rules(), PlanJson::writeRule));
        plan.shares().forEach(json.putObject("shares")::put);
        plan.targets().forEach(json.putObject("targets")::put);
        json.put("moved", plan.moved());
        json.set("flowMods", writeFlowMods(plan.flowMods()));
        json.putObject("switchFailover").put("rules", FirstBackups.rules(plan.firstBackups()))
                .put("groups", FirstBackups.groups(plan.firstBackups()));
        json.set("worstFailure", plan.worstFailure().map(PlanJson::writeFailure).orElse(null));
        json.set("failed", JsonText.strings(plan.failed()));
        json.set("clients", JsonText.strings(Demand.even(spec).prefixes()));
        json.set("warnings", JsonText.strings(plan.warnings()));
        json.set("service", ServiceJson.write(spec));
        if (!plan.wall().equals(plan.service().policyWall())) {
            json.set("policyBricks", JsonText.array(plan.service().policyWall().bricks(), ServiceJson::writeBrick));
        }
        PlannedServiceJson.writeMeasured(json, plan.service());
        return json;
    }

    /** The service and the wall of an earlier plan. What was failed on paper there does not carry over. */
    public static PlannedService read(byte[] file) {
        JsonNode json = JsonText.readArchive(file);
        Input service = new Input(json.path("service"), "service");
        if (!service.isPresent()) {
            throw service.refusal("is missing, so this is not a plan; a plan is what --json prints");
        }
        ServiceSpec spec = service.nested(ServiceJson::read);
        String field = json.has("policyBricks") ? "policyBricks" : "bricks";
        Input bricks = new Input(json.path(field), field);
        Wall wall = Wall.of(bricks.list(Limits.ARCHIVE_VALUES, ServiceJson::readBrick));
        Optional<Demand> measured = PlannedServiceJson.readMeasured(new Input(json.path("measured"), "measured"), spec);
        return PlannedServiceJson.checked(PlannedService.of(spec, wall, measured), bricks);
    }

    public static ObjectNode writeFlowMods(FlowModCounts counts) {
        return JsonText.object()
                .put("adds", counts.adds())
                .put("replacements", counts.replacements())
                .put("removals", counts.removals())
                .put("priorityChanges", counts.priorityChanges())
                .put("total", counts.total());
    }

    private static ObjectNode writeRule(Rule rule) {
        ObjectNode json = JsonText.object().put("prefix", rule.clients().toString());
        if (rule.sourcePortMask() != 0) {
            json.put("sourcePorts", rule.sourcePort() + "-" + rule.lastPort());
        }
        return json.put("replica", rule.replica().orElse(null)).put("priority", rule.priority());
    }

    private static ObjectNode writeFailure(WorstFailure worst) {
        return JsonText.object()
                .put("replica", worst.replica())
                .put("busiest", worst.busiest())
                .put("load", worst.load());
    }
}
