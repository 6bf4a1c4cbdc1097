package org.onosproject.rulebricks.core.algebra;

import com.google.auto.value.AutoValue;

/** A match and what to do with its packets. */
@AutoValue
public abstract class Entry<A> {
    public static <A> Entry<A> of(Match match, A action) {
        return new AutoValue_Entry<>(match, action);
    }

    public abstract Match match();

    public abstract A action();
}
