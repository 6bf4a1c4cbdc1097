package org.onosproject.rulebricks.core.algebra;

import com.google.auto.value.AutoValue;
import java.util.Optional;

/** What an entry does to a packet's five fields before it passes the packet on. */
@AutoValue
public abstract class Rewrite {
    public static final Rewrite NONE = new AutoValue_Rewrite(Optional.empty());

    /** Sets each field in which the match holds a single value, and leaves the others. */
    public static Rewrite to(Match values) {
        return new AutoValue_Rewrite(Optional.of(values));
    }

    abstract Optional<Match> values();

    /** What the given packets become. */
    final Match image(Match packets) {
        return values().map(values -> withSetFieldsFrom(values, packets)).orElse(packets);
    }

    /** Those of the given packets that end up in a target, which must overlap their image. */
    final Match thoseReaching(Match target, Match packets) {
        Match arrived = image(packets).intersection(target);
        return values().isPresent() ? withSetFieldsFrom(packets, arrived) : arrived;
    }

    private Match withSetFieldsFrom(Match set, Match rest) {
        Match values = values().orElseThrow();
        return Match.of(
                (values.source().isHost() ? set : rest).source(),
                (values.destination().isHost() ? set : rest).destination(),
                (values.protocols().size() == 1 ? set : rest).protocols(),
                (values.sourcePorts().size() == 1 ? set : rest).sourcePorts(),
                (values.destinationPorts().size() == 1 ? set : rest).destinationPorts());
    }
}
