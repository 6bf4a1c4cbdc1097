package org.onosproject.rulebricks.manager.tap;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.FlowId;

/** Commands that a switch runs all or not at all. */
@AutoValue
public abstract class Bundle {
    /** Pins alone. Sending them twice does no harm, so they need no marker. */
    public static Bundle of(Map<FlowId, Integer> pins) {
        return new AutoValue_Bundle(ImmutableMap.copyOf(pins), ImmutableList.of(), OptionalLong.empty(),
                OptionalLong.empty(), false, ImmutableSet.of());
    }

    /** The commands of the log's batches up to the marker. The packets leave after the pins are in place. */
    public static Bundle of(Map<FlowId, Integer> pins, List<Map.Entry<PortNumber, byte[]>> packets,
            OptionalLong expected, long marker) {
        return new AutoValue_Bundle(ImmutableMap.copyOf(pins), ImmutableList.copyOf(packets), expected,
                OptionalLong.of(marker), false, ImmutableSet.of());
    }

    /** An update of the tables that {@link Tap#claimTables} found. It commits only over the marker of that claim. */
    public static Bundle ofTable(Collection<FlowId> puts, Collection<FlowId> removals) {
        return new AutoValue_Bundle(Maps.toMap(Iterables.concat(puts, removals), rule -> 0), ImmutableList.of(),
                OptionalLong.empty(), OptionalLong.empty(), true, ImmutableSet.copyOf(removals));
    }

    /** The rules that are put or removed, each with the idle seconds after which the switch drops it, or 0. */
    public abstract ImmutableMap<FlowId, Integer> rules();

    public abstract ImmutableList<Map.Entry<PortNumber, byte[]>> packets();

    /** A bundle with a marker is refused if the switch holds any marker but this one. */
    public abstract OptionalLong expected();

    public abstract OptionalLong marker();

    public abstract boolean updatesTable();

    /** Those of the rules that are removed. */
    public abstract ImmutableSet<FlowId> removals();
}
