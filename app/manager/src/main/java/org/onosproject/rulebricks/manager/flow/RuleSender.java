package org.onosproject.rulebricks.manager.flow;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import java.util.Set;
import java.util.function.Consumer;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.FlowRuleOperation;
import org.onosproject.net.flow.FlowRuleOperations;
import org.onosproject.net.flow.FlowRuleOperationsContext;
import org.onosproject.net.flow.FlowRuleService;

/** Brings flow-mods to a switch. */
public interface RuleSender {
    /** Sends a batch. The answer comes on any thread, or never, and names the rules that the switch refused. */
    void send(Batch batch, Consumer<Set<FlowRule>> answer);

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
