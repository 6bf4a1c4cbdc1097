package org.onosproject.rulebricks.core.log;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** One connection to a switch. Each call is answered later, unless the connection ends first. */
public interface SwitchLink<D> {
    /** Reads the switch's commit marker. The answer follows every event that the switch sent before it was asked. */
    void readMarker(Consumer<OptionalLong> marker);

    /**
     * Runs the commands of some decisions and sets the marker, all or nothing, and only if the marker is as expected.
     * The switch then tells every node of the new marker, though that message may be late or lost.
     */
    void commit(OptionalLong expected, long marker, List<D> decisions, Consumer<Boolean> committed);
}
