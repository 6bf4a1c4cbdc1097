package org.onosproject.rulebricks.core.table;

import com.google.auto.value.AutoValue;
import java.util.Optional;
import org.onosproject.rulebricks.core.net.Prefix;

/** Who serves a prefix and who would next. It holds for the clients that are in no longer prefix of the same list. */
@AutoValue
public abstract class Succession {
    static Succession of(Prefix prefix, String replica, Optional<String> backup) {
        return new AutoValue_Succession(prefix, replica, backup);
    }

    public abstract Prefix prefix();

    public abstract String replica();

    public abstract Optional<String> backup();
}
