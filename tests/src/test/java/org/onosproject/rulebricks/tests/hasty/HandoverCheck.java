package org.onosproject.rulebricks.tests.hasty;

import static org.junit.Assert.assertEquals;
import static org.onosproject.rulebricks.lab.driver.Waits.waitFor;
import static org.onosproject.rulebricks.tests.cluster.Nodes.master;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.After;
import org.junit.Rule;
import org.junit.Test;
import org.onosproject.rulebricks.lab.driver.Clients;
import org.onosproject.rulebricks.lab.driver.Lab;
import org.onosproject.rulebricks.lab.driver.Rest;
import org.onosproject.rulebricks.lab.driver.ServiceFile;
import org.onosproject.rulebricks.tests.LabRule;

/**
 * With an election timeout of its own, ONOS now and then elects a master that never claims its switch. That takes many
 * handovers on a busy machine, so this runs only when it is named.
 */
public class HandoverCheck {
    private static final String MASTERSHIP = "/onos/v1/mastership/of:0000000000000001/";
    private static final int HANDOVERS = 200;

    @Rule
    public final LabRule rule = LabRule.with("--nodes", "3", "--election-timeout", "1000");

    private final ExecutorService load = Executors.newCachedThreadPool();

    @After
    public void rest() {
        load.shutdownNow();
    }

    @Test
    public void everyNewMasterCanProgramTheSwitch() {
        Lab lab = rule.get();
        ServiceFile web = ServiceFile.web(1, 1).with("transition", "{'mode': 'immediate'}");
        lab.serve(web);
        for (int core = 0; core < Runtime.getRuntime().availableProcessors(); core++) {
            load.execute(() -> {
                while (!Thread.interrupted()) {
                    Thread.onSpinWait();
                }
            });
        }
        Rest master = lab.rest(master(lab.rest()));
        for (int i = 0; i < HANDOVERS; i++) {
            Rest old = master;
            int before = master(old);
            old.send("GET", MASTERSHIP + "relinquish", "");
            int after = waitFor("another master").until(() -> master(old), node -> node != before);
            old.get(MASTERSHIP + "request");
            master = lab.rest(after);
            master.apply(web.withReplica("r1", "weight", i % 2 == 0 ? "3" : "1"));
            master.awaitSettled("web");
        }
        assertEquals(List.of(), master.wall("web").surprises(lab.traffic().ask(Clients.ipv4(100), web.address())));
    }
}
