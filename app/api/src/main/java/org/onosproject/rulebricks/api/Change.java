package org.onosproject.rulebricks.api;

import com.google.auto.value.AutoValue;
import org.onosproject.rulebricks.core.plan.Plan;

/** What a write did, or on a dry run what it would do. */
@AutoValue
public abstract class Change {
    public static Change of(StoredService service, Plan plan, boolean created, boolean changed) {
        return new AutoValue_Change(service, plan, created, changed);
    }

    /** The service afterwards. On a dry run it bears the version that it was planned from. */
    public abstract StoredService service();

    /** The plan afterwards, with the clients moved and the flow-mods against the one before. */
    public abstract Plan plan();

    public abstract boolean created();

    /** False if the service was so already, and nothing was written. */
    public abstract boolean changed();
}
