package org.onosproject.rulebricks.manager.cluster;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.rulebricks.core.service.Consistency;
import org.onosproject.rulebricks.manager.flow.Batch;
import org.onosproject.rulebricks.manager.flow.PartName;
import org.onosproject.rulebricks.manager.flow.RuleSender;
import org.onosproject.rulebricks.manager.flow.TableSender;
import org.onosproject.rulebricks.manager.network.Catalog;
import org.onosproject.rulebricks.manager.tap.Bundle;
import org.onosproject.rulebricks.manager.tap.Outcome;

/**
 * Sends a service's table update as one bundle. The rules still go through ONOS's flow rule service, so they show in
 * {@code flows}. No update waits for the log, since a failover needs no consensus. It has the table marker instead.
 */
final class BundleSender implements TableSender {
    private static final String ORDERED = "ordered flow-mods";

    private final DeviceId device;
    private final Taps taps;
    private final Catalog catalog;
    private final RuleSender flows;

    BundleSender(DeviceId device, Taps taps, Catalog catalog, RuleSender flows) {
        this.device = device;
        this.taps = taps;
        this.catalog = catalog;
        this.flows = flows;
    }

    @Override
    public boolean isAtomic(PartName part) {
        return (part.kind() == PartName.Kind.SERVICE || part.kind() == PartName.Kind.BACKUPS)
                && !isLocal(part.subject()) && taps.withBundles(device).isPresent();
    }

    @Override
    public void send(Batch batch, Consumer<Set<FlowRule>> answer) {
        flows.send(batch, answer);
    }

    @Override
    public void claim(Consumer<List<FlowRule>> found) {
        taps.claimTables(device, found);
    }

    @Override
    public boolean wasClaimed() {
        return taps.wasClaimed(device);
    }

    @Override
    public void sendAtomically(Batch batch, Consumer<Set<FlowRule>> answer, Runnable superseded) {
        Bundle bundle = Bundle.ofTable(
                Lists.transform(batch.puts(), FlowRule::id), Lists.transform(batch.removals(), FlowRule::id));
        taps.commit(taps.withBundles(device).orElseThrow(), bundle, batch, outcome -> {
            Set<FlowRule> refused = batch.puts().stream().filter(rule -> outcome.rules().contains(rule.id()))
                    .collect(toImmutableSet());
            if (outcome.type() == Outcome.Type.COMMITTED || !refused.isEmpty()) {
                answer.accept(refused);
            } else if (outcome.type() == Outcome.Type.REFUSED) {
                taps.giveUp(device, "the switch refused the commit marker: " + outcome.cause());
                flows.send(batch, answer);
            } else {
                superseded.run();
            }
        });
    }

    @Override
    public String guarantee(String service) {
        return isLocal(service) ? ORDERED
                : taps.lack(device).map(reason -> ORDERED + " (" + reason + ")").orElse("exactly once");
    }

    @Override
    public Optional<String> refusal(FlowRule rule) {
        return taps.refusal(rule);
    }

    private boolean isLocal(String service) {
        return catalog.spec(service).filter(spec -> spec.consistency() == Consistency.LOCAL).isPresent();
    }
}
