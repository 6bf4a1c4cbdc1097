package org.onosproject.rulebricks.core.rules;

import com.google.auto.value.AutoValue;
import org.onosproject.rulebricks.core.net.Prefix;

/** A moving prefix that a transition keeps on its old replica, whatever the table says. */
@AutoValue
public abstract class Hold {
    public static Hold of(Prefix prefix, String replica, boolean leased) {
        return new AutoValue_Hold(prefix, replica, leased);
    }

    public abstract Prefix prefix();

    /** The old replica. */
    public abstract String replica();

    /** Whether the controller asks to see the prefix's packets, as it does in microflow mode. */
    public abstract boolean leased();
}
