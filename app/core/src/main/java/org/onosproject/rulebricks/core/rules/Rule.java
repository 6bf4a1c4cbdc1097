package org.onosproject.rulebricks.core.rules;

import com.google.auto.value.AutoValue;
import java.util.Optional;
import org.onosproject.rulebricks.core.algebra.Match;
import org.onosproject.rulebricks.core.algebra.Span;
import org.onosproject.rulebricks.core.net.Prefix;

/**
 * One rule of a service on an ingress switch. The switch knows it by clients, source port and priority, so a rule
 * that is put with the same three replaces the one there.
 */
@AutoValue
public abstract class Rule {
    private static final int PORT_BITS = 0xffff;

    /** Starts a rule for any source port that denies, and is neither held nor leased. */
    public static Builder builder(Prefix clients, int priority) {
        return new AutoValue_Rule.Builder()
                .clients(clients).priority(priority).sourcePort(0).sourcePortMask(0).held(false).leased(false);
    }

    /** Starts a rule for a match whose source ports are one aligned block. */
    static Builder builder(Match match, int priority) {
        Span ports = match.sourcePorts();
        return builder(match.source(), priority).sourcePort(ports.first()).sourcePortMask(-ports.size() & PORT_BITS);
    }

    public abstract Prefix clients();

    public abstract int sourcePort();

    /** Leading ones, as in a prefix: 0 matches any port and 0xffff exactly one. */
    public abstract int sourcePortMask();

    /** Even, so that the next one up is free for the lease. */
    public abstract int priority();

    /** Empty if the rule denies. */
    public abstract Optional<String> replica();

    /** Whether the rule comes from a {@link Hold}. The switch cannot tell, so this alone never costs a flow-mod. */
    public abstract boolean held();

    /** Whether a lease with the same match lies directly above, and sends the packets to the controller. */
    public abstract boolean leased();

    public abstract Builder toBuilder();

    /** Whether the rule matches the packets of a client, given as a prefix of full length, from that port. */
    public final boolean matches(Prefix client, int port) {
        return clients().contains(client) && (port & sourcePortMask()) == sourcePort();
    }

    @Override
    public final String toString() {
        String ports = sourcePortMask() == 0 ? "" : " port " + sourcePort() + "-" + lastPort();
        return priority() + " " + clients() + ports + " " + replica().orElse("(deny)")
                + (held() ? " held" : "") + (leased() ? " leased" : "");
    }

    final Match match() {
        return Match.from(clients()).withSourcePorts(Span.of(sourcePort(), lastPort()));
    }

    /** The highest source port that matches. */
    public final int lastPort() {
        return sourcePort() | (~sourcePortMask() & PORT_BITS);
    }

    /** Builds a {@link Rule}. */
    @AutoValue.Builder
    public abstract static class Builder {
        public abstract Builder clients(Prefix clients);

        public abstract Builder sourcePort(int sourcePort);

        public abstract Builder sourcePortMask(int sourcePortMask);

        public abstract Builder priority(int priority);

        public abstract Builder replica(String replica);

        public abstract Builder replica(Optional<String> replica);

        public abstract Builder held(boolean held);

        public abstract Builder leased(boolean leased);

        public abstract Rule build();
    }
}
