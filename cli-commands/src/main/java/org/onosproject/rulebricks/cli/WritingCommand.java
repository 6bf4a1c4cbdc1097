package org.onosproject.rulebricks.cli;

import java.security.AccessController;
import javax.security.auth.Subject;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.support.CommandException;
import org.onosproject.rulebricks.api.BrickAdminService;
import org.onosproject.rulebricks.api.Change;
import org.onosproject.rulebricks.api.WriteOptions;
import org.onosproject.rulebricks.core.json.PlanJson;
import org.onosproject.rulebricks.core.plan.Plan;
import org.onosproject.rulebricks.core.service.ServiceSpec;
import org.onosproject.rulebricks.core.text.Numbers;
import org.onosproject.rulebricks.core.text.PlanText;

/** A command that changes services. ONOS's access list knows only ONOS's own commands, so this checks the role. */
public abstract class WritingCommand extends BricksCommand {
    private static final String ROLE_PRINCIPAL = "org.apache.karaf.jaas.boot.principal.RolePrincipal";

    @Option(name = "--dry-run", description = "Show what would happen, and change nothing")
    private boolean dryRun;

    /** Does the command's work, for a user who may write. */
    protected abstract void write(BrickAdminService admin, WriteOptions options)
            throws CommandException, InterruptedException;

    @Override
    protected final void run() throws CommandException, InterruptedException {
        Subject user = Subject.getSubject(AccessController.getContext());
        // By its class, since a user or a group may be called admin too.
        if (user == null || user.getPrincipals().stream().noneMatch(principal ->
                principal.getClass().getName().equals(ROLE_PRINCIPAL) && principal.getName().equals("admin"))) {
            throw new CommandException("changing services needs the admin role");
        }
        write(get(BrickAdminService.class), WriteOptions.DEFAULT.withDryRun(dryRun));
    }

    /** Says what a write did, or shows the whole plan of a dry run. */
    protected final void report(Change change, String done) {
        Plan plan = change.plan();
        ServiceSpec spec = change.service().spec();
        if (outputJson()) {
            sayJson(PlanJson.write(plan));
        } else if (dryRun) {
            say(PlanText.heading(plan) + "\n");
            PlanText.lines(plan).forEach(this::say);
            say("Dry run: nothing was changed.");
        } else if (!change.changed()) {
            say(spec.name() + ": is so already; nothing was changed.");
        } else {
            String moved = plan.moved() == 0 ? "No client moves" : Numbers.percent(plan.moved()) + " of clients move";
            say(spec.name() + ": " + done + ". " + (change.created() ? "The" : moved + "; the") + " table has "
                    + plan.table().rules().size() + " of at most " + spec.maxRules() + " rules.");
            warn(plan.warnings());
        }
    }
}
