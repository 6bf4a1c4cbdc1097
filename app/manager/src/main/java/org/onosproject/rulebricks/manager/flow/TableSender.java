package org.onosproject.rulebricks.manager.flow;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.onosproject.net.flow.FlowRule;

/** Brings the updates of a switch's parts to it, each in the way that the part and the switch allow. */
public interface TableSender extends RuleSender {
    /** Whether a part's update can be sent whole, in any order, since the switch will take it all or not at all. */
    boolean isAtomic(PartName part);

    /**
     * Reads the services' rules from the switch itself, and voids all atomic updates that are under way, on any node.
     * Only for a switch that some part has been atomic on. The answer comes on any thread, or never.
     */
    void claim(Consumer<List<FlowRule>> found);

    /** Whether there has been a claim on this connection. The services' rules then change only atomically. */
    boolean wasClaimed();

    /**
     * Like {@link #send}, but if any rule is refused, nothing has changed on the switch. Nor has it if the last
     * {@link #claim} no longer holds, which is told in place of the answer.
     */
    void sendAtomically(Batch batch, Consumer<Set<FlowRule>> answer, Runnable superseded);

    /** What a service is promised on this switch, with the reason if that is less than it asks for. */
    String guarantee(String service);

    /** The switch's own words for why it refused a rule, such as "table full". ONOS does not pass them on. */
    Optional<String> refusal(FlowRule rule);
}
