package org.onosproject.rulebricks.api;

import com.google.auto.value.AutoValue;
import java.util.Optional;
import java.util.OptionalLong;

/** The conditions of a write. */
@AutoValue
public abstract class WriteOptions {
    public static final WriteOptions DEFAULT = new AutoValue_WriteOptions(false, OptionalLong.empty(), false);

    /** Whether to check and plan, but write nothing. */
    public abstract boolean dryRun();

    /** The version that the service must still have. */
    public abstract OptionalLong ifVersion();

    /** Whether the service must not exist yet. */
    public abstract boolean ifAbsent();

    public final WriteOptions withDryRun(boolean dryRun) {
        return new AutoValue_WriteOptions(dryRun, ifVersion(), ifAbsent());
    }

    public final WriteOptions withVersion(long version) {
        return new AutoValue_WriteOptions(dryRun(), OptionalLong.of(version), ifAbsent());
    }

    public final WriteOptions onlyIfAbsent() {
        return new AutoValue_WriteOptions(dryRun(), ifVersion(), true);
    }

    /**
     * Checks the conditions against what the store holds under a name.
     *
     * @throws VersionConflictException if one is not met
     */
    public final void check(String name, Optional<StoredService> current) {
        if (ifAbsent() && current.isPresent()) {
            throw new VersionConflictException("service " + name + " exists already");
        }
        if (ifVersion().isPresent() && current.isEmpty()) {
            throw new VersionConflictException("service " + name + " no longer exists");
        }
        if (ifVersion().isPresent() && current.get().version() != ifVersion().getAsLong()) {
            throw new VersionConflictException("service " + name + " has changed since version "
                    + ifVersion().getAsLong() + " and is now at " + current.get().version() + "; read it again");
        }
    }
}
