package org.onosproject.rulebricks.core.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.onosproject.rulebricks.core.net.Prefix;

/** Decides whether anything is left of a match once others are cut out of it, without ever listing what is left. */
final class Holes {
    /** Below this sum of shares, rounding cannot hide a full cover. A greater sum is settled exactly, by cutting. */
    private static final double SURELY_LESS_THAN_ALL = 1 - 1e-9;

    private Holes() {
    }

    /** Whether some packet of the box is in none of the holes. */
    static boolean leaveAny(Match box, List<Match> holes) {
        List<Match> inside = new ArrayList<>();
        Match largest = null;
        double largestShare = -1;
        double sum = 0;
        for (Match hole : holes) {
            if (hole.overlaps(box)) {
                if (hole.contains(box)) {
                    return false;
                }
                inside.add(hole);
                double share = box.shareIn(hole);
                sum += share;
                if (share > largestShare) {
                    largest = hole;
                    largestShare = share;
                }
            }
        }
        if (sum < SURELY_LESS_THAN_ALL) {
            return true;
        }
        List<Match> parts = cut(box, largest);
        return leaveAny(parts.get(0), inside) || leaveAny(parts.get(1), inside);
    }

    /** Cuts the box in two, in a field that the hole does not fill. The part away from the hole comes first. */
    private static List<Match> cut(Match box, Match hole) {
        if (!hole.protocols().contains(box.protocols())) {
            return cut(box.protocols(), hole.protocols(), box::withProtocols);
        }
        if (!hole.source().contains(box.source())) {
            return cut(box.source(), hole.source(), box::withSource);
        }
        if (!hole.destination().contains(box.destination())) {
            return cut(box.destination(), hole.destination(), box::withDestination);
        }
        if (!hole.sourcePorts().contains(box.sourcePorts())) {
            return cut(box.sourcePorts(), hole.sourcePorts(), box::withSourcePorts);
        }
        return cut(box.destinationPorts(), hole.destinationPorts(), box::withDestinationPorts);
    }

    private static List<Match> cut(Prefix box, Prefix hole, Function<Prefix, Match> part) {
        Prefix near = box.child(hole.bit(box.length()));
        return List.of(part.apply(near.sibling()), part.apply(near));
    }

    private static List<Match> cut(Span box, Span hole, Function<Span, Match> part) {
        // Cutting along each of many small holes would recurse once per hole.
        int edge = hole.first() > box.first() ? hole.first() : hole.last() + 1;
        int at = box.shareIn(hole) >= 0.5 ? edge : box.first() + box.size() / 2;
        Match lower = part.apply(Span.of(box.first(), at - 1));
        Match upper = part.apply(Span.of(at, box.last()));
        return hole.first() >= at ? List.of(lower, upper) : List.of(upper, lower);
    }
}
