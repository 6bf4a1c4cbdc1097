package org.onosproject.rulebricks.core.wall;

import com.google.auto.value.AutoValue;
import org.onosproject.rulebricks.core.net.Prefix;

/** A client prefix with a replica's name on it. */
@AutoValue
public abstract class Brick {
    public static Brick of(Prefix prefix, String replica) {
        return new AutoValue_Brick(prefix, replica);
    }

    public abstract Prefix prefix();

    public abstract String replica();

    @Override
    public final String toString() {
        return prefix() + " " + replica();
    }
}
