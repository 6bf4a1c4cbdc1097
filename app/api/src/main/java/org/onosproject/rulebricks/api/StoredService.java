package org.onosproject.rulebricks.api;

import com.google.auto.value.AutoValue;
import org.onosproject.rulebricks.core.plan.PlannedService;
import org.onosproject.rulebricks.core.service.ServiceSpec;

/** A service and its wall, as they are in the brick store. */
@AutoValue
public abstract class StoredService {
    public static StoredService of(PlannedService planned, long version) {
        return new AutoValue_StoredService(planned, version);
    }

    public abstract PlannedService planned();

    /** Grows with each write, though not by one. */
    public abstract long version();

    public final ServiceSpec spec() {
        return planned().spec();
    }
}
