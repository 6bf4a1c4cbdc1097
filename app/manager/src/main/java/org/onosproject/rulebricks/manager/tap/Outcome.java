package org.onosproject.rulebricks.manager.tap;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableSet;
import java.util.Set;
import org.onosproject.net.flow.FlowId;

/** What became of a bundle. */
@AutoValue
public abstract class Outcome {
    public static final Outcome COMMITTED = of(Type.COMMITTED, ImmutableSet.of(), "");

    /** Unless it is committed, nothing of a bundle has run. */
    public enum Type {
        COMMITTED,
        /** Another node is, or has been, the master, or ONOS did not send all of a table's update. */
        SUPERSEDED,
        REFUSED
    }

    public static Outcome of(Type type, Set<FlowId> rules, String cause) {
        return new AutoValue_Outcome(type, ImmutableSet.copyOf(rules), cause);
    }

    public abstract Type type();

    /** The rules that the switch named. It stops at the first that it has no room for. */
    public abstract ImmutableSet<FlowId> rules();

    public abstract String cause();
}
