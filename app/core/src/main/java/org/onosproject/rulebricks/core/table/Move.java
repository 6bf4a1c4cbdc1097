package org.onosproject.rulebricks.core.table;

import com.google.auto.value.AutoValue;
import org.onosproject.rulebricks.core.net.Prefix;

/** A prefix whose clients all go from one replica to another. */
@AutoValue
public abstract class Move {
    public static Move of(Prefix prefix, String from, String to) {
        return new AutoValue_Move(prefix, from, to);
    }

    public abstract Prefix prefix();

    public abstract String from();

    public abstract String to();

    @Override
    public final String toString() {
        return prefix() + " " + from() + " -> " + to();
    }
}
