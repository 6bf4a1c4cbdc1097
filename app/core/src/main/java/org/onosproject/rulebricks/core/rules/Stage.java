package org.onosproject.rulebricks.core.rules;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import java.util.Collection;

/** Flow-mods that are safe in any order, once the switch has confirmed the stage before. */
@AutoValue
public abstract class Stage {
    static Stage of(Collection<Rule> puts, Collection<Rule> removals) {
        return new AutoValue_Stage(ImmutableList.copyOf(puts), ImmutableList.copyOf(removals));
    }

    /** Rules to add, or to replace in place. A lease that comes or goes with one belongs to the same stage. */
    public abstract ImmutableList<Rule> puts();

    /** Rules to remove, each together with its lease. */
    public abstract ImmutableList<Rule> removals();
}
