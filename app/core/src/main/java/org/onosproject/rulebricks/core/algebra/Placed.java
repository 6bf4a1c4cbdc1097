package org.onosproject.rulebricks.core.algebra;

import com.google.auto.value.AutoValue;

/** An entry as a switch holds it. The switch knows it by match and priority, and the highest priority wins. */
@AutoValue
public abstract class Placed<A> {
    public static <A> Placed<A> of(Match match, int priority, A action) {
        return new AutoValue_Placed<>(match, priority, action);
    }

    public abstract Match match();

    public abstract int priority();

    public abstract A action();
}
