package org.onosproject.rulebricks.core.load;

import com.google.auto.value.AutoValue;

/** Traffic from clients: totals that never fall, and the rate between the last two polls. */
@AutoValue
public abstract class Load {
    public static final Load NONE = of(0, 0, 0);

    public static Load of(long packets, long bytes, double packetsPerSecond) {
        return new AutoValue_Load(packets, bytes, packetsPerSecond);
    }

    public abstract long packets();

    public abstract long bytes();

    public abstract double packetsPerSecond();

    public final Load plus(Load other) {
        return of(packets() + other.packets(), bytes() + other.bytes(), packetsPerSecond() + other.packetsPerSecond());
    }
}
