package org.onosproject.rulebricks.core.log;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import java.util.List;

/** The entries that one write adds to the log. The first batch has the sequence number 1. */
@AutoValue
public abstract class LogBatch<D> {
    public static <D> LogBatch<D> of(long sequence, List<LogEntry<D>> entries) {
        return new AutoValue_LogBatch<>(sequence, ImmutableList.copyOf(entries));
    }

    public abstract long sequence();

    public abstract ImmutableList<LogEntry<D>> entries();
}
