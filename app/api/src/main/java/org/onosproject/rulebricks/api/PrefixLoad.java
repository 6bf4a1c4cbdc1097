package org.onosproject.rulebricks.api;

import com.google.auto.value.AutoValue;
import org.onosproject.rulebricks.core.net.Prefix;

/** The traffic that the switch has counted for one prefix of clients. */
@AutoValue
public abstract class PrefixLoad {
    public static PrefixLoad of(Prefix prefix, String replica, double packetsPerSecond, long packets) {
        return new AutoValue_PrefixLoad(prefix, replica, packetsPerSecond, packets);
    }

    public abstract Prefix prefix();

    public abstract String replica();

    public abstract double packetsPerSecond();

    public abstract long packets();
}
