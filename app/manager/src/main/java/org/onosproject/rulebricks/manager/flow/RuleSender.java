package org.onosproject.rulebricks.manager.flow;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleOperation;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleOperationsContext;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.rulebricks.manager.platform.Loop;
import org.onosproject.rulebricks.manager.platform.Onos;

/** Brings flow-mods to a switch. */
public interface RuleSender {
    /** Sends a batch. The answer comes on any thread, or never, and names the rules that the switch refused. */
    void send(Batch batch, Consumer<Set<FlowRule>> answer);

    /**
     * Sends through ONOS while it takes this node for the master, and otherwise drops the batch. ONOS would forward it
     * to the true master, and so let a node that has yet to hear of its fall put an old table back. Asking can block,
     * hence a thread of the given name.
     */
    static RuleSender asMaster(Onos onos, Loop loop, String name) {
        RuleSender flows = through(onos.flows());
        Executor thread = loop.thread(name, 65_536);
        return (batch, answer) -> thread.execute(() -> {
            if (batch.rules().map(FlowRule::deviceId).distinct().allMatch(onos.mastership()::isLocalMaster)) {
                flows.send(batch, answer);
            }
        });
    }

    /** Sends through ONOS's flow rule service. Its {@code modify} would also rewrite every narrower rule. */
    static RuleSender through(FlowRuleService flows) {
        return (batch, answer) -> {
            FlowRuleOperations.Builder operations = FlowRuleOperations.builder();
            batch.puts().forEach(operations::add);
            batch.removals().forEach(operations::remove);
            flows.apply(operations.build(new FlowRuleOperationsContext() {
                @Override
                public void onSuccess(FlowRuleOperations done) {
                    answer.accept(Set.of());
                }

                @Override
                public void onError(FlowRuleOperations refused) {
                    answer.accept(refused.stages().stream().flatMap(Set::stream).map(FlowRuleOperation::rule)
                            .collect(toImmutableSet()));
                }
            }));
        };
    }
}
