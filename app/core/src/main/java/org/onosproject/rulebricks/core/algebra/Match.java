package org.onosproject.rulebricks.core.algebra;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.auto.value.AutoValue;
import org.onlab.packet.IpAddress;
import org.onosproject.rulebricks.core.net.Prefix;

/** A set of packets of one IP version, given by five fields. */
@AutoValue
public abstract class Match {
    private static final Match ALL_IPV4 = everything(IpAddress.Version.INET);
    private static final Match ALL_IPV6 = everything(IpAddress.Version.INET6);

    public static Match of(Prefix source, Prefix destination, Span protocols, Span sourcePorts,
            Span destinationPorts) {
        checkArgument(source.width() == destination.width(), "%s and %s are of different IP versions",
                source, destination);
        return new AutoValue_Match(source, destination, protocols, sourcePorts, destinationPorts);
    }

    public static Match all(IpAddress.Version version) {
        return version == IpAddress.Version.INET ? ALL_IPV4 : ALL_IPV6;
    }

    /** Every packet from a prefix. */
    public static Match from(Prefix source) {
        return all(source.version()).withSource(source);
    }

    public abstract Prefix source();

    public abstract Prefix destination();

    public abstract Span protocols();

    public abstract Span sourcePorts();

    public abstract Span destinationPorts();

    public final Match withSource(Prefix source) {
        return of(source, destination(), protocols(), sourcePorts(), destinationPorts());
    }

    public final Match withDestination(Prefix destination) {
        return of(source(), destination, protocols(), sourcePorts(), destinationPorts());
    }

    public final Match withProtocols(Span protocols) {
        return of(source(), destination(), protocols, sourcePorts(), destinationPorts());
    }

    public final Match withSourcePorts(Span sourcePorts) {
        return of(source(), destination(), protocols(), sourcePorts, destinationPorts());
    }

    public final Match withDestinationPorts(Span destinationPorts) {
        return of(source(), destination(), protocols(), sourcePorts(), destinationPorts);
    }

    public final boolean overlaps(Match other) {
        return destination().overlaps(other.destination()) && source().overlaps(other.source())
                && protocols().overlaps(other.protocols()) && sourcePorts().overlaps(other.sourcePorts())
                && destinationPorts().overlaps(other.destinationPorts());
    }

    public final boolean contains(Match other) {
        return source().contains(other.source()) && destination().contains(other.destination())
                && protocols().contains(other.protocols()) && sourcePorts().contains(other.sourcePorts())
                && destinationPorts().contains(other.destinationPorts());
    }

    /** What this shares with a match that overlaps it. */
    final Match intersection(Match other) {
        return of(longer(source(), other.source()), longer(destination(), other.destination()),
                protocols().intersection(other.protocols()), sourcePorts().intersection(other.sourcePorts()),
                destinationPorts().intersection(other.destinationPorts()));
    }

    /** The part of these packets, from 0 to 1, that lies in a match that overlaps this. */
    final double shareIn(Match other) {
        int halvings = Math.max(0, other.source().length() - source().length())
                + Math.max(0, other.destination().length() - destination().length());
        return Math.scalb(protocols().shareIn(other.protocols()) * sourcePorts().shareIn(other.sourcePorts())
                * destinationPorts().shareIn(other.destinationPorts()), -halvings);
    }

    private static Prefix longer(Prefix one, Prefix other) {
        return one.length() >= other.length() ? one : other;
    }

    private static Match everything(IpAddress.Version version) {
        return of(Prefix.all(version), Prefix.all(version), Span.ALL_PROTOCOLS, Span.ALL_PORTS, Span.ALL_PORTS);
    }
}
